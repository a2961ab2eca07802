using Sukp.Solver;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Model;
using Sukp.Solver.Runtime;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Storage;

/// <summary>Where a run stands. The last three are final.</summary>
internal enum RunStatus
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>The truth about a run. Hangfire only delivers its id, and every change is one conditional update.</summary>
internal sealed class Run : IListed
{
    public required Guid Id { get; init; }

    public required Guid InstanceId { get; init; }

    /// <summary>Its experiment or curve.</summary>
    public Guid? GroupId { get; init; }

    public required RunSpec Spec { get; init; }

    public string? IdempotencyKey { get; init; }

    public string? RequestHash { get; init; }

    /// <summary>The W3C trace context of the request that submitted it.</summary>
    public string? TraceParent { get; init; }

    public RunStatus Status { get; init; }

    public bool CancelRequested { get; init; }

    /// <summary>
    /// Raised by each claim. A worker's writes count only while it is the number that the worker claimed.
    /// </summary>
    public int Attempts { get; init; }

    /// <summary>See <see cref="RunFormat"/>.</summary>
    public int Format { get; init; } = RunFormat.First;

    /// <summary>
    /// The last attempt whose worker checked the format. Release 1 does not, so a constraint stops it.
    /// </summary>
    public int CheckedAttempt { get; init; }

    public int Crashes { get; init; }

    public required DateTime CreatedAt { get; init; }

    /// <summary>Null while the run waits to be given a job.</summary>
    public DateTime? EnqueuedAt { get; init; }

    public string? JobId { get; init; }

    public DateTime? StartedAt { get; init; }

    /// <summary>By the database's clock, which all processes share.</summary>
    public DateTime? HeartbeatAt { get; init; }

    public DateTime? FinishedAt { get; init; }

    public string? SolverVersion { get; init; }

    public double Progress { get; init; }

    public StopReason? StopReason { get; init; }

    public string? Error { get; init; }

    public RunBest? Best { get; init; }

    /// <summary>It counts only while there is no <see cref="Best"/>.</summary>
    public RunWithoutAnswer? WithoutAnswer { get; init; }

    /// <summary>When the next try at its webhook falls due, once it has ended. Null if there is none to send.</summary>
    public DateTime? WebhookDueAt { get; init; }

    public int WebhookAttempts { get; init; }

    public List<RunTag> Tags { get; init; } = [];

    /// <summary>Absent from rows read through <see cref="RunQueries.Brief"/>.</summary>
    public RunDetail Detail { get; init; } = null!;

    public bool HasEnded => Status is not (RunStatus.Queued or RunStatus.Running);
}

/// <summary>
/// What was asked, with every default filled in, so that a later release's defaults do not change it.
/// </summary>
internal sealed record RunSpec(
    string Algorithm,
    long Seed,
    int Threads,
    StopRules Stop,
    SearchParameters Parameters,
    decimal? Capacity,
    string[] Tags,
    string? WebhookUrl,
    string? Configuration
)
{
    /// <summary>Null for the most profit.</summary>
    public Objective? Objective { get; init; }

    public decimal? MinProfit { get; init; }

    /// <summary>True, or null.</summary>
    public bool? IsCurvePoint { get; init; }

    /// <summary>With the default limit that depends on the instance.</summary>
    public RunSpec For(StoredInstance instance) =>
        this with
        {
            Stop = Stop.LimitedFor(instance.ItemCount, instance.ElementCount),
        };

    public SolveOptions ToOptions(RunPins pins) =>
        new()
        {
            Algorithm = AlgorithmCatalog.Find(Algorithm),
            Seed = Seed,
            Stop = Stop,
            Parameters = Parameters,
            Capacity = Capacity,
            Objective = Objective ?? default,
            MinProfit = MinProfit,
            InitialItems = pins.Initial,
            RequiredItems = pins.Required,
            ExcludedItems = pins.Excluded,
            OwnedElements = pins.OwnedElements ?? [],
            ExcludedElements = pins.ExcludedElements ?? [],
        };
}

internal sealed record RunPins(string[] Initial, string[] Required, string[] Excluded)
{
    public static RunPins None { get; } = new([], [], []);

    public string[]? OwnedElements { get; init; }

    public string[]? ExcludedElements { get; init; }
}

/// <summary>The figures of the best answer so far.</summary>
internal sealed record RunBest(
    decimal Profit,
    decimal Weight,
    double FoundAtSeconds,
    double ElapsedSeconds,
    long Iterations,
    decimal? UpperBound
)
{
    public decimal? WeightLowerBound { get; init; }

    public bool? ReachesMinProfit { get; init; }

    internal Quality Quality => new(Profit, Weight, UpperBound, WeightLowerBound, ReachesMinProfit);
}

/// <summary>How far a search has come that has no answer.</summary>
internal sealed record RunWithoutAnswer(
    Outcome Outcome,
    double ElapsedSeconds,
    long Iterations,
    decimal? UpperBound,
    decimal? WeightLowerBound
);

/// <summary>The columns that can be large. They share the run's row, so that one statement saves everything.</summary>
internal sealed class RunDetail
{
    public RunPins Pins { get; init; } = RunPins.None;

    /// <summary>Null in the rows of releases 1 and 2.</summary>
    public Question? Question { get; init; }

    public Condition[]? Conflict { get; init; }

    public string[] Items { get; init; } = [];

    /// <summary>Only with alternatives, where the items do not determine them.</summary>
    public string[]? Elements { get; init; }

    public TracePoint[] Trace { get; init; } = [];

    public Solution ToSolution(Instance instance, decimal? capacity)
    {
        Question question = new()
        {
            Capacity = capacity,
            OwnedElements = Pins.OwnedElements,
            ExcludedElements = Pins.ExcludedElements,
        };
        return Solution.OfElements(
            PosedQuestion.Of(instance, question),
            [.. (Elements ?? []).Select(instance.ElementIds.IndexOf)],
            Items.Select(instance.ItemIds.IndexOf)
        );
    }
}

/// <summary>
/// The index behind the filter by tag. Triggers copy the run's status and instance here, so that a tag with a second
/// filter is one range of one index.
/// </summary>
internal sealed record RunTag(string Tag, Guid RunId)
{
    public RunStatus? Status { get; init; }

    public Guid? InstanceId { get; init; }
}
