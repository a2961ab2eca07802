namespace Sukp.Api.Runs;

internal static class RunQueries
{
    /// <summary>Leaves out the large columns, and those that only conditions use. Polling and lists go through this.</summary>
    public static IQueryable<Run> Brief(this IQueryable<Run> runs) => runs.Select(run => new Run
    {
        Id = run.Id,
        InstanceId = run.InstanceId,
        ExperimentId = run.ExperimentId,
        Spec = run.Spec,
        RequestHash = run.RequestHash,
        Status = run.Status,
        CancelRequested = run.CancelRequested,
        Attempts = run.Attempts,
        Crashes = run.Crashes,
        CreatedAt = run.CreatedAt,
        JobId = run.JobId,
        StartedAt = run.StartedAt,
        FinishedAt = run.FinishedAt,
        SolverVersion = run.SolverVersion,
        Progress = run.Progress,
        StopReason = run.StopReason,
        Error = run.Error,
        Best = run.Best,
        WebhookDueAt = run.WebhookDueAt,
        WebhookAttempts = run.WebhookAttempts,
    });

    public static IQueryable<Run> Unfinished(this IQueryable<Run> runs) => runs.Where(run => run.Status == RunStatus.Queued || run.Status == RunStatus.Running);
}
