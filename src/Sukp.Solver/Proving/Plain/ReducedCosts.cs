using System.Numerics;

namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// Multipliers in integers: all pruning and fixing rests on this. Prices are rounded down and the budget up, so
/// whatever fits the node costs no more than the budget. Its profit is then at most the budget plus its elements'
/// positive reduced profits.
/// </summary>
internal readonly struct ReducedCosts
{
    // Multipliers that bound anything have a budget under the sum of all profits. The cap keeps every sum in 63 bits.
    private const double MaxBudget = 1L << 61;

    // The rate is a fraction: _numerator / 2^(64 - _shift).
    private readonly ulong _numerator;
    private readonly int _shift;
    private readonly long _fee;
    private readonly long _budget;

    public ReducedCosts(Multipliers multipliers, long room, int mostThatFit)
    {
        double charges = (multipliers.Rate * room) + (multipliers.Fee * mostThatFit);
        double scale = charges > MaxBudget ? MaxBudget / charges : 1;
        _shift = BitOperations.LeadingZeroCount((ulong)room | 1) - 1;
        _numerator = (ulong)(multipliers.Rate * scale * 2 * (1UL << (63 - _shift)));
        _fee = (long)Math.Min(multipliers.Fee * scale, MaxBudget);
        _budget = Of(room) - _fee + 1 + (_fee * mostThatFit);
    }

    /// <summary>The price of an element that fits the room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Of(long weight) => (long)Math.BigMul(_numerator, (ulong)weight << _shift, out _) + _fee;

    /// <summary>No answer in the node has more profit than this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Bound(Node node, long[] values)
    {
        Unchecked<long> weights = node.Weights,
            worth = values;
        long bound = node.Secured + _budget;
        for (int element = 0, end = node.ElementCount; element < end; element++)
        {
            long surplus = worth[element] - Of(weights[element]);
            bound += surplus & ~(surplus >> 63);
        }

        return bound;
    }

    /// <summary>Settles each element whose other choice would cost the bound more than it can spare.</summary>
    /// <returns>How many are settled, now or before.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Fix(Node node, long[] values, long spare)
    {
        Unchecked<long> weights = node.Weights,
            worth = values;
        Unchecked<Fixing> fixings = node.Fixings;
        int settled = 0;
        for (int element = 0, end = node.ElementCount; element < end; element++)
        {
            long surplus = worth[element] - Of(weights[element]);
            int fixing = ((surplus > spare ? 1 : 0) * (int)Fixing.In) + ((surplus < -spare ? 1 : 0) * (int)Fixing.Out);
            if (fixings[element] == Fixing.Open)
                fixings[element] = (Fixing)fixing;
            settled += fixings[element] != Fixing.Open ? 1 : 0;
        }

        return settled;
    }
}
