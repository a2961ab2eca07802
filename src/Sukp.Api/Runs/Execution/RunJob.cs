using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.RateLimiting;
using Sukp.Api.Config;
using Sukp.Api.Instances;
using Sukp.Api.Runs.Reading;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Runs.Execution;

/// <summary>The Hangfire job. Stored jobs name this type and method, so both keep their names.</summary>
internal sealed partial class RunJob(
    OpenDb openDb,
    InstanceCache instances,
    RunLifecycle lifecycle,
    StoredStudies studies,
    HeldRuns heldRuns,
    RunReader reader,
    ThreadBudget budget,
    Signals signals,
    RunTelemetry telemetry,
    Settings settings,
    IHostApplicationLifetime host,
    ILogger<RunJob> logger
)
{
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    // How long a worker goes on with one study's runs before it returns to the queue, where others may wait.
    private static readonly TimeSpan Stint = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentDictionary<(Guid Run, int Attempt), bool> _inHand = [];

    /// <summary>Whether this process is at work on the run's present attempt.</summary>
    public bool Holds(Run run) => _inHand.ContainsKey((run.Id, run.Attempts));

    /// <summary>
    /// Synchronous, so that it waits on Hangfire's own thread and not on the pool's. A duplicate or stale job does
    /// nothing.
    /// </summary>
    public void Execute(Guid runId, CancellationToken hangfire)
    {
        // Hangfire's token also fires when a job is deleted or fetched twice. Neither concerns the run, whose row alone
        // decides.
        CancellationToken shutdown = host.ApplicationStopping;
        using TeamScope all = TeamScope.EnterAll();
        if (Load(runId) is not Run run)
            return;

        using TeamScope scope = TeamScope.Enter(run.Team);
        int threads = Math.Min(run.Spec.Threads, settings.Workers);
        using RateLimitLease? lease = budget.Take(threads, whileTrue: () =>
            !shutdown.IsCancellationRequested && Load(runId) is not null
        );
        if (shutdown.IsCancellationRequested)
        {
            // Hangfire returns the job to its queue only if this is thrown once it knows of the shutdown too.
            hangfire.WaitHandle.WaitOne(Retry);
            throw new OperationCanceledException(shutdown);
        }

        if (lease is null || !lifecycle.ClaimAsync(run).GetAwaiter().GetResult())
            return;

        if (run.Spec.Entry is null)
            TakeInHand(run, threads, shutdown);
        else
            WorkOnStudy(run, threads, shutdown);
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId} started attempt {Attempt} with {Algorithm}")]
    private static partial void LogStarted(ILogger logger, Guid runId, int attempt, string algorithm);

    [LoggerMessage(LogLevel.Error, "Run {RunId} failed")]
    private static partial void LogFailed(ILogger logger, Guid runId, Exception fault);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} has moved on, so attempt {Attempt} is discarded")]
    private static partial void LogSuperseded(ILogger logger, Guid runId, int attempt);

    /// <summary>
    /// Outlasts a database outage. At a shutdown it gives up, and the run is recovered as after a crash.
    /// </summary>
    private static T Persist<T>(Func<Task<T>> operation, CancellationToken shutdown)
    {
        while (true)
        {
            try
            {
                return operation().GetAwaiter().GetResult();
            }
            catch (Exception fault) when (fault.IsOutage())
            {
                shutdown.ThrowIfCancellationRequested();
                shutdown.WaitHandle.WaitOne(Retry);
            }
        }
    }

    /// <summary>A run of a later format is left alone, and the reconciler offers it again.</summary>
    private Run? Load(Guid id)
    {
        using SukpDb db = openDb();
        return db.Runs.FirstOrDefault(run =>
            run.Id == id && run.Status == RunStatus.Queued && !run.IsHeld && run.Format <= RunFormat.Current
        );
    }

    /// <summary>An explanation's next job goes out first, for another worker. A shortlist's has to wait until last.</summary>
    private void WorkOnStudy(Run first, int threads, CancellationToken shutdown)
    {
        Guid study = first.GroupId!.Value;
        if (first.Spec.GroupKind == GroupKind.Explanation)
            heldRuns.TryEnqueueNextAsync(study).GetAwaiter().GetResult();

        long start = Stopwatch.GetTimestamp();
        for (Run? run = first; run is not null; run = heldRuns.TryClaimNextAsync(run).GetAwaiter().GetResult())
        {
            TakeInHand(run, threads, shutdown);
            if (shutdown.IsCancellationRequested || Stopwatch.GetElapsedTime(start) > Stint)
                break;
        }

        if (first.Spec.GroupKind == GroupKind.Shortlist)
            heldRuns.TryEnqueueNextAsync(study).GetAwaiter().GetResult();
    }

    private void TakeInHand(Run claimed, int threads, CancellationToken shutdown)
    {
        Attempt attempt = new(claimed);
        _inHand[(claimed.Id, attempt.Number)] = true;
        try
        {
            Work(attempt, threads, shutdown);
        }
        finally
        {
            _inHand.TryRemove((claimed.Id, attempt.Number), out _);
        }
    }

    private void Work(Attempt attempt, int threads, CancellationToken shutdown)
    {
        Run run = attempt.Run;
        using Activity? span = telemetry.Started(run);
        LogStarted(logger, run.Id, attempt.Number, run.Spec.Algorithm);
        Func<Task<bool>> conclude;
        try
        {
            (SolveResult result, bool unwanted) = Solve(attempt, threads, shutdown);
            Checkpoint checkpoint = attempt.Join(result);
            bool interrupted = result.StopReason == StopReason.Cancelled && !unwanted;
            conclude = interrupted
                ? () => lifecycle.RequeueAsync(run.Id, attempt.Number, checkpoint, crashed: false)
                : () => lifecycle.EndAsync(run, attempt.Number, checkpoint, result.StopReason);
            if (!interrupted)
                telemetry.Solved(run, checkpoint.Figures.ElapsedSeconds);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            LogFailed(logger, run.Id, fault);
            span?.SetStatus(ActivityStatusCode.Error, fault.Message);
            string error = fault.IsOutOfMemory() ? MemoryShortage.OfRun : fault.Message;
            conclude = () => lifecycle.EndAsync(run, attempt.Number, null, null, error);
        }

        if (!Persist(conclude, shutdown))
            LogSuperseded(logger, run.Id, attempt.Number);
    }

    private (SolveResult Result, bool Unwanted) Solve(Attempt attempt, int threads, CancellationToken shutdown)
    {
        using Heartbeat heartbeat = new(attempt, lifecycle, reader, signals, logger);
        using CancellationTokenSource done = new(),
            stop = CancellationTokenSource.CreateLinkedTokenSource(heartbeat.Stop, shutdown);
        Task beating = heartbeat.BeatAsync(done.Token);
        SolveResult? result = null;
        try
        {
            Instance instance = Persist(
                () => instances.GetAsync(attempt.Run.InstanceId, CancellationToken.None),
                shutdown
            );
            if (attempt.Run.Spec.GroupKind != GroupKind.Experiment)
                (attempt.Guidance, attempt.StudiedAnswer) = Persist(() => studies.GuideAsync(attempt.Run), shutdown);
            SukpSolver solver = new(instance, attempt.Options(threads, settings.Limits));
            heartbeat.Watch(solver);
            result = Background.Run(() => solver.Run(stop.Token));
            return (result, heartbeat.Stop.IsCancellationRequested);
        }
        finally
        {
            done.Cancel();
            beating.GetAwaiter().GetResult();
            if (result is null)
                heartbeat.SaveLastAsync().GetAwaiter().GetResult();
        }
    }
}
