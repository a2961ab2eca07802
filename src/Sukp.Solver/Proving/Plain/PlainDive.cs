using System.Runtime.InteropServices;
using Sukp.Solver.Search;

namespace Sukp.Solver.Proving.Plain;

/// <summary>The depth-first search over the plain problem's nodes.</summary>
internal sealed class PlainDive(SearchContext search, PlainProver prover) : DepthFirstSearch(search.Stage)
{
    // In sweeps. A child starts from its parent's split, which is nearly even; the first node, from the root's.
    private const double Patience = 3;
    private const double FirstPatience = 8;

    private readonly Bounder _bounder = new(search, prover.View);
    private readonly Branching _branching = new();
    private readonly List<Level> _levels = [new()];
    private Fixing[] _savedFixings = [];
    private double _patience;

    public override long Work => _bounder.Work;

    public long BestProfit => _bounder.BestProfit;

    public Node Current => _levels[Depth].Node;

    public List<int> Paid => _bounder.Paid;

    public override void Start(Trail? trail, long bound)
    {
        Root root = prover.Root!;
        Fixing[] fixings = root.Node.Fixings[..root.Node.ElementCount];
        for (Trail? rest = trail; rest is not null; rest = rest.Earlier)
        {
            (int index, DecisionKind kind) = rest.Decision;
            if (
                kind != DecisionKind.ItemOut
                && !root.Decide(fixings, index, kind == DecisionKind.In ? Fixing.In : Fixing.Out)
            )
                return;
        }

        Start(root, fixings, trail, bound);
    }

    /// <summary>Starts on the root under the given fixings, which the trail leads to.</summary>
    public void Start(Root root, Fixing[] fixings, Trail? trail, long bound)
    {
        Reset(trail, bound);
        _patience = FirstPatience;
        Paid.Clear();
        Paid.AddRange(root.Paid);
        Node node = Current;
        IsActive = _bounder.Enter(root.Node, fixings, node);
        HashSet<int> banned = [];
        for (; trail is not null; trail = trail.Earlier)
        {
            if (trail.Decision.Kind == DecisionKind.ItemOut)
                banned.Add(trail.Decision.Index);
        }

        if (IsActive && banned.Count > 0)
        {
            foreach (ref WideItem wide in node.WideItems.AsSpan(0, node.WideItemCount))
                wide.Item = banned.Contains(wide.Item) ? int.MaxValue : wide.Item;
            IsActive = _bounder.Enter(node, node.Fixings, node, bannedItem: int.MaxValue);
        }
    }

    /// <summary>Works on the first node without branching.</summary>
    public void Ascend(int sweeps)
    {
        // The last sweep is priced as a root's is, to find the critical ratio exactly.
        for (int left = sweeps; left > 0 && IsActive && !search.ShouldStop(); left--)
            IsActive = _bounder.Step(Current, double.PositiveInfinity, isRoot: left == 1) != Verdict.Closed;
        _bounder.Flush();
    }

    /// <summary>Applies the fixings of the first node.</summary>
    public void Compact() => IsActive = _bounder.Enter(Current, Current.Fixings, Current);

    protected override Verdict Step()
    {
        Verdict verdict = _bounder.Step(Current, _patience);
        _patience = verdict == Verdict.Falling ? _patience : Patience;
        return verdict;
    }

    protected override (long Bound, long Size) Split()
    {
        Level level = _levels[Depth];
        (level.Branch, level.PaidCount) = (_branching.Choose(level.Node, _bounder.Multipliers), Paid.Count);
        if (_levels.Count == Depth + 1)
            _levels.Add(new Level());
        return (_bounder.Bound, level.Node.Size);
    }

    protected override void Describe(int depth, bool first, List<Decision> decisions)
    {
        (Node node, Branch branch) = (_levels[depth].Node, _levels[depth].Branch);
        bool take = first == branch.TakeFirst;
        if (branch.Element >= 0)
        {
            decisions.Add(new Decision(node.Ids[branch.Element], take ? DecisionKind.In : DecisionKind.Out));
        }
        else if (take)
        {
            foreach (int element in node.MembersOf(branch.WideItem))
                decisions.Add(new Decision(node.Ids[element], DecisionKind.In));
        }
        else
        {
            decisions.Add(new Decision(node.WideItems[branch.WideItem].Item, DecisionKind.ItemOut));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool EnterChild(int depth, bool first)
    {
        (Node parent, Branch branch) = (_levels[depth].Node, _levels[depth].Branch);
        CollectionsMarshal.SetCount(Paid, _levels[depth].PaidCount);
        Fixing[] fixings = first ? CopyOfFixings(parent) : parent.Fixings;
        (bool take, int banned) = (first == branch.TakeFirst, Compaction.NoItem);
        if (branch.Element >= 0)
        {
            fixings[branch.Element] = take ? Fixing.In : Fixing.Out;
        }
        else if (take)
        {
            foreach (int element in parent.MembersOf(branch.WideItem))
                fixings[element] = Fixing.In;
        }
        else
        {
            banned = parent.WideItems[branch.WideItem].Item;
        }

        return _bounder.Enter(parent, fixings, Current, banned);
    }

    protected override void Flush() => _bounder.Flush();

    private Fixing[] CopyOfFixings(Node node)
    {
        if (_savedFixings.Length < node.ElementCount)
            _savedFixings = new Fixing[node.ElementCount];
        node.Fixings.AsSpan(0, node.ElementCount).CopyTo(_savedFixings);
        return _savedFixings;
    }

    /// <summary>The node at one depth, where it was split, and how many elements were paid for then.</summary>
    private sealed class Level
    {
        public Node Node { get; } = new();

        public Branch Branch { get; set; }

        public int PaidCount { get; set; }
    }
}
