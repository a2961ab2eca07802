using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows.Whole;

/// <summary>
/// The bound that keeps budgets whole. Weighted rows that share no variable are each solved exactly, and all other rows
/// are priced. The multipliers move by the volume algorithm (Barahona and Anbil 2000): from the best so far, against
/// the rows that the mean of the steps' answers breaks. That mean is the program's centres.
/// </summary>
internal sealed class VolumeAscent(bool isOfRoot = false) : Relaxation
{
    // A step's length is a share of what would reach the cutoff if the bound were linear: its reach.
    private const double MostReach = 2;
    private const double Growth = 1.2;

    // A node takes about so many steps, unless so many more like its last would not close it.
    private const int Steps = 16;
    private const double Patience = 10;

    // With no good answer, steps aim this share under the bound.
    private const double WidestAim = 0.02;

    private readonly WholeRow _knapsack = new(isOfRoot);
    private readonly List<int> _whole = [];
    private byte[] _values = [];

    // For the pairs, and then the rows. A whole row's scale is 0.
    private double[] _best = [];
    private double[] _slopes = [];
    private double[] _scales = [];
    private double _lowest;
    private double _reach;
    private bool _hasMoved;

    /// <summary>The weight of the latest answer in the mean.</summary>
    public double Mixing { get; set; } = isOfRoot ? 0.1 : 0.15;

    // A root has time for short steps that shrink slowly.
    private double FirstReach => isOfRoot ? 0.1 : 0.5;

    private double Shrink => isOfRoot ? 0.97 : 0.75;

