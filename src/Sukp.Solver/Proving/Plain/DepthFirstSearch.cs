using System.Runtime.CompilerServices;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Search;

namespace Sukp.Solver.Proving.Plain;

/// <summary>A depth-first search of one part of the tree, a sweep at a time, so that it can pause anywhere.</summary>
internal sealed class DepthFirstSearch(SearchContext search, ElementView view)
{
    // In pairs and elements, of up to 30 bytes each.
    private const long MaxHeldSize = 1 << 21;

    // In sweeps. A child starts from its parent's split, which is nearly even; the first node, from the root's.
    private const double Patience = 3;
    private const double FirstPatience = 8;

    private readonly Bounder _bounder = new(search, view);
    private readonly Branching _branching = new();
    private readonly List<Decision> _path = [];
    private readonly List<Fork> _forks = [];

    // Node i is the parent of fork i, and the one after the last is the node in hand.
    private readonly List<Node> _nodes = [new()];
    private Fixing[] _savedFixings = [];
    private Trail? _origin;
    private long _bound;
    private double _patience;

    public bool IsActive { get; private set; }

    public long Work => _bounder.Work;

    public long BestProfit => _bounder.BestProfit;

    /// <summary>Whether the next node would take more memory than a dive may have. It then cannot go on.</summary>
    public bool IsTooDeep => HeldSize > MaxHeldSize;

    public long Nodes { get; private set; }

    /// <summary>The size of the nodes that wait for their second child.</summary>
    public long HeldSize => _forks.Count == 0 ? 0 : _forks[^1].HeldSize;

    /// <summary>The highest bound of what is left of its part. Bounds never rise along a path.</summary>
    public long? Bound =>
        !IsActive ? null
        : _forks.Count > 0 ? _forks[0].Bound
        : _bound;

    public Node Current => _nodes[_forks.Count];

    public List<int> Paid => _bounder.Paid;

    /// <summary>Starts on the root under the given fixings, which the trail leads to.</summary>
    public void Start(Root root, Fixing[] fixings, Trail? trail, long bound)
    {
        (_origin, _bound, _patience) = (trail, bound, FirstPatience);
        _path.Clear();
        _forks.Clear();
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

    /// <summary>Goes on until its part is done, the work is, or the search is to stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(long work)
    {
        long until = Work + work;
        while (IsActive && Work < until && !IsTooDeep)
        {
            Verdict verdict = _bounder.Step(Current, _patience);
            if (verdict == Verdict.Falling)
                continue;

            Nodes++;
            _patience = Patience;
            if (verdict == Verdict.Closed || !Descend())
                Backtrack();
        }

        _bounder.Flush();
    }

    /// <summary>Works on the first node without branching.</summary>
    public void EvenOut(int sweeps)
    {
        // The last sweep is priced as a root's is, to find the critical ratio exactly.
        for (int left = sweeps; left > 0 && IsActive && !search.ShouldStop(); left--)
            IsActive = _bounder.Step(Current, double.PositiveInfinity, isRoot: left == 1) != Verdict.Closed;
        _bounder.Flush();
    }

    /// <summary>Applies the fixings of the first node.</summary>
    public void Compact() => IsActive = _bounder.Enter(Current, Current.Fixings, Current);

    /// <summary>Ends the dive, and leaves what is still open in it to the frontier.</summary>
    public void HandOver(Frontier frontier)
    {
        Trail? trail = _origin;
        int length = 0;
        foreach (Fork fork in _forks)
        {
            trail = Extend(trail, length, length = fork.PathLength);
            int end = _path.Count;
            Decide(_nodes[fork.Depth], fork.Branch, !fork.Branch.TakeFirst, _nodes[fork.Depth].Fixings);
            frontier.Add(Extend(trail, end, _path.Count), fork.Bound);
            _path.RemoveRange(end, _path.Count - end);
        }

        frontier.Add(Extend(trail, length, _path.Count), _bound);
        IsActive = false;
    }

    private Trail? Extend(Trail? trail, int from, int to)
    {
        for (int at = from; at < to; at++)
            trail = new Trail(trail, _path[at]);
        return trail;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Descend()
    {
        Node parent = Current;
        _bound = Math.Min(_bound, _bounder.Bound);
        Branch branch = _branching.Choose(parent, _bounder.Multipliers);
        _forks.Add(new Fork(branch, _bound, _path.Count, Paid.Count, _forks.Count, HeldSize + parent.Size));
        if (_savedFixings.Length < parent.ElementCount)
            _savedFixings = new Fixing[parent.ElementCount];
        parent.Fixings.AsSpan(0, parent.ElementCount).CopyTo(_savedFixings);
        if (IsTooDeep)
        {
            Decide(parent, branch, branch.TakeFirst, _savedFixings);
            return true;
        }

        if (_nodes.Count == _forks.Count)
            _nodes.Add(new Node());
        return EnterChild(parent, _savedFixings, branch, branch.TakeFirst);
    }

    /// <summary>The second child takes its parent's place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backtrack()
    {
        while (_forks.Count > 0)
        {
            Fork fork = _forks[^1];
            _forks.RemoveAt(_forks.Count - 1);
            _path.RemoveRange(fork.PathLength, _path.Count - fork.PathLength);
            Paid.RemoveRange(fork.PaidCount, Paid.Count - fork.PaidCount);
            _bound = fork.Bound;
            if (_bound > search.BestFloor && EnterChild(Current, Current.Fixings, fork.Branch, !fork.Branch.TakeFirst))
                return;
        }

        IsActive = false;
    }

    private bool EnterChild(Node parent, Fixing[] fixings, Branch branch, bool take)
    {
        int banned = branch.WideItem >= 0 && !take ? parent.WideItems[branch.WideItem].Item : Compaction.NoItem;
        Decide(parent, branch, take, fixings);
        return _bounder.Enter(parent, fixings, Current, banned);
    }

    /// <summary>Adds one side of a branch to the fixings and to the path.</summary>
    private void Decide(Node node, Branch branch, bool take, Fixing[] fixings)
    {
        if (branch.Element >= 0)
        {
            fixings[branch.Element] = take ? Fixing.In : Fixing.Out;
            _path.Add(new Decision(node.Ids[branch.Element], take ? DecisionKind.ElementIn : DecisionKind.ElementOut));
        }
        else if (take)
        {
            foreach (int element in node.MembersOf(branch.WideItem))
            {
                fixings[element] = Fixing.In;
                _path.Add(new Decision(node.Ids[element], DecisionKind.ElementIn));
            }
        }
        else
        {
            _path.Add(new Decision(node.WideItems[branch.WideItem].Item, DecisionKind.ItemOut));
        }
    }

    /// <summary>A branch whose second child is still to come, and the state to go back to.</summary>
    private readonly record struct Fork(
        Branch Branch,
        long Bound,
        int PathLength,
        int PaidCount,
        int Depth,
        long HeldSize
    );
}
