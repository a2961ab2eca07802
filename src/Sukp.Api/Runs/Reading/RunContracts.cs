using Sukp.Api.Http;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Model;
using Sukp.Solver.Runtime;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Runs.Reading;

/// <summary>A solve, in any state. It echoes all that is needed to repeat it. Its pins include the instance's, and in lists of runs
/// its pins, rules and lift are null.</summary>
[Omits(nameof(EarlierElements))]
internal sealed record RunResponse : Question
{
    private RunResponse(Question question)
        : base(question) { }

    /// <summary>Opaque.</summary>
    public required string Id { get; init; }

    /// <summary>The instance, also one that came inline.</summary>
    public required string InstanceId { get; init; }

    /// <summary>The experiment that it is part of.</summary>
    public required string? ExperimentId { get; init; }

    /// <summary>The curve that it is a point of.</summary>
    public required string? CurveId { get; init; }

    /// <summary>The explanation that it is an entry of.</summary>
    public required string? ExplanationId { get; init; }

    /// <summary>The shortlist that it is an entry of.</summary>
    public required string? ShortlistId { get; init; }

    /// <summary>Its configuration's name in its experiment.</summary>
    public required string? Configuration { get; init; }

    /// <summary>Where it stands.</summary>
    public required RunStatus Status { get; init; }

    /// <summary>The algorithm in effect.</summary>
    public required string Algorithm { get; init; }

    /// <summary>The seed in effect.</summary>
    public required long Seed { get; init; }

    /// <summary>The threads asked for.</summary>
    public required int Threads { get; init; }

    /// <summary>The stop rules in effect.</summary>
    public required StopRules Stop { get; init; }

    /// <summary>The parameters in effect.</summary>
    public required SearchParameters Parameters { get; init; }

    /// <summary>As requested. Null in lists.</summary>
    public required IReadOnlyCollection<string>? InitialItems { get; init; }

    /// <summary>As requested. Null in lists.</summary>
    public required IReadOnlyCollection<string>? InitialElements { get; init; }

    /// <summary>The run whose answer it started from, which may have been deleted since.</summary>
    public required string? FromRunId { get; init; }

    /// <summary>Whether it took the question of the run that it started from.</summary>
    public required bool KeepQuestion { get; init; }

    /// <summary>As requested.</summary>
    public required IReadOnlyList<string> Tags { get; init; }

    /// <summary>As requested.</summary>
    public required string? WebhookUrl { get; init; }

    /// <summary>The version that ran it, or that accepted it while it waits.</summary>
    public required string SolverVersion { get; init; }

    /// <summary>When it was accepted.</summary>
    public required DateTime CreatedAt { get; init; }

    /// <summary>When a worker first took it.</summary>
    public required DateTime? StartedAt { get; init; }

    /// <summary>When it ended.</summary>
    public required DateTime? FinishedAt { get; init; }

    /// <summary>How often a worker has taken it: more than once after a crash or a shutdown.</summary>
    public required int Attempts { get; init; }

    /// <summary>From 0 to 1: how much of its time or iteration limit is used.</summary>
    public required double Progress { get; init; }

    /// <summary>Why it ended, unless it failed.</summary>
    public required StopReason? StopReason { get; init; }

    /// <summary>Why it failed.</summary>
    public required string? Error { get; init; }

    /// <summary>How the question came out. Null until the run has ended.</summary>
    public required Outcome? Outcome { get; init; }

    /// <summary>For infeasible: a few conditions that cannot hold together. Null in lists.</summary>
    public required IReadOnlyList<Condition>? Conflict { get; init; }

    /// <summary>The best so far. Null while there is no answer, which may be so for a run that has succeeded.</summary>
    public required RunResult? Result { get; init; }

    /// <summary>
    /// What the reader assumed about the instance's files, and what was dropped from a kept question. A proof holds for
    /// the data as read. Null in lists.
    /// </summary>
    public required IReadOnlyList<string>? Warnings { get; init; }

    /// <summary>What the reader left out with no cause for a warning. Null in lists.</summary>
    public required IReadOnlyList<string>? Unused { get; init; }

    /// <summary>As lists show it.</summary>
    public static RunResponse Of(Run run) => Of(run, run.BriefQuestion);

    /// <summary>In full. Before the run has ended, the detail need hold only what was asked.</summary>
    public static RunResponse Of(Run run, RunDetail detail, StoredInstance? instance)
    {
        Question question = (run with { Detail = detail }).Question;
        question = PinKind.WithEach(question, kind => kind.IdsIn(question)) with { Rules = question.Rules ?? [] };
        return Of(run, question).WithNotesOn(run, instance) with
        {
            InitialItems = detail.Start.Items,
            InitialElements = detail.Start.Elements,
            Conflict = run.HasEnded ? detail.Conflict : null,
            Result = RunResult.Of(run, run.HasEnded ? detail.Items : null),
        };
    }

