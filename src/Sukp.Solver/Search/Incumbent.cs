using Sukp.Solver.Model;

namespace Sukp.Solver.Search;

/// <summary>The best answer and the best bound of a search. Writers take a lock; readers need none.</summary>
internal sealed class Incumbent
{
    private const int MaxTracePoints = 1000;

    private readonly Reduction _reduction;
    private readonly Lock _gate = new();
    private readonly List<TracePoint> _trace = [];
    private volatile State _current;
    private volatile Tuple<Position, Solution>? _verified;

    public Incumbent(Reduction reduction, double seconds)
    {
        _reduction = reduction;
        Position empty = new(reduction.Problem);
        _current = new State(empty, reduction.ProfitOf(empty), seconds, null, null);
        _trace.Add(new TracePoint(seconds, 0, _current.Profit));
    }

    public State Current => _current;

    public void Offer(Position position, double seconds, long iteration)
    {
        lock (_gate)
        {
            if (position.Weight > _reduction.Problem.Capacity || !Beats(position, _current.Position))
                return;

            decimal profit = _reduction.ProfitOf(position);
            if (profit > _current.Profit)
            {
                seconds = Math.Max(seconds, _current.FoundAtSeconds);
                _current = _current with { Position = position.Clone(), Profit = profit, FoundAtSeconds = seconds };
                Record(new TracePoint(seconds, iteration, profit));
            }
            else if (profit == _current.Profit)
            {
                _current = _current with { Position = position.Clone() };
            }
        }
    }

    public void OfferBound(long bound)
    {
        lock (_gate)
        {
            if (_current.ProblemBound is null || bound < _current.ProblemBound)
                _current = _current with { ProblemBound = bound, Bound = _reduction.BoundOf(bound) };
        }
    }

    public (State Best, TracePoint[] Trace) Snapshot()
    {
        lock (_gate)
            return (_current, [.. _trace]);
    }

    /// <summary>Verifies each position once, however often a watcher asks.</summary>
    public Solution SolutionOf(State state)
    {
        Tuple<Position, Solution>? verified = _verified;
        if (verified?.Item1 != state.Position)
            _verified = verified = new(state.Position, _reduction.ToSolution(state.Position));
        return verified.Item2;
    }

    /// <summary>A total order, so that the winner does not depend on which thread came first.</summary>
    private static bool Beats(Position position, Position best) =>
        position.Profit != best.Profit ? position.Profit > best.Profit
        : position.Weight != best.Weight ? position.Weight < best.Weight
        : position.Words.AsSpan().SequenceCompareTo(best.Words) < 0;

    private void Record(TracePoint point)
    {
        if (_trace.Count == MaxTracePoints)
        {
            for (int i = 0; i < MaxTracePoints / 2; i++)
                _trace[i] = _trace[2 * i];
            _trace.RemoveRange(MaxTracePoints / 2, MaxTracePoints / 2);
        }

        _trace.Add(point);
    }

    /// <summary>The profit and the bound are in the user's numbers; the problem bound is in the problem's units.</summary>
    public sealed record State(Position Position, decimal Profit, double FoundAtSeconds, long? ProblemBound, decimal? Bound);
}
