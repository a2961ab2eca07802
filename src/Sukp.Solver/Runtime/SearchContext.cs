using System.Diagnostics;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Runtime;
using Sukp.Solver.Stopping;

namespace Sukp.Solver.Search;

/// <summary>What a running algorithm reports to and asks whether to stop. Any thread may call it.</summary>
public sealed class SearchContext
{
    private readonly PlainPresolve _presolve;
    private readonly StopRules _stop;
    private readonly StopRule[] _rules;
    private readonly long _started;
    private readonly Incumbent _incumbent;
    private volatile StopRule? _fired;
    private long _iterations;
    private long _steps;

    internal SearchContext(PlainPresolve presolve, SolveOptions options, long started, CancellationToken cancellation)
    {
        _presolve = presolve;
        _stop = options.Stop;
        _rules = [.. options.Stop.ToRules(cancellation)];
        _started = started;
        _incumbent = new Incumbent(presolve, Seconds);
        Seed = options.Seed;
        Threads = options.Threads;
    }

    /// <summary>What is left to decide.</summary>
    public Problem Problem => _presolve.Problem;

    /// <summary>The run's seed.</summary>
    public long Seed { get; }

    /// <summary>How many threads the algorithm may keep busy.</summary>
    public int Threads { get; }

    /// <summary>A feasible position to start from, if the user gave one.</summary>
    public Position? Start { get; internal set; }

    /// <summary>Wall time from the solver's start.</summary>
    public double Seconds => Stopwatch.GetElapsedTime(_started).TotalSeconds;

    /// <summary>The best position offered so far. It must not be changed.</summary>
    public Position Best => _incumbent.Current.Position;

    /// <summary>The best profit in the problem's units, rounded down: whatever has no more is no better.</summary>
    internal long BestFloor => _incumbent.Current.Floor;

    /// <summary>The lowest bound offered so far, in the problem's units.</summary>
    internal long? Bound => _incumbent.Current.ProblemBound;

    /// <summary>In the user's numbers, and negative while a required item is not served.</summary>
    internal decimal BestProfit => _incumbent.Current.Profit;

    internal decimal? UpperBound => _incumbent.Current.Bound;

    internal long Iterations => Volatile.Read(ref _iterations);

    internal long Steps => Volatile.Read(ref _steps);

    internal double SecondsLeft => (_stop.TimeLimitSeconds ?? double.PositiveInfinity) - Seconds;

    /// <summary>Whether it was cancelled or has reached its time limit.</summary>
    internal bool IsOutOfTime => (ShouldStop() && _fired!.Reason == StopReason.Cancelled) || SecondsLeft <= 0;

    internal bool StopsAtGap => _stop.GapPercent is not null;

    /// <summary>
    /// Whether a stop rule has fired. Once true it stays true. Cheap enough for every few hundred flips.
    /// </summary>
    public bool ShouldStop() => (_fired ??= FirstMet()) is not null;

    /// <summary>Keeps a copy of a feasible position if it is the best so far.</summary>
    public void Offer(Position position)
    {
        if (position.Profit >= BestFloor && position.Weight <= Problem.Capacity)
            _incumbent.Offer(position, Seconds, Volatile.Read(ref _iterations));
    }

    /// <summary>Reports a proof that no position of the problem has more profit than this.</summary>
    public void OfferBound(long bound) => _incumbent.OfferBound(bound);

    /// <summary>Counts one iteration towards the limit.</summary>
    public void CompleteIteration() => Interlocked.Increment(ref _iterations);

    /// <summary>
    /// Offers a position whose rounded weight may be over the capacity, and says whether it fits exactly.
    /// </summary>
    internal bool OfferIfItFits(Position position)
    {
        bool fits = _presolve.Fits(position);
        if (fits)
            _incumbent.Offer(position, Seconds, Volatile.Read(ref _iterations));
        return fits;
    }

    /// <summary>Reports a proof that no position beats both the best and this.</summary>
    internal void OfferOpenBound(long bound) => _incumbent.OfferOpenBound(bound);

    /// <summary>Reports a bound in the user's numbers.</summary>
    internal void OfferUserBound(decimal bound) => _incumbent.OfferUserBound(bound);

    /// <summary>For loops of cheap steps: asks the rules on one step in 256.</summary>
    internal bool ShouldStopAt(long step) => (step & 255) == 0 && ShouldStop();

    internal void CountSteps(long steps) => Interlocked.Add(ref _steps, steps);

    internal SolveResult ToResult(bool finished)
    {
        (Incumbent.State best, TracePoint[] trace) = _incumbent.Snapshot();
        (double seconds, long iterations) = (Seconds, Volatile.Read(ref _iterations));
        return new SolveResult
        {
            Solution = _incumbent.SolutionOf(best),
            // A proof may come in after another rule fired; an algorithm that gives up by itself has stalled.
            StopReason =
                !finished ? null
                : best.Profit >= best.Bound ? StopReason.Optimal
                : (_fired ?? FirstMet())?.Reason ?? StopReason.Stalled,
            FoundAtSeconds = best.FoundAtSeconds,
            ElapsedSeconds = seconds,
            Iterations = iterations,
            Steps = Volatile.Read(ref _steps),
            Progress = finished ? 1 : _stop.Progress(seconds, iterations),
            UpperBound = best.Bound,
            Trace = trace,
        };
    }

    private StopRule? FirstMet()
    {
        Incumbent.State best = _incumbent.Current;
        SearchStatus status = new(
            Seconds,
            Volatile.Read(ref _iterations),
            best.Profit,
            best.FoundAtSeconds,
            best.Bound
        );
        foreach (StopRule rule in _rules)
        {
            if (rule.IsMet(status))
                return rule;
        }

        return null;
    }
}
