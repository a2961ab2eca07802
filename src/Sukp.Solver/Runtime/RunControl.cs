using System.Diagnostics;
using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Solver.Runtime;

/// <summary>What all the searches of one run share: the question, the clock, the stop rules and the incumbent.</summary>
internal sealed class RunControl(PosedQuestion question, StopRules stop, CancellationToken cancellation)
{
    private const int NotFired = -1;

    [ThreadStatic]
    private static string? t_finder;

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly BigInteger? _target = stop.TargetProfit is decimal target
        ? question.ProfitUnit.ToUnitsUp(target)
        : null;

    private volatile int _fired = NotFired;
    private long _iterations;
    private long _steps;

    /// <summary>The subsolver at work on the calling thread, if any. It gets the credit for what is found there.</summary>
    public static string? Finder
    {
        get => t_finder;
        set => t_finder = value;
    }

    public PosedQuestion Question => question;

    public StopRules Stop => stop;

    public CancellationToken Cancellation => cancellation;

    public string AlgorithmName { get; init; } = "";

    public long Seed { get; init; }

    public int Threads { get; init; } = 1;

    /// <summary>For tests: debug builds check every bound, prune and fixing against this answer.</summary>
    public Solution? DebugSolution { get; init; }

    public Incumbent Incumbent { get; } = new(question);

    public Standing Standing => Incumbent.Standing;

    public IReadOnlyList<Condition>? Conflict { get; set; }

    public double Seconds => Stopwatch.GetElapsedTime(_started).TotalSeconds;

    public double SecondsLeft => (stop.TimeLimitSeconds ?? double.PositiveInfinity) - Seconds;

    public long Iterations => Volatile.Read(ref _iterations);

    /// <summary>Whether it was cancelled or has reached its time limit.</summary>
    public bool IsOutOfTime => cancellation.IsCancellationRequested || SecondsLeft <= 0;

    /// <summary>Whether a stop rule has fired. Once true it stays true.</summary>
    public bool ShouldStop()
    {
        if (_fired == NotFired && FirstMet() is StopReason reason)
            _fired = (int)reason;
        return _fired != NotFired;
    }

    public void Offer(Candidate candidate, string? finder = null) =>
        Incumbent.Offer(candidate, Seconds, Iterations, finder ?? Finder ?? AlgorithmName);

    public void CompleteIteration() => Interlocked.Increment(ref _iterations);

    public void CountSteps(long steps) => Interlocked.Add(ref _steps, steps);

    public SolveResult ToResult(bool finished)
    {
        (double seconds, long iterations) = (Seconds, Iterations);
        (Standing standing, TracePoint[] trace) = Incumbent.Settle();
        Instance instance = question.Instance;
        if (finished && standing.Best is Candidate best)
            AnswerCheck.Verify(best.Solution);
        return new SolveResult
        {
            Answer = standing.Best?.Solution,
            Outcome = standing.Outcome,
            Conflict = standing.Outcome == Outcome.Infeasible ? Conflict : null,
            StopReason = finished ? ReasonFor(standing) : null,
            FoundAtSeconds = standing.FoundAtSeconds,
            ElapsedSeconds = seconds = Math.Max(seconds, standing.FoundAtSeconds),
            Iterations = iterations,
            Steps = Volatile.Read(ref _steps),
            Progress = finished ? 1 : stop.Progress(seconds, iterations),
            UpperBound =
                standing.ProfitBound is BigInteger bound && bound > question.NoProfit
                    ? question.ProfitUnit.ToDecimal(bound, roundUp: true)
                    : null,
            WeightLowerBound =
                question.Objective == Objective.LeastWeight && standing.Reaches
                    ? instance.WeightUnit.ToDecimal(standing.WeightBound)
                    : null,
            ReachesMinProfit = question.MinProfit is null ? null : standing.Reaches,
            Trace = trace,
        };
    }

    /// <summary>A proof may come in after another rule fired; an algorithm that gives up by itself has stalled.</summary>
    private StopReason ReasonFor(Standing standing) =>
        standing.Outcome == Outcome.Optimal ? StopReason.Optimal
        : ShouldStop() && (StopReason)_fired != StopReason.Optimal ? (StopReason)_fired
        : StopReason.Stalled;

    /// <summary>Where several rules fire at once, the first here gives the reason.</summary>
    private StopReason? FirstMet()
    {
        (Standing standing, double seconds) = (Standing, Seconds);
        return standing.IsFinished ? StopReason.Optimal
            : _target is not null && standing.Best?.Profit >= _target ? StopReason.Target
            : standing.GapPercent <= stop.GapPercent ? StopReason.Gap
            : cancellation.IsCancellationRequested ? StopReason.Cancelled
            : Iterations >= stop.MaxIterations ? StopReason.IterationLimit
            : seconds >= stop.TimeLimitSeconds ? StopReason.TimeLimit
            : seconds - standing.FoundAtSeconds >= stop.StallSeconds ? StopReason.Stalled
            : null;
    }
}