    public override bool HasStalled(int sweeps, NodeAge age, double fall, double gap) =>
        age == NodeAge.First
            ? sweeps >= 3 * Steps
            : sweeps >= (age == NodeAge.Child ? Steps : Steps / 2) || (sweeps >= Steps / 3 && fall * Patience < gap);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(RowProgram program)
    {
        if (_hasMoved)
            Move(program, length: 0);
        _hasMoved = false;
        ChooseWholeRows(program);
        Bound.Price(program);
        foreach (int row in _whole)
            Bound.Lower(_knapsack.Price(program, program.Rows[row], Bound.ReducedProfits));
        if (Levels.Length < program.VariableCount)
            Levels = new double[program.VariableCount];
        double unit = Bound.Unit;
        for (int variable = 0; variable < program.VariableCount; variable++)
            Levels[variable] =
                program.Centres[variable] + (Bound.ReducedProfits[variable] * unit / program.Stiffness[variable]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(RowProgram program)
    {
        int count = program.PairCount + program.RowCount;
        if (_best.Length < count)
            (_best, _slopes, _scales) = (new double[2 * count], new double[2 * count], new double[2 * count]);
        double Share(int literal) =>
            Literal.IsPositive(literal) ? program.Centres[literal >> 1] : 1 - program.Centres[literal >> 1];
        int at = 0;
        foreach (PairRow pair in program.AllPairs)
            (_slopes[at], _scales[at++]) = (Share(pair.First) + Share(pair.Second) - 1, 1);
        foreach (Row row in program.Rows.AsSpan(0, program.RowCount))
        {
            (bool isWeighted, double load, double total) = (at - program.PairCount < program.WeightedCount, 0, 0);
            for (int entry = row.Start; entry < row.End; entry++)
            {
                double coefficient = isWeighted ? program.Coefficients[entry] : 1;
                (load, total) = (load + (coefficient * Share(program.Literals[entry])), total + coefficient);
            }
            (_slopes[at], _scales[at++]) = (load - row.Limit, isWeighted ? Math.Pow(row.Length / total, 2) : 1);
        }
        foreach (int row in _whole)
            _scales[program.PairCount + row] = 0;
        Keep(program);
        (_lowest, _reach) = (Bound.Estimate, FirstReach);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Sweep(RowProgram program, long cutoff)
    {
        double steepness = 0;
        for (int at = program.PairCount + program.RowCount - 1; at >= 0; at--)
            steepness += _slopes[at] > 0 | _best[at] > 0 ? _slopes[at] * _slopes[at] * _scales[at] : 0;
        double aim = Math.Min(_lowest - cutoff, 1 + (WidestAim * Math.Abs(_lowest)));
        Move(program, _reach * aim / Math.Max(steepness, 0.01));
        _hasMoved = true;
        double estimate = Solve(program);
        double agreement = Mix(program);
        if (estimate < _lowest)
        {
            Keep(program);
            (_lowest, _reach) = (estimate, agreement > 0 ? Math.Min(MostReach, _reach * Growth) : _reach);
        }
        else
        {
            _reach *= Shrink;
        }
        ExtraWork = _knapsack.Work;
        return _lowest;
    }

    /// <summary>In order, each weighted row that shares no variable with those before. It needs no multiplier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseWholeRows(RowProgram program)
    {
        if (_values.Length < program.VariableCount)
            _values = new byte[program.VariableCount];
        _values.AsSpan(0, program.VariableCount).Clear();
        _whole.Clear();
        for (int index = 0; index < program.WeightedCount; index++)
        {
            int shared = 0;
            foreach (int literal in program.LiteralsOf(program.Rows[index]))
                shared |= _values[literal >> 1];
            if (shared != 0)
                continue;
            foreach (int literal in program.LiteralsOf(program.Rows[index]))
                _values[literal >> 1] = 1;
            program.Rows[index].Multiplier = 0;
            _whole.Add(index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(RowProgram program, double length)
    {
        Unchecked<double> best = _best,
            slopes = _slopes,
            scales = _scales;
        int at = 0;
        foreach (ref PairRow pair in program.AllPairs)
            pair.Multiplier = double.MaxNative(0, best[at] + (length * slopes[at++]));
        foreach (ref Row row in program.Rows.AsSpan(0, program.RowCount))
            row.Multiplier = double.MaxNative(0, best[at] + (length * scales[at] * slopes[at++]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(RowProgram program)
    {
        int at = 0;
        foreach (PairRow pair in program.AllPairs)
            _best[at++] = pair.Multiplier;
        foreach (Row row in program.Rows.AsSpan(0, program.RowCount))
            _best[at++] = row.Multiplier;
    }

    /// <summary>Finds the best values at the program's multipliers, and returns their bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Solve(RowProgram program)
    {
        Bound.Price(program);
        Unchecked<long> reduced = Bound.ReducedProfits;
        Unchecked<byte> values = _values;
        for (int variable = 0; variable < program.VariableCount; variable++)
            values[variable] = (byte)((ulong)-reduced[variable] >> 63);
        foreach (int row in _whole)
            Bound.Lower(_knapsack.Solve(program, program.Rows[row], Bound.ReducedProfits, _values));
        return Bound.Estimate;
    }

    /// <summary>Takes the values into the mean. Returns how far the rows that they break agree with those that it broke.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Mix(RowProgram program)
    {
        Unchecked<byte> values = _values;
        Unchecked<double> centres = program.Centres,
            slopes = _slopes,
            scales = _scales;
        Unchecked<int> literals = program.Literals;
        Unchecked<long> coefficients = program.Coefficients;
        (double mixing, double agreement, int at) = (Mixing, 0, 0);
        for (int variable = 0; variable < program.VariableCount; variable++)
            centres[variable] += mixing * (values[variable] - centres[variable]);
        foreach (PairRow pair in program.AllPairs)
        {
            int excess =
                (values[pair.First >> 1] ^ (pair.First & 1)) + (values[pair.Second >> 1] ^ (pair.Second & 1)) - 1;
            agreement += pair.Multiplier > 0 ? excess * slopes[at] : 0;
            slopes[at] += mixing * (excess - slopes[at]);
            at++;
        }
        for (int index = 0; index < program.RowCount; index++, at++)
        {
            Row row = program.Rows[index];
            if (scales[at] == 0)
                continue;
            long excess = -row.Limit;
            for (int entry = row.Start; entry < row.End && index < program.WeightedCount; entry++)
                excess += coefficients[entry] & -(values[literals[entry] >> 1] ^ (literals[entry] & 1));
            for (int entry = row.Start; entry < row.End && index >= program.WeightedCount; entry++)
                excess += values[literals[entry] >> 1] ^ (literals[entry] & 1);
            agreement += row.Multiplier > 0 ? excess * slopes[at] * scales[at] : 0;
            slopes[at] += mixing * (excess - slopes[at]);
        }
        return agreement;
    }
}
