using Sukp.Api.Config;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Runs.Execution;

/// <summary>
/// What to write to a run's row. Progress is null where ending sets it, and the answer where the stored one stands.
/// </summary>
internal sealed record Checkpoint(
    RunBest Best,
    double? Progress,
    (string[] Items, string[]? Elements, TracePoint[] Trace)? Answer
);

/// <summary>
/// One worker's go at a run, and how its results join those of earlier attempts. A time-limited run goes on from its
/// saved best with the time that is left. An iteration-limited one starts again, and so gives the undisturbed answer.
/// </summary>
internal sealed class Attempt(Run run)
{
    private readonly RunBest? _saved = run.Best;
    private readonly RunBest? _resumed = run.Spec.Stop.MaxIterations is null ? run.Best : null;

    /// <summary>The row as it was before the claim, with its detail.</summary>
    public Run Run => run;

    public int Number => run.Attempts + 1;

    /// <summary>
    /// For a point of a curve: the best answer of another point that fits, and the best bound of a larger one.
    /// </summary>
    public (RunDetail? Start, decimal? Bound) Neighbours { get; set; }

    public SolveOptions Options(int threads, Limits limits)
    {
        SolveOptions options = run.Spec.ToOptions(run.Detail.Pins);
        double seconds =
            Math.Min(options.Stop.TimeLimitSeconds ?? double.PositiveInfinity, limits.MaxRunSeconds)
            - (_resumed?.ElapsedSeconds ?? 0);
        RunDetail? start = _resumed is null ? Neighbours.Start : run.Detail;
        return options with
        {
            Threads = threads,
            Stop = options.Stop with { TimeLimitSeconds = Math.Max(seconds, double.Epsilon) },
            // With the same seed it would only retrace its steps.
            Seed = _resumed is null ? options.Seed : options.Seed + ((long)run.Attempts << 53),
            InitialItems = start?.Items ?? options.InitialItems,
            InitialElements = start?.Elements ?? [],
            KnownUpperBound = Neighbours.Bound,
        };
    }

    public Checkpoint Join(SolveResult result)
    {
        double offset = _resumed?.ElapsedSeconds ?? 0;
        long earlier = _resumed?.Iterations ?? 0;
        (double elapsed, long iterations) = (offset + result.ElapsedSeconds, earlier + result.Iterations);
        decimal? bound = new[] { result.UpperBound, _saved?.UpperBound }.Min();
        double? progress = result.StopReason is null or StopReason.Cancelled
            ? run.Spec.Stop.Progress(elapsed, iterations)
            : null;

        Solution solution = result.Solution;
        RunBest best = new(solution.Profit, solution.Weight, offset + result.FoundAtSeconds, elapsed, iterations, bound)
        {
            WeightLowerBound = result.WeightLowerBound,
            ReachesMinProfit = result.ReachesMinProfit,
        };
        if (_saved is not null && best.Quality.CompareTo(_saved.Quality) < (_resumed is null ? 0 : 1))
        {
            // A bound on the weight holds for the profit that it was proven for, and for any higher.
            decimal? least = new[] { best.WeightLowerBound, _saved.WeightLowerBound }.Max();
            return new(
                _saved with
                {
                    ElapsedSeconds = Math.Max(elapsed, _saved.FoundAtSeconds),
                    Iterations = iterations,
                    UpperBound = bound,
                    WeightLowerBound = least,
                },
                progress,
                null
            );
        }

        TracePoint[] trace = _resumed is null
            ? [.. result.Trace]
            :
            [
                .. run.Detail.Trace,
                .. result
                    .Trace.Where(point => point.Profit > _resumed.Profit)
                    .Select(point => new TracePoint(offset + point.Seconds, earlier + point.Iteration, point.Profit)),
            ];
        string[]? elements = solution.Instance.HasAlternatives ? [.. solution.ElementIds] : null;
        return new(best, progress, ([.. solution.ItemIds], elements, trace));
    }
}
