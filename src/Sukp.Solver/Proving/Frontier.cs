namespace Sukp.Solver.Proving;

/// <summary>
/// A branching decision: an element or variable is in or out, or an item of the plain problem is not served.
/// </summary>
internal readonly record struct Decision(int Index, DecisionKind Kind);

internal enum DecisionKind : byte
{
    In,
    Out,
    ItemOut,
}

/// <summary>The decisions that lead from the root to a node, the last first. Nodes share their common ones.</summary>
internal sealed record Trail(Trail? Earlier, Decision Decision);

/// <summary>
/// The parts of the tree that are still open: those that wait, the highest bound first, and those that workers hold.
/// The highest of all their bounds is the run's.
/// </summary>
internal sealed class Frontier
{
    private readonly Lock _gate = new();
    private readonly PriorityQueue<Trail?, (long NegatedBound, long NegatedAge)> _waiting = new();
    private readonly Dictionary<TreeWorker, long> _held = [];
    private long _added;
    private volatile int _count;

    /// <summary>How many wait.</summary>
    public int Count => _count;

    public void Add(Trail? trail, long bound)
    {
        lock (_gate)
        {
            _waiting.Enqueue(trail, (-bound, -++_added));
            _count = _waiting.Count;
        }
    }

    /// <summary>Gives the worker the part with the highest bound, if that is above the cutoff.</summary>
    public bool TryTake(TreeWorker worker, long cutoff, out Trail? trail, out long bound)
    {
        lock (_gate)
        {
            bool any = _waiting.TryDequeue(out trail, out (long NegatedBound, long) key) && -key.NegatedBound > cutoff;
            bound = -key.NegatedBound;
            if (any)
                _held[worker] = bound;
            else
                _waiting.Clear();
            _count = _waiting.Count;
            return any;
        }
    }

    /// <summary>
    /// Notes the highest bound that the worker still holds, or null for nothing, and returns the highest of all.
    /// </summary>
    public long? Report(TreeWorker worker, long? held)
    {
        lock (_gate)
        {
            if (held is long bound)
                _held[worker] = bound;
            else
                _held.Remove(worker);

            long? highest = _waiting.TryPeek(out _, out (long NegatedBound, long) key) ? -key.NegatedBound : null;
            foreach (long other in _held.Values)
                highest = Math.Max(highest ?? other, other);
            return highest;
        }
    }
}
