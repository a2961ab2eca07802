using System.Collections.Concurrent;
using Hangfire;
using Hangfire.Common;
using Hangfire.States;
using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Storage;

namespace Sukp.Api.Runs.Execution;

/// <summary>Gives committed runs their Hangfire jobs, and keeps each team's queue within its limit.</summary>
internal sealed partial class RunQueue(
    OpenDb openDb,
    IBackgroundJobClient jobs,
    Signals signals,
    Settings settings,
    ILogger<RunQueue> logger
)
{
    private readonly ConcurrentDictionary<string, int> _depths = new(
        settings.Teams.Keys.Append(TeamScope.Default).Select(team => KeyValuePair.Create(team, 0))
    );

    /// <summary>Each team's queued runs at the last count, plus those that this process has accepted since.</summary>
    public IReadOnlyDictionary<string, int> Depths => _depths;

    public async Task CountAsync()
    {
        await using SukpDb db = openDb();
        Dictionary<string, int> counts = await Queued(db)
            .GroupBy(run => run.Team, (team, runs) => new { team, Count = runs.Count() })
            .ToDictionaryAsync(row => row.team, row => row.Count);
        foreach (string team in _depths.Keys.Union(counts.Keys))
            _depths[team] = counts.GetValueOrDefault(team);
    }

    /// <summary>
    /// Counting a long queue is slow, so a submission counts only where the estimate says that it is full.
    /// </summary>
    public async Task ReserveAsync(int runs)
    {
        int limit = settings.Limits.MaxQueuedRuns;
        int Add() => _depths.AddOrUpdate(TeamScope.Team, runs, (_, depth) => depth + runs);
        if (Add() <= limit)
            return;

        await using SukpDb db = openDb();
        _depths[TeamScope.Team] = await Queued(db).CountAsync();
        if (Add() > limit)
            throw Refusal.TooMany(
                $"Over the limit of {limit:N0} queued runs (MaxQueuedRuns). Try again when some have finished."
            );
    }

    /// <summary>The run is safe in its row even if this fails: the reconciler finds it without a job.</summary>
    public async Task TryEnqueueAsync(Guid id, string queue)
    {
        try
        {
            string job = jobs.Create(
                Job.FromExpression<RunJob>(worker => worker.Execute(id, CancellationToken.None)),
                new EnqueuedState(queue)
            );
            signals.PublishJob();
            await using SukpDb db = openDb();
            await db
                .Runs.Where(run => run.Id == id && run.Status == RunStatus.Queued)
                .ExecuteUpdateAsync(set => set.SetProperty(run => run.JobId, job));
        }
        catch (Exception fault) when (fault is BackgroundJobClientException || fault.IsOutage())
        {
            LogNotEnqueued(logger, id, fault);
        }
    }

    private static IQueryable<Run> Queued(SukpDb db) => db.Runs.Where(run => run.Status == RunStatus.Queued);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} has no job yet; the reconciler will give it one")]
    private static partial void LogNotEnqueued(ILogger logger, Guid runId, Exception fault);
}
