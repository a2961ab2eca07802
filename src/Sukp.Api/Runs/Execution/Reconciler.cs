using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Runs.Webhooks;
using Sukp.Api.Storage;

namespace Sukp.Api.Runs.Execution;

/// <summary>
/// Brings Hangfire back in line with the rows. Every process runs one; each step is a conditional update, so they
/// cannot clash.
/// </summary>
internal sealed class Reconciler(
    OpenDb openDb,
    RunQueue queue,
    RunJob worker,
    RunLifecycle lifecycle,
    ShortlistSteps shortlists,
    WebhookJob webhooks,
    Settings settings,
    ILogger<Reconciler> logger
) : PeriodicService(TimeSpan.FromSeconds(1), logger)
{
    /// <summary>
    /// The only process has just started, so whatever is still marked as running has crashed.
    /// </summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        if (settings.Postgres is null)
        {
            using TeamScope scope = TeamScope.EnterAll();
            await using SukpDb db = openDb();
            await RecoverAsync(db.Runs, cancellationToken);
            await db.PurgeHiddenGroupsAsync();
        }

        await base.StartAsync(cancellationToken);
    }

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        await using SukpDb db = openDb();
        await queue.CountAsync();

        // Reads go on while the database is read-only, but heartbeats do not: it must count as an outage.
        if (settings.Postgres is not null)
            await db.ProbeWriteAsync(cancellation);

        // After an outage every heartbeat is old. Workers get a whole timeout to show that they are still there.
        double timeout = settings.HeartbeatTimeoutSeconds;
        if ((DateTime.UtcNow - WorkingSince).TotalSeconds > timeout)
            await RecoverAsync(
                db.Runs.Where(run => run.HeartbeatAt < DateTime.UtcNow.AddSeconds(-timeout)),
                cancellation
            );
        if (queue.Depths.Values.Any(depth => depth > 0))
        {
            await shortlists.AdvanceIdleAsync(cancellation);
            await queue.IssueTicketIfNeededAsync();
        }

        await webhooks.EnqueueOverdueAsync(cancellation);
    }

    /// <summary>
    /// A run that this process holds has not crashed. Its heartbeat is only late, as when a long write locks SQLite.
    /// </summary>
    private async Task RecoverAsync(IQueryable<Run> silent, CancellationToken cancellation)
    {
        List<Run> runs = await silent.Where(run => run.Status == RunStatus.Running).Brief().ToListAsync(cancellation);
        foreach (Run run in runs.FindAll(run => !worker.Holds(run)))
            await lifecycle.RecoverAsync(run);
    }
}
