using System.Runtime.InteropServices;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Search;

namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// One thread's work on single nodes: it ascends, prices, fixes and compacts, a short step at a time.
/// </summary>
internal sealed class Bounder(SearchContext search, ElementView view)
{
    // Items distributed between looks at the stop rules.
    private const int Stride = 1 << 15;

    // What a step costs besides its passes, in pairs.
    private const int Overhead = 20;

    // The cap on pairs is tried on every node while it helps, and then on one in this many.
    private const int CapRetry = 16;

    // So many failures in a row count as not helping.
    private const int CapTries = 4;

    // A root's bound is shown, so it is brought to about this share even where that cannot close it.
    private const double RootTolerance = 0.002;

    // The share of a node's elements that must be settled to pay for a pass that removes them.
    private const double WorthCompacting = 0.2;

    private readonly Compaction _compaction = new();
    private readonly FractionalKnapsack _knapsack = new();
    private readonly PairCap _cap = new();
    private readonly List<int> _held = [];
    private long _heldProfit;
    private int _capFailures;
    private double _lastEstimate;

    /// <summary>The elements that are paid for on the way to the node in hand.</summary>
    public List<int> Paid { get; } = [];

    /// <summary>The pairs and elements visited so far.</summary>
    public long Work { get; private set; }

    /// <summary>The bound of the node in hand, in the problem's units.</summary>
    public long Bound { get; private set; }

    /// <summary>The best of the answers that it has offered.</summary>
    public long BestProfit { get; private set; }

    public Multipliers Multipliers { get; private set; }

    /// <summary>The least profit that beats the best, in the nodes' units.</summary>
    private long Target => (Math.Max(search.Cutoff, _heldProfit) + 1) << view.FractionBits;

    /// <summary>
    /// Makes the target, which may be the source, the node in hand. False if its elements do not fit.
    /// </summary>
    public bool Enter(Node source, Fixing[] fixings, Node target, int bannedItem = Compaction.NoItem)
    {
        Work += source.Size;
        if (!_compaction.Apply(source, fixings, target, Paid, bannedItem))
            return false;

        Hold(target);
        return true;
    }

    /// <summary>Makes a node that is already compact the node in hand.</summary>
    public void Hold(Node node)
    {
        _knapsack.Load(node);
        (_lastEstimate, Bound) = (double.PositiveInfinity, view.TotalProfit);
    }

    /// <summary>One step on the node in hand.</summary>
    /// <param name="node">That node.</param>
    /// <param name="patience">It has stalled if this many sweeps like the last would not close it.</param>
    /// <param name="isRoot">A root is priced after every sweep, to show its bound and to shrink it early.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Verdict Step(Node node, double patience, bool isRoot = false)
    {
        if (_knapsack.AllFit && TakeAll(node))
            return Verdict.Closed;
        if (!Sweep(node))
            return Verdict.Falling;

        long target = Target;
        FractionalKnapsack.Fill fill = _knapsack.Solve(
            node.Values,
            node.Rate,
            isRoot ? double.NaN : target - node.Secured
        );
        (double gap, double fall) = (fill.Bound - (target - node.Secured), _lastEstimate - fill.Bound);
        (node.Rate, _lastEstimate) = (fill.Multipliers.Rate, fill.Bound);
        double goal = isRoot ? Math.Min(gap, RootTolerance * fill.Bound) : gap;
        bool stalled = node.IsPlain || gap < 0 || fall * patience <= goal;
        if (!stalled && !isRoot)
            return Verdict.Falling;

        Multipliers = _knapsack.ChargeFee(fill, target - node.Secured).Multipliers;
        if (
            !Price(node, node.Values, Multipliers, target, out int settled)
            || (stalled && !PriceCapped(node, target, ref settled))
        )
            return Verdict.Closed;

        bool fewSettled = settled < WorthCompacting * node.ElementCount;
        if (fewSettled && !(isRoot && stalled && settled > 0))
            return stalled ? Verdict.Stalled : Verdict.Falling;

        long bound = Bound;
        if (!Enter(node, node.Fixings, node))
            return Verdict.Closed;
        Bound = bound;
        return isRoot && stalled && fewSettled ? Verdict.Stalled : Verdict.Falling;
    }

