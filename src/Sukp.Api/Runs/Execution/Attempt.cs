using System.Numerics;
using Sukp.Api.Config;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Runs.Execution;

/// <summary>
/// One worker's go at a run, and how its results join those of earlier attempts. A time-limited run goes on from its
/// saved answer and bounds with the time that is left. An iteration-limited one starts again, and so gives the
/// undisturbed answer. In both, the saved answer and bounds stand until they are beaten.
/// </summary>
internal sealed class Attempt(Run run)
{
    private const Features ItemsDetermineElements = Features.Prerequisites | Features.ElementPins;

    private readonly SearchFigures? _resumed = run.Spec.Stop.MaxIterations is null ? run.Figures : null;
    private Solution? _savedAnswer;

    /// <summary>The row as it was before the claim, with its detail.</summary>
    public Run Run => run;

    public int Number => run.Attempts + 1;

    /// <summary>From the run that it starts from, or from its study.</summary>
    public Guidance? Guidance { get; set; } = run.Detail.Earlier;

    /// <summary>For an entry of an explanation or a shortlist: the answer that its own is set beside.</summary>
    public Choice? StudiedAnswer { get; set; }

    private RunBest? ResumedBest => _resumed is null ? null : run.Best;

    public SolveOptions Options(int threads, Limits limits)
    {
        RunStart start = ResumedBest is null ? run.Detail.Start : run.Detail.AsStart();
        SolveOptions options = run.Spec.ToOptions(run.Question, start);
        double seconds =
            Math.Min(options.Stop.TimeLimitSeconds ?? double.PositiveInfinity, limits.MaxRunSeconds)
            - (_resumed?.ElapsedSeconds ?? 0);
        return options with
        {
            Threads = threads,
            Stop = options.Stop with { TimeLimitSeconds = Math.Max(seconds, double.Epsilon) },
            // With the same seed it would only retrace its steps.
            Seed = _resumed is null ? options.Seed : options.Seed + ((long)run.Attempts << 53),
            Start =
                ResumedBest is not null && run.Detail.Schedule is not null ? run.Detail.AsChoice() : Guidance?.Start,
            KnownUpperBound = new[] { Guidance?.UpperBound, _resumed?.UpperBound }.Min(),
            KnownWeightLowerBound = new[] { Guidance?.WeightLowerBound, _resumed?.WeightLowerBound }.Max(),
        };
    }

    public Checkpoint Join(SolveResult result)
    {
        SearchFigures figures = FiguresWith(result);
        double? progress = result.StopReason is null or StopReason.Cancelled
            ? run.Spec.Stop.Progress(figures.ElapsedSeconds, figures.Iterations)
            : null;
        Condition[]? conflict = result.Conflict is null ? run.Detail.Conflict : [.. result.Conflict];
        Checkpoint checkpoint = new(figures, progress, figures.Outcome == Outcome.Infeasible ? conflict : null);
        if (result.Answer is not Solution answer || !ReplacesSaved(answer))
            return checkpoint;

        double foundAt = (_resumed?.ElapsedSeconds ?? 0) + result.FoundAtSeconds;
        string[]? elements = (answer.Question.Features & ~ItemsDetermineElements) == 0 ? null : [.. answer.ElementIds];
        return checkpoint with
        {
            Best = new(answer.Profit, answer.Weight, foundAt, result.ReachesMinProfit),
            Answer = ([.. answer.ItemIds], elements, answer.Schedule, TraceWith(result)),
            Changes = StudiedAnswer is null ? null : Changes.Between(StudiedAnswer, answer),
        };
    }

    /// <summary>Higher is better, in exact numbers.</summary>
    private static (bool, BigInteger, BigInteger) Rank(Solution answer) =>
        answer.Question.Objective == Objective.MostProfit ? (false, answer.ProfitUnits, 0)
        : answer.ProfitUnits >= answer.Question.MinProfitUnits ? (true, -answer.WeightUnits, answer.ProfitUnits)
        : (false, answer.ProfitUnits, -answer.WeightUnits);

    /// <summary>A tie goes to an attempt that started again, since its answer is the undisturbed one.</summary>
    private bool ReplacesSaved(Solution answer)
    {
        if (run.Best is null)
            return true;

        _savedAnswer ??= run.ToSolution(answer.Instance);
        return Rank(answer).CompareTo(Rank(_savedAnswer)) >= (_resumed is null ? 0 : 1);
    }

    /// <summary>
    /// The better answer is kept, so every proof and bound stays true: one on the weight holds for the profit that it
    /// was proven for, and for any higher.
    /// </summary>
    private SearchFigures FiguresWith(SolveResult result)
    {
        SearchFigures? saved = run.Figures;
        return new(
            result.Outcome == Outcome.Unknown || (result.Outcome, run.Outcome) is (Outcome.Feasible, Outcome.Optimal)
                ? run.Outcome
                : result.Outcome,
            (_resumed?.ElapsedSeconds ?? 0) + result.ElapsedSeconds,
            (_resumed?.Iterations ?? 0) + result.Iterations,
            new[] { result.UpperBound, saved?.UpperBound }.Min(),
            new[] { result.WeightLowerBound, saved?.WeightLowerBound }.Max()
        );
    }

    private TracePoint[] TraceWith(SolveResult result)
    {
        if (_resumed is null)
            return [.. result.Trace];

        IEnumerable<TracePoint> gains = result
            .Trace.Where(point =>
                run.Best is not RunBest saved || point.Profit > saved.Profit || point.Weight < saved.Weight
            )
            .Select(point =>
                point with
                {
                    Seconds = _resumed.ElapsedSeconds + point.Seconds,
                    Iteration = _resumed.Iterations + point.Iteration,
                }
            );
        return [.. run.Detail.Trace, .. gains];
    }
}
