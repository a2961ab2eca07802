using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;

namespace Sukp.Solver.Runtime;

/// <summary>The best answer and the best bound of a search. Writers take a lock; readers need none.</summary>
internal sealed class Incumbent
{
    private const int MaxTracePoints = 1000;

    private readonly PlainPresolve _presolve;
    private readonly Lock _gate = new();
    private readonly List<TracePoint> _trace = [];
    private volatile State _current;
    private volatile Tuple<Position, Solution>? _verified;

    public Incumbent(PlainPresolve presolve, double seconds)
    {
        _presolve = presolve;
        _current = new State(new Position(presolve.Problem), 0, 0, presolve.ProfitOf(0), seconds, null, null);
        _trace.Add(new TracePoint(seconds, 0, _current.Profit));
    }

    public State Current => _current;

    /// <summary>The position must fit.</summary>
    public void Offer(Position position, double seconds, long iteration)
    {
        BigInteger units = _presolve.UnitsOf(position);
        lock (_gate)
        {
            State best = _current;
            if (units < best.Units || (units == best.Units && !WinsTie(position, best.Position)))
                return;

            decimal profit = _presolve.ProfitOf(units);
            seconds = profit > best.Profit ? Math.Max(seconds, best.FoundAtSeconds) : best.FoundAtSeconds;
            _current = new State(
                position.Clone(),
                units,
                _presolve.FloorOf(units),
                profit,
                seconds,
                best.ProblemBound,
                best.Bound
            );
            if (profit > best.Profit)
                Record(new TracePoint(seconds, iteration, profit));
        }
    }

    public void OfferBound(long bound)
    {
        lock (_gate)
        {
            if (_current.ProblemBound is null || bound < _current.ProblemBound)
                _current = _current with
                {
                    ProblemBound = bound,
                    Bound = Math.Min(_presolve.BoundOf(bound), _current.Bound ?? decimal.MaxValue),
                };
        }
    }

    public void OfferUserBound(decimal bound)
    {
        lock (_gate)
            _current = _current with { Bound = Math.Min(bound, _current.Bound ?? bound) };
    }

    /// <summary>
    /// A bound on the answers that beat the best. If there can be none, the best is the bound, to its last digit.
    /// </summary>
    public void OfferOpenBound(long bound)
    {
        lock (_gate)
        {
            if (bound > _current.Floor)
                OfferBound(bound);
            else
                _current = _current with { ProblemBound = _current.Floor, Bound = _current.Profit };
        }
    }

    public (State Best, TracePoint[] Trace) Snapshot()
    {
        lock (_gate)
            return (_current, [.. _trace.SkipWhile(point => point.Profit < 0)]);
    }

    /// <summary>Verifies each position once, however often a watcher asks.</summary>
    public Solution SolutionOf(State state)
    {
        Tuple<Position, Solution>? verified = _verified;
        if (verified?.Item1 != state.Position)
            _verified = verified = new(state.Position, _presolve.ToSolution(state.Position));
        return verified.Item2;
    }

    /// <summary>A total order, so that the winner does not depend on which thread came first.</summary>
    private static bool WinsTie(Position position, Position best) =>
        position.Weight != best.Weight
            ? position.Weight < best.Weight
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

    /// <param name="Position">The best answer.</param>
    /// <param name="Units">Its exact profit, in the instance's unit and without the items taken at the start.</param>
    /// <param name="Floor">The same in the problem's units, rounded down.</param>
    /// <param name="Profit">Its whole profit, in the user's numbers.</param>
    /// <param name="FoundAtSeconds">When that profit was first reached.</param>
    /// <param name="ProblemBound">The lowest bound, in the problem's units.</param>
    /// <param name="Bound">The same in the user's numbers.</param>
    public sealed record State(
        Position Position,
        BigInteger Units,
        long Floor,
        decimal Profit,
        double FoundAtSeconds,
        long? ProblemBound,
        decimal? Bound
    );
}
