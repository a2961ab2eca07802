using System.Collections.Concurrent;
using Hangfire;
using Hangfire.Common;
using Hangfire.States;
using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Storage;

namespace Sukp.Api.Runs.Execution;

/// <summary>
/// Keeps each team's queue within its limit, and wakes workers with tickets: Hangfire jobs that name no run. One waiting
/// ticket is enough, since the worker that gets it issues the next.
/// </summary>
internal sealed partial class RunQueue(
    OpenDb openDb,
    JobStorage storage,
    IBackgroundJobClient jobs,
    Signals signals,
    Settings settings,
    ILogger<RunQueue> logger
)
{
    private readonly ConcurrentDictionary<string, int> _depths = new(
        settings.Teams.Keys.Append(TeamScope.Default).Select(team => KeyValuePair.Create(team, 0))
    );

    // A count misses runs that are just being stored, so it may only raise these. They fall when they say "full".
    private readonly ConcurrentDictionary<string, int> _estimates = [];

    /// <summary>Each team's queued runs at the last count.</summary>
    public IReadOnlyDictionary<string, int> Depths => _depths;

    public async Task CountAsync()
    {
        await using SukpDb db = openDb();
        Dictionary<string, int> counts = await Queued(db)
            .GroupBy(run => run.Team, (team, runs) => new { team, Count = runs.Count() })
            .ToDictionaryAsync(row => row.team, row => row.Count);
        foreach (string team in _depths.Keys.Union(counts.Keys))
        {
            int count = _depths[team] = counts.GetValueOrDefault(team);
            _estimates.AddOrUpdate(team, count, (_, estimate) => Math.Max(estimate, count));
        }
    }

    /// <summary>
    /// Counting a long queue is slow, so a submission counts only where the estimate says that it is full.
    /// </summary>
    public async Task ReserveAsync(int runs)
    {
        int limit = settings.Limits.MaxQueuedRuns;
        int Add() => _estimates.AddOrUpdate(TeamScope.Team, runs, (_, depth) => depth + runs);
        if (Add() <= limit)
            return;

        await using SukpDb db = openDb();
        _estimates[TeamScope.Team] = await Queued(db).CountAsync();
        if (Add() > limit)
            throw new Refusal(
                ProblemCode.QueueFull,
                $"Over the limit of {limit:N0} queued runs for your team (MaxQueuedRuns). Try again when some have finished."
            );
    }

    /// <summary>Call it after the commit. The run is safe in its row even if this fails.</summary>
    public void IssueTicket() => IssueTicketAsync(() => Task.FromResult(true)).GetAwaiter().GetResult();

    /// <summary>Only if a run waits whose team has threads to spare.</summary>
    public Task IssueTicketIfNeededAsync() =>
        IssueTicketAsync(async () =>
        {
            await using SukpDb db = openDb();
            return (await db.TeamLoadsAsync()).Exists(team => team.CanStart(threads: 1));
        });

    private static IQueryable<Run> Queued(SukpDb db) => db.Runs.Where(run => run.Status == RunStatus.Queued);

    [LoggerMessage(LogLevel.Warning, "No worker could be woken; the reconciler will try again")]
    private static partial void LogNoTicket(ILogger logger, Exception fault);

    private async Task IssueTicketAsync(Func<Task<bool>> isNeeded)
    {
        try
        {
            if (storage.GetMonitoringApi().EnqueuedCount(Queues.Tickets) > 0 || !await isNeeded())
                return;
            jobs.Create(
                Job.FromExpression<RunJob>(worker => worker.TakeTurns(CancellationToken.None)),
                new EnqueuedState(Queues.Tickets)
            );
            signals.PublishJob();
        }
        catch (Exception fault) when (fault is BackgroundJobClientException || fault.IsOutage())
        {
            LogNoTicket(logger, fault);
        }
    }
}