    /// <summary>The instance is null if it was deleted meanwhile.</summary>
    public RunResponse WithNotesOn(Run run, StoredInstance? instance) =>
        this with
        {
            Warnings = run.WarningsWith(instance),
            Unused = instance?.Unused ?? [],
        };

    public static RunResponse Of(Run run, Question question) =>
        new(question)
        {
            Id = run.Id.ToString(),
            InstanceId = run.InstanceId.ToString(),
            ExperimentId = run.GroupKind == GroupKind.Experiment ? run.GroupId?.ToString() : null,
            CurveId = run.GroupKind == GroupKind.Curve ? run.GroupId?.ToString() : null,
            ExplanationId = run.GroupKind == GroupKind.Explanation ? run.GroupId?.ToString() : null,
            ShortlistId = run.GroupKind == GroupKind.Shortlist ? run.GroupId?.ToString() : null,
            FromRunId = run.Spec.From?.RunId.ToString(),
            KeepQuestion = run.Spec.From?.KeepsQuestion ?? false,
            Configuration = run.Spec.Configuration,
            Status = run.Status,
            Algorithm = run.Spec.Algorithm,
            Seed = run.Spec.Seed,
            Threads = run.Spec.Threads,
            Stop = run.Spec.Stop,
            Parameters = run.Spec.Parameters,
            InitialItems = null,
            InitialElements = null,
            Conflict = null,
            Warnings = null,
            Unused = null,
            Tags = run.Spec.Tags,
            WebhookUrl = run.Spec.WebhookUrl,
            SolverVersion = run.SolverVersion ?? SukpSolver.Version,
            CreatedAt = run.CreatedAt,
            StartedAt = run.StartedAt,
            FinishedAt = run.FinishedAt,
            Attempts = run.Attempts,
            Progress = run.Progress,
            StopReason = run.StopReason,
            Error = run.Error,
            Outcome = run.HasEnded ? run.Outcome : null,
            Result = RunResult.Of(run, items: null),
        };
}

/// <summary>A run's best answer, valued afresh from the instance.</summary>
internal sealed record RunResult
{
    /// <summary>The sum of the chosen items' profits.</summary>
    public required decimal Profit { get; init; }

    /// <summary>The weight of the elements to acquire, each counted once.</summary>
    public required decimal Weight { get; init; }

    /// <summary>The chosen items' ids. Null until the run has ended, and in lists.</summary>
    public required IReadOnlyList<string>? Items { get; init; }

    /// <summary>When this profit was first reached.</summary>
    public required double FoundAtSeconds { get; init; }

    /// <summary>Wall time from the solver's start, its set-up included.</summary>
    public required double ElapsedSeconds { get; init; }

    /// <summary>Generations of the nests, or for auto and exact rounds of 16 turns.</summary>
    public required long Iterations { get; init; }

    /// <summary>A profit that no answer can exceed, where one is known.</summary>
    public required decimal? UpperBound { get; init; }

    /// <summary>For leastWeight: no answer with the profit that is asked for weighs less.</summary>
    public required decimal? WeightLowerBound { get; init; }

    /// <summary>Null without a minProfit. If false, this is the most profitable answer found.</summary>
    public required bool? ReachesMinProfit { get; init; }

    /// <summary>
    /// 100 × (upperBound − profit) / the larger of their sizes; for leastWeight, 100 × (weight − weightLowerBound) / weight.
    /// </summary>
    public required double? GapPercent { get; init; }

    /// <summary>Whether it is proven that no answer is better.</summary>
    public required bool Optimal { get; init; }

    /// <summary>Null while the run has no answer.</summary>
    public static RunResult? Of(Run run, IReadOnlyList<string>? items)
    {
        if (run is not { Best: RunBest best, Figures: SearchFigures figures })
            return null;
        Quality quality = new(
            best.Profit,
            best.Weight,
            figures.UpperBound,
            figures.WeightLowerBound,
            best.ReachesMinProfit
        );
        return new()
        {
            Profit = best.Profit,
            Weight = best.Weight,
            Items = items,
            FoundAtSeconds = best.FoundAtSeconds,
            ElapsedSeconds = Math.Max(figures.ElapsedSeconds, best.FoundAtSeconds),
            Iterations = figures.Iterations,
            UpperBound = figures.UpperBound,
            WeightLowerBound = figures.WeightLowerBound,
            ReachesMinProfit = best.ReachesMinProfit,
            GapPercent = figures.Outcome == Outcome.Optimal ? 0 : quality.GapPercent,
            Optimal = figures.Outcome == Outcome.Optimal,
        };
    }
}

/// <summary>How a run's best grew.</summary>
/// <param name="Points">Each gain in order; thinned where there were thousands.</param>
internal sealed record RunTrace(IReadOnlyList<TracePoint> Points);

/// <summary>The forms of a solution.</summary>
internal enum SolutionFormat
{
    Json,
    Csv,
    Xlsx,
}

/// <summary>What a solution's CSV lists.</summary>
internal enum SolutionTable
{
    Items,
    Elements,
}
