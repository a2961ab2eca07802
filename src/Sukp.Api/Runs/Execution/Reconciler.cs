using Hangfire;
using Hangfire.States;
using Hangfire.Storage;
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
    JobStorage jobs,
    RunQueue queue,
    RunJob worker,
    RunLifecycle lifecycle,
    HeldRuns heldRuns,
    WebhookJob webhooks,
    Settings settings,
    ILogger<Reconciler> logger
) : PeriodicService(TimeSpan.FromSeconds(1), logger)
{
    // An experiment's runs get their jobs this many at a time, which keeps submitting and cancelling quick.
    private const int Window = 1000;
    private const int Sample = 10;

    // Time for a submission to enqueue, and for a worker to claim what it fetched.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    /// <summary>
    /// The only process has lost its jobs with its memory, and whatever is still marked as running has crashed.
    /// </summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        if (settings.Postgres is null)
        {
            using TeamScope scope = TeamScope.EnterAll();
            await using SukpDb db = openDb();
            await Queued(db)
                .Where(run => run.EnqueuedAt != null)
                .ExecuteUpdateAsync(set => set.SetProperty(run => run.EnqueuedAt, (DateTime?)null), cancellationToken);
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
            await ReplaceLostJobsAsync(db, cancellation);
            await FeedAsync(db, cancellation);
            await heldRuns.ResumeIdleAsync(cancellation);
        }

        await webhooks.EnqueueOverdueAsync(cancellation);
    }

    private static IQueryable<Run> Queued(SukpDb db) =>
        db.Runs.Where(run => run.Status == RunStatus.Queued && !run.IsHeld);

    /// <summary>
    /// A run that this process holds has not crashed. Its heartbeat is only late, as when a long write locks SQLite.
    /// </summary>
    private async Task RecoverAsync(IQueryable<Run> silent, CancellationToken cancellation)
    {
        List<Run> runs = await silent.Where(run => run.Status == RunStatus.Running).Brief().ToListAsync(cancellation);
        foreach (Run run in runs.FindAll(run => !worker.Holds(run)))
            await lifecycle.RecoverAsync(run);
    }

    /// <summary>
    /// A run whose job is lost stays while others leave, so it is enough to look at the oldest of each kind.
    /// </summary>
    private async Task ReplaceLostJobsAsync(SukpDb db, CancellationToken cancellation)
    {
        DateTime overdue = DateTime.UtcNow - Grace;
        IQueryable<Run> waiting = Queued(db).Where(run => run.EnqueuedAt < overdue).OrderBy(run => run.EnqueuedAt);
        using IStorageConnection hangfire = jobs.GetConnection();
        foreach (
            IQueryable<Run> kind in (IQueryable<Run>[])
                [waiting.Where(run => run.GroupId == null), waiting.Where(run => run.GroupId != null)]
        )
        {
            while (
                (await kind.Take(Sample).Brief().ToListAsync(cancellation)).FindAll(run => IsLost(hangfire, run))
                    is [_, ..] lost
            )
            {
                foreach (Run run in lost)
                    await EnqueueAsync(
                        Queued(db).Where(row => row.EnqueuedAt < overdue),
                        run.Id,
                        Queues.Recovered,
                        cancellation
                    );
            }
        }
    }

    private static bool IsLost(IStorageConnection hangfire, Run run) =>
        run.JobId is null || hangfire.GetStateData(run.JobId)?.Name != EnqueuedState.StateName;

    private async Task FeedAsync(SukpDb db, CancellationToken cancellation)
    {
        IQueryable<Run> jobless = Queued(db).Shown(db).Where(run => run.EnqueuedAt == null);
        int room =
            Window - await Queued(db).CountAsync(run => run.EnqueuedAt != null && run.GroupId != null, cancellation);
        foreach (
            Guid id in await jobless
                .Where(run => run.GroupId == null)
                .OrderBy(run => run.Id)
                .Select(run => run.Id)
                .ToListAsync(cancellation)
        )
            await EnqueueAsync(jobless, id, Queues.Single, cancellation);
        foreach (
            Guid id in await jobless
                .OrderBy(run => run.Id)
                .Select(run => run.Id)
                .Take(Math.Max(room, 0))
                .ToListAsync(cancellation)
        )
            await EnqueueAsync(jobless, id, Queues.Experiments, cancellation);
    }

    /// <summary>
    /// Of several processes that find the same run, only the one whose update takes effect enqueues it.
    /// </summary>
    private async Task EnqueueAsync(IQueryable<Run> still, Guid id, string name, CancellationToken cancellation)
    {
        if (
            await still
                .Where(run => run.Id == id)
                .ExecuteUpdateAsync(set => set.SetProperty(run => run.EnqueuedAt, Ids.Now()), cancellation) > 0
        )
            await queue.TryEnqueueAsync(id, name);
    }
}
