using Sukp.Api.Config;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;
using Sukp.Solver.Studies;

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

/// <summary>The truth about a run. Hangfire only wakes workers, and every change is one conditional update.</summary>
internal sealed record Run : IListed, IOwned
{
    public required Guid Id { get; init; }

    public string Team { get; init; } = TeamScope.Default;

    public required Guid InstanceId { get; init; }

    /// <summary>Its experiment or study.</summary>
    public Guid? GroupId { get; init; }

    public GroupKind? GroupKind { get; init; }

    /// <summary>Its number in an explanation or a shortlist.</summary>
    public int Entry { get; init; }

    public required RunSpec Spec { get; init; }

    /// <summary>Its question but for the lists of ids, which are in the detail, so that lists of runs stay cheap.</summary>
    public required Question BriefQuestion { get; init; }

    public string? IdempotencyKey { get; init; }

    public string? RequestHash { get; init; }

    /// <summary>The W3C trace context of the request that submitted it.</summary>
    public string? TraceParent { get; init; }

    public RunStatus Status { get; init; }

    /// <summary>An entry of a shortlist gets its question, and may start, once the one before it has ended.</summary>
    public bool IsHeld { get; init; }

    public bool CancelRequested { get; init; }

    /// <summary>
    /// Raised by each claim. A worker's writes count only while it is the number that the worker claimed.
    /// </summary>
    public int Attempts { get; init; }

    /// <summary>What its last attempt took.</summary>
    public int Threads { get; init; }

    public int Crashes { get; init; }

    public required DateTime CreatedAt { get; init; }

    public DateTime? StartedAt { get; init; }

    /// <summary>By the database's clock, which all processes share.</summary>
    public DateTime? HeartbeatAt { get; init; }

    public DateTime? FinishedAt { get; init; }

    public string? SolverVersion { get; init; }

    public double Progress { get; init; }

    public StopReason? StopReason { get; init; }

    public string? Error { get; init; }

    public RunBest? Best { get; init; }

    /// <summary>Null until its first checkpoint.</summary>
    public SearchFigures? Figures { get; init; }

    /// <summary>When the next try at its webhook falls due, once it has ended. Null if there is none to send.</summary>
    public DateTime? WebhookDueAt { get; init; }

    public int WebhookAttempts { get; init; }

    public List<RunTag> Tags { get; init; } = [];

    /// <summary>Absent from rows read through <see cref="RunQueries.Brief(IQueryable{Run})"/>.</summary>
    public RunDetail Detail { get; init; } = null!;

    public bool HasEnded => Status is not (RunStatus.Queued or RunStatus.Running);

    public Outcome Outcome => Figures?.Outcome ?? Outcome.Unknown;

    /// <summary>As it was asked, without the instance's pins. It needs the <see cref="Detail"/>.</summary>
    public Question Question => BriefQuestion.WithListsOf(Detail.QuestionLists ?? new());

    /// <summary>A run to be stored, with the default limit that depends on the instance.</summary>
    public static Run New(StoredInstance instance, RunSpec spec, Question question, RunStart start, DateTime now) =>
        new()
        {
            Id = Ids.Next(),
            InstanceId = instance.Id,
            Spec = spec with { Stop = spec.Stop.LimitedFor(instance.ItemCount, instance.ElementCount) },
            BriefQuestion = question.WithListsOf(new()),
            CreatedAt = now,
            Detail = new RunDetail { QuestionLists = RunDetail.ListsOf(question), Start = start },
        };

    /// <summary>The stored answer, valued afresh. It needs the <see cref="Detail"/>.</summary>
    public Solution ToSolution(Instance instance) => Detail.AsChoice().ToSolution(instance, Question);

    /// <summary>The instance's, which is null if it was deleted meanwhile, and then its own.</summary>
    public string[] WarningsWith(StoredInstance? instance) =>
        [.. instance?.Warnings ?? [], .. Spec.From?.Warnings ?? []];

    public Guidance ToGuidance(Choice? start) => new(start, Figures?.UpperBound, Figures?.WeightLowerBound);

    public Finding<Run> ToFinding() =>
        new(this, BriefQuestion, Outcome, Best?.Profit, Best?.Weight, Figures?.UpperBound)
        {
            Entry = Entry,
            WeightLowerBound = Figures?.WeightLowerBound,
            Changes = Detail?.Changes,
            Conflict = Detail?.Conflict,
        };
}

/// <summary>
/// The index behind the filter by tag. Triggers copy the run's status and instance here, so that a tag with a second
/// filter is one range of one index.
/// </summary>
internal sealed record RunTag(string Tag, Guid RunId) : IOwned
{
    public string Team { get; init; } = TeamScope.Default;

    public RunStatus? Status { get; init; }

    public Guid? InstanceId { get; init; }
}
