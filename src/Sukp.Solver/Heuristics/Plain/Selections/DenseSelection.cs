using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Heuristics.Plain.Selections;

internal static class DenseSelection
{
    public static Selection Create(Problem problem) =>
        problem.Columns.LaneBytes switch
        {
            2 => new DenseSelection<ushort>(problem),
            4 => new DenseSelection<uint>(problem),
            _ => new DenseSelection<ulong>(problem),
        };
}

/// <summary>
/// For problems where a flip touches most items and few are chosen: vectors for the add costs, a list for the chosen.
/// </summary>
internal sealed class DenseSelection<T>(Problem problem) : Selection(problem)
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly AddCostVectors<T> _costs = new(problem);
    private readonly int[] _chosen = new int[problem.ItemCount];
    private readonly int[] _slots = new int[problem.ItemCount];

    // All bits set while an item is frozen, which makes its key negative.
    private readonly long[] _frozen = new long[problem.ItemCount];

    public override long AddCost(int item) => _costs[item];

    public override int BestToAdd() => _costs.LeastPerProfit();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int BestToDrop()
    {
        (long[] releases, float[] inverses, long[] frozen) = (Releases, Problem.InverseProfits, _frozen);
        long best = -1;
        foreach (int item in _chosen.AsSpan(0, Count))
        {
            long excess = (RatioKey.Of(releases[item], inverses[item], item) | frozen[item]) - best;
            best += excess & ~(excess >> 63);
        }

        return (int)best;
    }

    public override int RichestThatFits(long floor) => Slack < 0 ? None : _costs.FirstWithin(Slack, floor);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int PoorestThatRestores(long ceiling)
    {
        long[] profits = Problem.ProfitArray;
        if (ceiling <= profits[^1])
            return None;

        (long[] releases, long excess) = (Releases, -Slack);
        int poorest = None;
        foreach (int item in _chosen.AsSpan(0, Count))
        {
            if ((releases[item] >= excess) & (profits[item] < ceiling) & (item > poorest))
                poorest = item;
        }

        return poorest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SetFrozen(int item, bool frozen)
    {
        _frozen[item] = frozen ? -1 : 0;
        _costs.SetHidden(item, frozen | Contains(item));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override void OnFlipped(int item, bool added, ReadOnlySpan<int> turned, ReadOnlySpan<int> owners)
    {
        if (added)
        {
            _chosen[_slots[item] = Count - 1] = item;
        }
        else
        {
            int last = _chosen[Count];
            _chosen[_slots[last] = _slots[item]] = last;
        }

        _costs.Update(item, added, turned);
        _costs.SetHidden(item, added | (_frozen[item] != 0));
    }
}