    /// <summary>Offers the answer that it has held back, if any.</summary>
    public void Flush()
    {
        if (_heldProfit > search.Cutoff)
            Offer(_held);
    }

    /// <summary>False if the search is to stop. The split is then valid, but there is no time to price it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Sweep(Node node)
    {
        Work += node.Size + Overhead;

        for (int from = 0; from < Math.Max(node.PairCount, node.WideItemCount); from += Stride)
        {
            if (from > 0 && search.ShouldStop())
                return false;
            if (from < node.WideItemCount && node.ElementCount > Node.CachedElements)
                DualAscent.DistributeUncached(node, from, Math.Min(from + Stride, node.WideItemCount));
            else if (from < node.WideItemCount)
                DualAscent.DistributeWideItems(node, from, Math.Min(from + Stride, node.WideItemCount));
            if (from < node.PairCount)
                DualAscent.DistributePairs(node, from, Math.Min(from + Stride, node.PairCount));
        }

        return true;
    }

    /// <summary>Finds the exact bound. False if that closes the node; otherwise it fixes what it can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Price(Node node, long[] values, Multipliers multipliers, long target, out int settled)
    {
        ReducedCosts prices = new(multipliers, node.Room, _knapsack.MostThatFit);
        long bound = prices.Bound(node, values);
        Bound = Math.Min(Bound, bound >> view.FractionBits);
        Fixing[] before = DebugSolution.CopyOfFixings(search, node);
        settled = bound < target ? 0 : prices.Fix(node, values, spare: bound - target);
        DebugSolution.CheckPricing(search, node, before, bound, target);
        return bound >= target;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PriceCapped(Node node, long target, ref int settled)
    {
        // With fewer pairs than a clique of what fits, the even split already gives no element more than the cap.
        int count = _knapsack.MostThatFit;
        if (
            2L * node.PairCount <= (long)count * (count - 1)
            || (_capFailures++ > CapTries && _capFailures % CapRetry != 0)
        )
            return true;

        Work += node.Size;
        long[] values = _cap.ValuesOf(node, count);
        FractionalKnapsack.Fill fill = _knapsack.Solve(values, node.Rate, target - node.Secured);
        if (fill.Bound >= _lastEstimate)
            return true;

        _capFailures = 0;
        return Price(node, values, fill.Multipliers, target, out settled);
    }

    /// <summary>
    /// Offers the node's best answer. That closes it, unless the weights were rounded and the answer does not fit
    /// exactly: then the search goes on among its parts.
    /// </summary>
    private bool TakeAll(Node node)
    {
        long profit = node.Secured;
        foreach (long own in node.Own.AsSpan(0, node.ElementCount))
            profit += own;
        foreach (ref readonly Pair pair in node.Pairs.AsSpan(0, node.PairCount))
            profit += pair.Profit;
        foreach (WideItem wide in node.WideItems.AsSpan(0, node.WideItemCount))
            profit += wide.Profit;
        if (profit < Target)
            return true;

        _held.Clear();
        _held.AddRange(Paid);
        for (int element = 0; element < node.ElementCount; element++)
        {
            if (node.Fixings[element] != Fixing.Out)
                _held.Add(node.Ids[element]);
        }

        if (!view.Problem.IsExact)
            return Offer(_held) || _held.Count == Paid.Count;

        // An offer takes a pass over the whole problem, and a dive may gain at every other node.
        _heldProfit = profit >> view.FractionBits;
        return true;
    }

    private bool Offer(List<int> elements)
    {
        Position answer = view.ServedBy(CollectionsMarshal.AsSpan(elements));
        bool fits = search.OfferIfItFits(answer);
        BestProfit = fits ? Math.Max(BestProfit, answer.Profit) : BestProfit;
        return fits;
    }
}
