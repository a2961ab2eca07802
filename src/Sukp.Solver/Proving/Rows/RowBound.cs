using System.Diagnostics;
using System.Numerics;
using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// A program's multipliers in integers: all pruning and fixing rests on this. Each literal's charge is rounded down and
/// each row's allowance up, so whatever keeps the rows is charged no more than it is allowed. Its objective is then at
/// most the allowances plus the positive reduced profits.
/// </summary>
internal sealed class RowBound
{
    // The objective, the charges and the allowances together stay under 2^61.
    private const int Bits = 60;

    // Finer units than 2^-40 decide nothing more.
    private const int MaxShift = 40;

    private long _bound;
    private long _offset;
    private int _shift;

    /// <summary>In multiples of <see cref="Unit"/>.</summary>
    public long[] ReducedProfits { get; private set; } = [];

    public double Unit => Math.ScaleB(1, -_shift);

    /// <summary>No answer of the program is worth more.</summary>
    public long Value => _offset + (_bound >> _shift);

    /// <summary>The same before rounding.</summary>
    public double Estimate => _offset + (_bound * Unit);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(RowProgram program)
    {
        if (ReducedProfits.Length < program.VariableCount)
            ReducedProfits = new long[program.VariableCount];
        double scale = ChooseUnit(program);
        Unchecked<long> reduced = ReducedProfits,
            objective = program.Objective;
        for (int variable = 0; variable < program.VariableCount; variable++)
            reduced[variable] = objective[variable] << _shift;

        long bound =
            ChargePairs(program, scale) + ChargeCountingRows(program, scale) + ChargeWeightedRows(program, scale);
        for (int variable = 0; variable < program.VariableCount; variable++)
            bound += reduced[variable] & ~(reduced[variable] >> 63);
        (_bound, _offset) = (bound, program.Offset);
    }

    /// <summary>For a loss that every answer has, in multiples of <see cref="Unit"/>.</summary>
    public void Lower(long loss) => _bound -= loss;

    /// <summary>
    /// Reduced-cost fixing: the literal of a variable that every answer above the cutoff has, or −1. The bound must be
    /// above the cutoff.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Forced(int variable, long spare) =>
        Math.Abs(ReducedProfits[variable]) > spare ? Literal.Of(variable, ReducedProfits[variable] > 0) : -1;

    /// <summary>How much the bound may lose and still be above the cutoff, in multiples of <see cref="Unit"/>.</summary>
    public long SpareAbove(long cutoff) =>
        (long)Int128.Min(_bound - (((Int128)cutoff + 1 - _offset) << _shift), long.MaxValue);

    /// <summary>Sets the finest unit that cannot overflow, and returns what to scale the multipliers by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ChooseUnit(RowProgram program)
    {
        (long profits, double charges) = (1, 0);
        foreach (long profit in program.Objective.AsSpan(0, program.VariableCount))
            profits += (profit ^ (profit >> 63)) - (profit >> 63);
        foreach (PairRow pair in program.AllPairs)
            charges += 2 * pair.Multiplier;
        foreach (Row row in program.CountingRows)
            charges += row.Multiplier * row.Length;
        foreach (Row row in program.WeightedRows)
        {
            long total = row.Limit;
            foreach (long coefficient in program.Coefficients.AsSpan(row.Start, row.Length))
                total += coefficient;
            charges += row.Multiplier * total;
        }

        // Any multipliers will do, so those that have run away are scaled down.
        double room = Math.ScaleB(1, Bits - 1);
        double shrink =
            3 * charges < room ? 1
            : double.IsFinite(charges) ? room / (3 * charges)
            : 0;
        _shift = Math.Clamp(Bits - 1 - Math.ILogB(profits + (shrink > 0 ? 3 * charges * shrink : 0)), 0, MaxShift);
        return Math.ScaleB(shrink, _shift);
    }

    /// <summary>A multiplier that is negative, or no number, counts as 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Whole(double multiplier) => Math.Max(0, double.ConvertToIntegerNative<long>(multiplier));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ChargePairs(RowProgram program, double scale)
    {
        Unchecked<long> reduced = ReducedProfits;
        long allowed = 0;
        foreach (PairRow pair in program.AllPairs)
        {
            long charge = Whole(pair.Multiplier * scale);
            reduced[pair.First >> 1] -= Literal.Sign(pair.First) * charge;
            reduced[pair.Second >> 1] -= Literal.Sign(pair.Second) * charge;
            allowed += charge * (1 - (pair.First & 1) - (pair.Second & 1));
        }

        return allowed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ChargeCountingRows(RowProgram program, double scale)
    {
        Unchecked<long> reduced = ReducedProfits;
        long allowed = 0;
        foreach (Row row in program.CountingRows)
        {
            (long charge, long limit) = (Whole(row.Multiplier * scale), row.Limit);
            foreach (int literal in charge == 0 ? [] : program.LiteralsOf(row))
            {
                reduced[literal >> 1] -= Literal.Sign(literal) * charge;
                limit -= literal & 1;
            }

            allowed += charge * limit;
        }

        return allowed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ChargeWeightedRows(RowProgram program, double scale)
    {
        Unchecked<long> reduced = ReducedProfits,
            coefficients = program.Coefficients;
        Unchecked<int> literals = program.Literals;
        long allowed = 0;
        foreach (Row row in program.WeightedRows)
        {
            if (!(row.Multiplier * scale > 0))
                continue;

            // The multiplier is the fraction numerator / 2^(64 − shift). No coefficient is over the limit.
            int shift = BitOperations.LeadingZeroCount((ulong)row.Limit | 1) - 1;
            ulong numerator = (ulong)Math.ScaleB(row.Multiplier * scale, 64 - shift);
            allowed += (long)Math.BigMul(numerator, (ulong)row.Limit << shift, out _) + 1;
            for (int at = row.Start; at < row.End; at++)
            {
                Debug.Assert(coefficients[at] <= row.Limit, "Propagation leaves no literal that breaks a row alone.");
                long charge = (long)Math.BigMul(numerator, (ulong)coefficients[at] << shift, out _);
                reduced[literals[at] >> 1] -= Literal.Sign(literals[at]) * charge;
                allowed -= charge & -(literals[at] & 1);
            }
        }

        return allowed;
    }
}
