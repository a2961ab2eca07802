using System.Numerics;
using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// Lowers a program's bound, in floating point, by proximal dual ascent. Plain coordinate ascent stalls at the bound's
/// corners, so each variable has a level, z̄ + r/ρ, for its centre z̄, its reduced profit r and its stiffness ρ. A sweep
/// sets each row's multiplier so that the row is tight at the clipped levels, or to 0; then the centres move there.
/// It only steers: <see cref="RowBound"/> turns any multipliers into an exact bound.
/// </summary>
internal sealed class ProximalAscent : Relaxation
{
    // A node has stalled when this many sweeps like its last ones would not close it.
    private const double Patience = 6;
    private const int LeastSweeps = 4;
    private const int FirstSweeps = 10;

    // Branching gains more than a longer ascent would.
    private const int MostSweeps = 60;

    // A row whose load is within this share of one term of its limit is left alone.
    private const double Tight = 1e-9;

    // Beyond about this many variables, a row's are fetched so many rows ahead.
    private const int CachedVariables = 1 << 15;
    private const int LookAhead = 4;

    private static readonly double[] Signs = [1, -1];

    private readonly LineSearch _line = new();
    private readonly JointStep _joint = new();

    // 1/ρ.
    private double[] _steps = [];

    public override bool HasStalled(int sweeps, NodeAge age, double fall, double gap) =>
        sweeps >= MostSweeps
        || (
            sweeps
                >= (
                    age == NodeAge.First ? FirstSweeps
                    : age == NodeAge.Child ? LeastSweeps
                    : 1
                )
            && fall * Patience < Math.Abs(gap)
        );

    public override void Price(RowProgram program) => Bound.Price(program);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(RowProgram program)
    {
        int count = program.VariableCount;
        if (Levels.Length < count)
            (Levels, _steps) = (new double[count], new double[count]);
        _line.Reserve(count);
        Unchecked<double> levels = Levels,
            steps = _steps,
            centres = program.Centres,
            stiffness = program.Stiffness;
        Unchecked<long> reduced = Bound.ReducedProfits;
        double unit = Bound.Unit;
        for (int variable = 0; variable < count; variable++)
            levels[variable] =
                centres[variable] + (reduced[variable] * unit * (steps[variable] = 1 / stiffness[variable]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Sweep(RowProgram program, long cutoff)
    {
        double bound = program.Offset + SweepPairs(program);
        Span<Row> rows = program.CountingRows;
        bool isLarge = program.VariableCount > CachedVariables;
        for (int index = 0; index < rows.Length; index++)
        {
            if (isLarge && index + LookAhead < rows.Length)
                Prefetch(program.LiteralsOf(rows[index + LookAhead]));
            bound += Tighten(program, ref rows[index], isWeighted: false);
        }

        return bound + SweepWeightedRows(program) + MoveCentres(program);
    }

    /// <summary>Returns what they add to the bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SweepWeightedRows(RowProgram program)
    {
        if (JointStep.Suits(program))
            _joint.Take(program, Levels, _steps, _line);
        double charged = 0;
        foreach (ref Row row in program.WeightedRows)
            charged += Tighten(program, ref row, isWeighted: true);
        return charged;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prefetch(ReadOnlySpan<int> literals)
    {
        Unchecked<double> levels = Levels,
            steps = _steps;
        foreach (int literal in literals)
        {
            levels.Prefetch(literal >> 1);
            steps.Prefetch(literal >> 1);
        }
    }

    /// <summary>Two literals whose levels add up to 1 make their row tight, whether they are clipped or not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SweepPairs(RowProgram program)
    {
        Unchecked<double> levels = Levels,
            steps = _steps,
            signs = Signs;
        double charged = 0;
        foreach (ref PairRow pair in program.AllPairs)
        {
            (int first, int second) = (pair.First >> 1, pair.Second >> 1);
            (double firstSign, double secondSign) = (signs[pair.First & 1], signs[pair.Second & 1]);
            double limit = 0.5 * (firstSign + secondSign);
            double excess = (firstSign * levels[first]) + (secondSign * levels[second]) - limit;
            double change = double.MaxNative(excess * (1 / (steps[first] + steps[second])), -pair.Multiplier);
            levels[first] -= change * (firstSign * steps[first]);
            levels[second] -= change * (secondSign * steps[second]);
            charged += (pair.Multiplier += change) * limit;
        }

        return charged;
    }

    /// <summary>Returns what the row adds to the bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Tighten(RowProgram program, ref Row row, bool isWeighted)
    {
        Unchecked<double> levels = Levels,
            steps = _steps,
            signs = Signs,
            ownLevels = _line.Levels,
            weights = _line.Weights,
            speeds = _line.Speeds;
        Unchecked<long> coefficients = program.Coefficients;
        ReadOnlySpan<int> literals = program.LiteralsOf(row);
        (double load, double slope, long limit, int start) = (0, 0, row.Limit, row.Start);
        for (int at = 0; at < literals.Length; at++)
        {
            int literal = literals[at];
            double weight = weights[at] = isWeighted
                ? signs[literal & 1] * coefficients[start + at]
                : signs[literal & 1];
            double level = ownLevels[at] = levels[literal >> 1];
            double speed = speeds[at] = weight * steps[literal >> 1];
            double clipped = LineSearch.Clip(level);
            limit -= isWeighted ? coefficients[start + at] & -(literal & 1) : literal & 1;
            load += weight * clipped;
            slope += LineSearch.IfMoving(level, clipped, weight * speed);
        }

        double excess = load - limit;
        if (excess > Tight || (excess < -Tight && row.Multiplier > 0))
        {
            double change = _line.Solve(
                literals.Length,
                limit,
                excess,
                slope,
                -row.Multiplier,
                double.PositiveInfinity
            );
            row.Multiplier += change;
            for (int at = 0; at < literals.Length; at++)
                levels[literals[at] >> 1] = ownLevels[at] - (change * speeds[at]);
        }

        return row.Multiplier * limit;
    }

    /// <summary>Returns the sum of the positive reduced profits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MoveCentres(RowProgram program)
    {
        (Vector<double> sums, int variable, int count) = (default, 0, program.VariableCount);
        (double[] levels, double[] centres, double[] stiffness) = (Levels, program.Centres, program.Stiffness);
        for (; variable + Vector<double>.Count <= count; variable += Vector<double>.Count)
        {
            Vector<double> level = Vector.LoadUnsafe(ref levels[variable]);
            Vector<double> lead = level - Vector.LoadUnsafe(ref centres[variable]);
            Vector<double> centre = Vector.MinNative(Vector.MaxNative(level, Vector<double>.Zero), Vector<double>.One);

            sums += Vector.MaxNative(lead, Vector<double>.Zero) * Vector.LoadUnsafe(ref stiffness[variable]);
            centre.StoreUnsafe(ref centres[variable]);
            (centre + lead).StoreUnsafe(ref levels[variable]);
        }

        double sum = Vector.Sum(sums);
        for (; variable < count; variable++)
        {
            double lead = levels[variable] - centres[variable];
            sum += double.MaxNative(lead, 0) * stiffness[variable];
            levels[variable] = lead + (centres[variable] = LineSearch.Clip(levels[variable]));
        }

        return sum;
    }
}
