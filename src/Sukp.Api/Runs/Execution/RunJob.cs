using System.Collections.Concurrent;
using System.Diagnostics;
using Sukp.Api.Config;
using Sukp.Api.Instances;
using Sukp.Api.Runs.Reading;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Runs.Execution;

/// <summary>The Hangfire job. Stored jobs name this type and its method, so both keep their names.</summary>
internal sealed partial class RunJob(
    InstanceCache instances,
    RunLifecycle lifecycle,
    StoredStudies studies,
    ShortlistSteps shortlists,
    RunReader reader,
    Dispatcher dispatcher,
    RunQueue queue,
    Signals signals,
    RunTelemetry telemetry,
    Settings settings,
    IHostApplicationLifetime host,
    ILogger<RunJob> logger
)
{
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<(Guid Run, int Attempt), bool> _held = [];

    /// <summary>Whether this process is at work on the run's present attempt.</summary>
    public bool Holds(Run run) => _held.ContainsKey((run.Id, run.Attempts));

    /// <summary>
    /// A ticket: solves the fairest waiting run, again and again until none is left. Synchronous, so that it waits on
    /// Hangfire's own thread and not on the pool's.
    /// </summary>
    public void TakeTurns(CancellationToken hangfire)
    {
        // Hangfire's token also fires when a job is deleted or fetched twice. Neither concerns a run, whose row alone
        // decides.
        CancellationToken shutdown = host.ApplicationStopping;
        while (dispatcher.ClaimNext(shutdown) is Turn turn)
            Take(turn, shutdown);

        if (shutdown.IsCancellationRequested)
        {
            // Hangfire returns the job to its queue only if this is thrown once it knows of the shutdown too.
            hangfire.WaitHandle.WaitOne(Retry);
            throw new OperationCanceledException(shutdown);
        }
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

    private void Take(Turn turn, CancellationToken shutdown)
    {
        using TeamScope scope = TeamScope.Enter(turn.Run.Team);
        long start = Stopwatch.GetTimestamp();
        Attempt attempt = new(turn.Run);
        _held[(turn.Run.Id, attempt.Number)] = true;
        try
        {
            queue.IssueTicketIfNeededAsync().GetAwaiter().GetResult();
            Work(attempt, turn.Threads, shutdown);
        }
        finally
        {
            _held.TryRemove((turn.Run.Id, attempt.Number), out _);
            dispatcher.Release(turn, Stopwatch.GetElapsedTime(start));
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
        else if (run.GroupKind == GroupKind.Shortlist)
            shortlists.TryAdvanceAsync(run.GroupId!.Value).GetAwaiter().GetResult();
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
            if (attempt.Run.GroupKind is not (null or GroupKind.Experiment))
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
