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

    public required RunSpec Spec { get; init; }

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

    /// <summary>See <see cref="RunFormat"/>.</summary>
    public int Format { get; init; } = RunFormat.First;

    /// <summary>
    /// The last attempt whose worker checked the format. Release 1 does not, so a constraint stops it.
    /// </summary>
    public int CheckedAttempt { get; init; }

    /// <summary>What its last attempt took. Workers of releases 1 and 2 do not say.</summary>
    public int Threads { get; init; }

    public int Crashes { get; init; }

    public required DateTime CreatedAt { get; init; }

    /// <summary>Only processes of releases 1 and 2 set these two, when they give a run a job of its own.</summary>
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
    public SearchFigures? WithoutAnswer { get; init; }

    /// <summary>When the next try at its webhook falls due, once it has ended. Null if there is none to send.</summary>
    public DateTime? WebhookDueAt { get; init; }

    public int WebhookAttempts { get; init; }

    public List<RunTag> Tags { get; init; } = [];

    /// <summary>Absent from rows read through <see cref="RunQueries.Brief(IQueryable{Run})"/>.</summary>
    public RunDetail Detail { get; init; } = null!;

    public bool HasEnded => Status is not (RunStatus.Queued or RunStatus.Running);

    /// <summary>Null until its first checkpoint.</summary>
    public SearchFigures? Figures => Best?.Figures ?? WithoutAnswer;

    public Outcome Outcome => Figures?.Outcome ?? Outcome.Unknown;

    /// <summary>As it was asked, without the instance's default pins. It needs the <see cref="Detail"/>.</summary>
    public Question Question => Detail.Question ?? Detail.Pins.AddTo(Spec.Outline);

    /// <summary>A run to be stored. All that follows from its question is settled here.</summary>
    public static Run New(StoredInstance instance, RunSpec spec, Question question, RunStart start, DateTime now) =>
        new()
        {
            Id = Ids.Next(),
            InstanceId = instance.Id,
            Spec = spec.For(instance, question),
            Format = RunFormat.Of(instance, spec, question, start),
            CreatedAt = now,
            Detail = new RunDetail { Question = question, Pins = RunPins.Of(question, start) },
        };

    /// <summary>The stored answer, valued afresh. It needs the <see cref="Detail"/>.</summary>
    public Solution ToSolution(Instance instance) =>
        Solution.OfElements(
            PosedQuestion.Of(instance, Question),
            [.. (Detail.Elements ?? []).Select(instance.ElementIds.IndexOf)],
            Detail.Items.Select(instance.ItemIds.IndexOf)
        );

    /// <summary>The instance's, which is null if it was deleted meanwhile, and then its own.</summary>
    public string[] WarningsWith(StoredInstance? instance) =>
        [.. instance?.Warnings ?? [], .. Spec.From?.Warnings ?? []];

    public Finding<Run> ToFinding() =>
        new(this, Spec.Outline, Outcome, Best?.Profit, Best?.Weight, Figures?.UpperBound)
        {
            Entry = Spec.Entry?.Number ?? 0,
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
