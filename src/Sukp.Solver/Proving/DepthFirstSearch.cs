using Sukp.Solver.Runtime;

namespace Sukp.Solver.Proving;

/// <summary>
/// A depth-first search of one part of a tree, a sweep at a time, so that it can pause anywhere. Each node is a compact
/// problem of its own. The node at depth d is the parent of fork d, and its second child takes its place.
/// </summary>
internal abstract class DepthFirstSearch(Stage stage)
{
    // In entries of nodes, of up to 30 bytes each.
    private const long MaxHeldSize = 1 << 21;

    private readonly List<Decision> _path = [];
    private readonly List<Fork> _forks = [];
    private Trail? _origin;
    private long _bound;

    public bool IsActive { get; protected set; }

    /// <summary>The entries of nodes visited so far.</summary>
    public abstract long Work { get; }

    public long Nodes { get; private set; }

    /// <summary>Whether the next node would take more memory than a dive may have. It then cannot go on.</summary>
    public bool IsTooDeep => HeldSize > MaxHeldSize;

    /// <summary>The size of the nodes that wait for their second child.</summary>
    public long HeldSize => _forks.Count == 0 ? 0 : _forks[^1].HeldSize;

    /// <summary>The highest bound of what is left of its part. Bounds never rise along a path.</summary>
    public long? Bound =>
        !IsActive ? null
        : _forks.Count > 0 ? _forks[0].Bound
        : _bound;

    /// <summary>That of the node in hand.</summary>
    protected int Depth => _forks.Count;

    /// <summary>Starts on the part of the tree that the trail leads to.</summary>
    public abstract void Start(Trail? trail, long bound);

    /// <summary>Goes on until its part is done, or the work is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(long work)
    {
        long until = Work + work;
        while (IsActive && Work < until && !IsTooDeep)
        {
            Verdict verdict = Step();
            if (verdict == Verdict.Falling)
                continue;

            Nodes++;
            if (verdict == Verdict.Closed || !Descend())
                Backtrack();
        }

        Flush();
    }

    /// <summary>Ends the dive, and leaves what is still open in it to the frontier.</summary>
    public void HandOver(Frontier frontier)
    {
        (Trail? trail, int length) = (_origin, 0);
        List<Decision> second = [];
        foreach ((int depth, Fork fork) in _forks.Index())
        {
            trail = Extend(trail, _path[length..fork.PathLength]);
            length = fork.PathLength;
            second.Clear();
            Describe(depth, first: false, second);
            frontier.Add(Extend(trail, second), fork.Bound);
        }

        frontier.Add(Extend(trail, _path[length..]), _bound);
        IsActive = false;
    }

    /// <summary>Forgets the last dive. The caller then enters the first node, and sets <see cref="IsActive"/>.</summary>
    protected void Reset(Trail? origin, long bound)
    {
        (_origin, _bound) = (origin, bound);
        _path.Clear();
        _forks.Clear();
    }

    /// <summary>One step of bounding on the node in hand.</summary>
    protected abstract Verdict Step();

    /// <summary>Chooses and remembers where to split the node in hand, and returns that node's bound and size.</summary>
    protected abstract (long Bound, long Size) Split();

    /// <summary>Adds the decisions that lead from the node at that depth to one of its children.</summary>
    protected abstract void Describe(int depth, bool first, List<Decision> decisions);

    /// <summary>Makes that child the node in hand. False if it holds nothing.</summary>
    protected abstract bool EnterChild(int depth, bool first);

    /// <summary>Offers any answer that was held back.</summary>
    protected abstract void Flush();

    private static Trail? Extend(Trail? trail, List<Decision> decisions) =>
        decisions.Aggregate(trail, (earlier, decision) => new Trail(earlier, decision));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Descend()
    {
        (long bound, long size) = Split();
        _bound = Math.Min(_bound, bound);
        _forks.Add(new Fork(_bound, _path.Count, HeldSize + size));
        Describe(Depth - 1, first: true, _path);
        return IsTooDeep || EnterChild(Depth - 1, first: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backtrack()
    {
        while (_forks.Count > 0)
        {
            Fork fork = _forks[^1];
            _forks.RemoveAt(_forks.Count - 1);
            if (fork.Bound <= stage.Cutoff)
                continue;

            _bound = fork.Bound;
            _path.RemoveRange(fork.PathLength, _path.Count - fork.PathLength);
            Describe(Depth, first: false, _path);
            if (EnterChild(Depth, first: false))
                return;
        }

        IsActive = false;
    }

    /// <summary>A branch whose second child is still to come.</summary>
    private readonly record struct Fork(long Bound, int PathLength, long HeldSize);
}
