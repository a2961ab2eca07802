using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Query;
using Sukp.Api.Config;
using Sukp.Api.Runs.Webhooks;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Runs.Execution;

/// <summary>
/// Every change of a run's status. Each is a single conditional statement, so it happens at most once, and a frozen
/// process never holds a lock. A method returns false where its condition no longer held.
/// </summary>
internal sealed partial class RunLifecycle(
    OpenDb openDb,
    Signals signals,
    RunQueue queue,
    WebhookJob webhooks,
    RunTelemetry telemetry,
    ILogger<RunLifecycle> logger
)
{
    private const int MaxCrashes = 3;

    /// <summary>Starts the attempt after the one in the given row, unless that would pass its <see cref="TeamLimit"/>.</summary>
    public Task<bool> ClaimAsync(Run seen, int threads) =>
        UpdateAsync(seen.Id, RunStatus.Queued, seen.Attempts, set =>
            set.SetProperty(run => run.Status, RunStatus.Running)
                .SetProperty(run => run.Attempts, seen.Attempts + 1)
                .SetProperty(run => run.Threads, threads)
                .SetProperty(run => run.StartedAt, seen.StartedAt ?? Ids.Now())
                .SetProperty(run => run.HeartbeatAt, _ => DateTime.UtcNow)
                .SetProperty(run => run.SolverVersion, SukpSolver.Version)
        );

    public Task<bool> SaveAsync(Guid id, int attempt, Checkpoint? checkpoint) =>
        UpdateAsync(id, RunStatus.Running, attempt, set =>
            Save(set, checkpoint).SetProperty(run => run.HeartbeatAt, _ => DateTime.UtcNow)
        );

    /// <summary>With a reason the run has succeeded or was cancelled; with an error it has failed.</summary>
    public async Task<bool> EndAsync(
        Run seen,
        int attempt,
        Checkpoint? checkpoint,
        StopReason? reason,
        string? error = null
    )
    {
        RunStatus status = reason switch
        {
            null => RunStatus.Failed,
            StopReason.Cancelled => RunStatus.Cancelled,
            _ => RunStatus.Succeeded,
        };
        if (
            !await UpdateAsync(seen.Id, RunStatus.Running, attempt, set =>
                End(Save(set, checkpoint), status, reason).SetProperty(run => run.Error, error)
            )
        )
            return false;

        LogEnded(logger, seen.Id, status, attempt);
        telemetry.Ended(seen.Team, status);
        if (seen.Spec.WebhookUrl is not null)
            webhooks.TryEnqueue(seen.Id);
        return true;
    }

    /// <summary>Puts a running run at the front of its team's queue: after a clean shutdown, or a crash.</summary>
    public async Task<bool> RequeueAsync(Guid id, int attempt, Checkpoint? checkpoint, bool crashed)
    {
        bool requeued = await UpdateAsync(id, RunStatus.Running, attempt, set =>
            Save(set, checkpoint)
                .SetProperty(run => run.Status, RunStatus.Queued)
                .SetProperty(run => run.Crashes, run => run.Crashes + (crashed ? 1 : 0))
        );
        if (requeued)
        {
            LogRequeued(logger, id, attempt, crashed ? "its worker fell silent" : "its worker shut down");
            queue.IssueTicket();
        }

        return requeued;
    }

    public async Task RecoverAsync(Run silent)
    {
        bool recovered =
            silent.CancelRequested ? await EndAsync(silent, silent.Attempts, null, StopReason.Cancelled)
            : silent.Crashes + 1 >= MaxCrashes
                ? await EndAsync(
                    silent,
                    silent.Attempts,
                    null,
                    null,
                    $"Its worker crashed {MaxCrashes} times, perhaps for lack of memory. "
                        + "The best answer so far is kept."
                )
            : await RequeueAsync(silent.Id, silent.Attempts, null, crashed: true);
        if (recovered)
            telemetry.Recovered(silent);
    }

    /// <summary>Ends the queued ones at once, and flags the running ones for their workers.</summary>
    public async Task CancelAsync(Expression<Func<Run, bool>> which)
    {
        await using SukpDb db = openDb();
        IQueryable<Run> runs = db.Runs.Where(which);

        // The flag comes first and covers both states, so that a run that moves between them meanwhile is not missed.
        async Task<int> FlagAndEndAsync(IQueryable<Run> batch)
        {
            await batch.Unfinished().ExecuteUpdateAsync(set => set.SetProperty(run => run.CancelRequested, true));
            return await batch
                .Where(run => run.Status == RunStatus.Queued)
                .ExecuteUpdateAsync(set => End(set, RunStatus.Cancelled, StopReason.Cancelled));
        }

        await Deadlocks.RetryAsync(async () =>
            telemetry.Ended(
                TeamScope.Team,
                RunStatus.Cancelled,
                await new LongWrite(db).ChangeAsync(runs, FlagAndEndAsync)
            )
        );

        // A group's queued runs have neither webhooks nor, as a rule, waiters.
        foreach (
            Run run in await runs.Where(run =>
                    run.CancelRequested && (run.Status == RunStatus.Running || run.GroupId == null)
                )
                .Brief()
                .ToListAsync()
        )
        {
            signals.PublishChange(run.Id);
            if (run is { HasEnded: true, WebhookDueAt: not null, WebhookAttempts: 0 })
                webhooks.TryEnqueue(run.Id);
        }
    }

    private static UpdateSettersBuilder<Run> End(UpdateSettersBuilder<Run> set, RunStatus status, StopReason? reason)
    {
        set.SetProperty(run => run.Status, status)
            .SetProperty(run => run.StopReason, reason)
            .SetProperty(run => run.FinishedAt, Ids.Now());
        return status == RunStatus.Succeeded ? set.SetProperty(run => run.Progress, 1) : set;
    }

    private static UpdateSettersBuilder<Run> Save(UpdateSettersBuilder<Run> set, Checkpoint? checkpoint)
    {
        if (checkpoint?.Best is RunBest best)
            set.SetProperty(run => run.Best, best);
        if (checkpoint is not null)
            set.SetProperty(run => run.Figures, checkpoint.Figures);
        if (checkpoint?.Conflict is Condition[] conflict)
            set.SetProperty(run => run.Detail.Conflict, conflict);
        if (checkpoint?.Progress is double progress)
            set.SetProperty(run => run.Progress, progress);
        if (checkpoint?.Answer is (string[] items, var elements, var schedule, TracePoint[] trace))
            set.SetProperty(run => run.Detail.Items, items)
                .SetProperty(run => run.Detail.Elements, elements)
                .SetProperty(run => run.Detail.Schedule, schedule)
                .SetProperty(run => run.Detail.Changes, checkpoint.Changes)
                .SetProperty(run => run.Detail.Trace, trace);
        return set;
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId} ended as {Status} in attempt {Attempt}")]
    private static partial void LogEnded(ILogger logger, Guid runId, RunStatus status, int attempt);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} is queued again after attempt {Attempt}: {Cause}")]
    private static partial void LogRequeued(ILogger logger, Guid runId, int attempt, string cause);

    private async Task<bool> UpdateAsync(Guid id, RunStatus from, int attempt, Action<UpdateSettersBuilder<Run>> change)
    {
        await using SukpDb db = openDb();
        bool changed =
            await db
                .Runs.Where(run => run.Id == id && run.Status == from && run.Attempts == attempt)
                .ExecuteUpdateAsync(change) > 0;
        if (changed)
            signals.PublishChange(id);
        return changed;
    }
}
