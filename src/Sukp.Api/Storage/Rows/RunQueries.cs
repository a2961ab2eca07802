namespace Sukp.Api.Storage;

internal static class RunQueries
{
    /// <summary>
    /// Leaves out the large columns, and those that only conditions use. Polling and lists go through this.
    /// </summary>
    public static IQueryable<Run> Brief(this IQueryable<Run> runs) =>
        runs.Select(run => new Run
        {
            Id = run.Id,
            Team = run.Team,
            InstanceId = run.InstanceId,
            GroupId = run.GroupId,
            GroupKind = run.GroupKind,
            Spec = run.Spec,
            BriefQuestion = run.BriefQuestion,
            RequestHash = run.RequestHash,
            Status = run.Status,
            CancelRequested = run.CancelRequested,
            Attempts = run.Attempts,

            Crashes = run.Crashes,
            CreatedAt = run.CreatedAt,
            StartedAt = run.StartedAt,
            FinishedAt = run.FinishedAt,
            SolverVersion = run.SolverVersion,
            Progress = run.Progress,
            StopReason = run.StopReason,
            Error = run.Error,
            Best = run.Best,
            Figures = run.Figures,
            WebhookDueAt = run.WebhookDueAt,
            WebhookAttempts = run.WebhookAttempts,
        });

    /// <summary>Leaves out a study's subject.</summary>
    public static IQueryable<RunGroup> Brief(this IQueryable<RunGroup> groups) =>
        groups.Select(group => new RunGroup
        {
            Id = group.Id,
            Kind = group.Kind,
            Name = group.Name,
            Design = group.Design,
            CreatedAt = group.CreatedAt,
            IdempotencyKey = group.IdempotencyKey,
            RequestHash = group.RequestHash,
            SubjectRunId = group.SubjectRunId,
            SubjectInstanceId = group.SubjectInstanceId,
        });

    /// <summary>Only what <see cref="Run.ToFinding"/> needs, and where each stands.</summary>
    public static IQueryable<Run> AsEntries(this IQueryable<Run> runs) =>
        runs.OrderBy(run => run.Id)
            .Select(run => new Run
            {
                Id = run.Id,
                InstanceId = run.InstanceId,
                Entry = run.Entry,
                Spec = run.Spec,
                BriefQuestion = run.BriefQuestion,
                Status = run.Status,
                IsHeld = run.IsHeld,
                CreatedAt = run.CreatedAt,
                Best = run.Best,
                Figures = run.Figures,
                Detail = new RunDetail { Changes = run.Detail.Changes, Conflict = run.Detail.Conflict },
            });

    public static IQueryable<Run> Held(this IQueryable<Run> runs) =>
        runs.Where(run => run.IsHeld && run.Status == RunStatus.Queued);

    public static IQueryable<Run> Unfinished(this IQueryable<Run> runs) =>
        runs.Where(run => run.Status == RunStatus.Queued || run.Status == RunStatus.Running);

    /// <summary>
    /// Leaves out the runs of a group that is not whole. PostgreSQL never shows one, and would scan every run for this.
    /// </summary>
    public static IQueryable<Run> Shown(this IQueryable<Run> runs, SukpDb db) =>
        db is SqliteDb
            ? runs.Where(run => !db.Groups.Any(group => group.Id == run.GroupId && group.Kind == GroupKind.Hidden))
            : runs;

    /// <summary>
    /// The tags' runs, in brief. A page must walk the tags' index, so the key is the tag's copy of the id.
    /// </summary>
    public static IQueryable<TaggedRun> WithRuns(this IQueryable<RunTag> tags, SukpDb db) =>
        tags.Join(
            db.Runs.Brief(),
            tag => tag.RunId,
            run => run.Id,
            (tag, run) => new TaggedRun { Id = tag.RunId, Run = run }
        );

    public sealed class TaggedRun : IListed
    {
        public required Guid Id { get; init; }

        public required Run Run { get; init; }
    }
}
