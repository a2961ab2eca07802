using Sukp.Api.Runs.Reading;
using Sukp.Api.Storage;
using Sukp.Solver;

namespace Sukp.Api.Runs.Execution;

/// <summary>
/// Runs beside a solver, so that the solver never waits for the database: saves its best, shows that it lives, and
/// stops it when the row says so.
/// </summary>
internal sealed partial class Heartbeat(
    Attempt attempt,
    RunLifecycle lifecycle,
    RunReader reader,
    Signals signals,
    ILogger logger
) : IDisposable
{
    // The first answer is saved early; short runs are over before even that.
    private static readonly TimeSpan FirstBeat = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _stop = new();
    private readonly Signals.Subscription _changes = signals.Subscribe(attempt.Run.Id);
    private volatile SukpSolver? _solver;
    private object? _savedSolution;

    /// <summary>Cancelled when the user cancels, or another attempt has taken the run over.</summary>
    public CancellationToken Stop => _stop.Token;

    public void Watch(SukpSolver solver) => _solver = solver;

    public async Task BeatAsync(CancellationToken done)
    {
        long due = Environment.TickCount64 + (long)FirstBeat.TotalMilliseconds;
        while (true)
        {
            await _changes.WaitAsync(TimeSpan.FromMilliseconds(Math.Max(0, due - Environment.TickCount64)), done);
            if (done.IsCancellationRequested)
                return;

            bool beat = Environment.TickCount64 >= due;
            due = beat ? Environment.TickCount64 + (long)Interval.TotalMilliseconds : due;

            // Saving signals a change, so each beat is followed by a look at the row.
            await TryAsync(beat ? SaveAsync : IsWantedAsync);
        }
    }

    /// <summary>Keeps what a failed solver found since the last beat. Call it once the beats have ended.</summary>
    public Task SaveLastAsync() => TryAsync(SaveAsync);

    public void Dispose()
    {
        _changes.Dispose();
        _stop.Dispose();
    }

    [LoggerMessage(LogLevel.Warning, "Run {RunId} could not be saved this time: {Cause}")]
    private static partial void LogMissed(ILogger logger, Guid runId, string cause);

    private async Task TryAsync(Func<Task<bool>> isStillHeld)
    {
        try
        {
            if (!await isStillHeld())
                await _stop.CancelAsync();
        }
        catch (Exception fault)
        {
            LogMissed(logger, attempt.Run.Id, fault.GetBaseException().Message);
        }
    }

    private async Task<bool> SaveAsync()
    {
        SolveResult? result = _solver?.Snapshot();
        Checkpoint? checkpoint = result is null ? null : attempt.Join(result);
        bool held = await lifecycle.SaveAsync(
            attempt.Run.Id,
            attempt.Number,
            result?.Answer == _savedSolution && checkpoint is not null ? checkpoint with { Answer = null } : checkpoint
        );
        _savedSolution = result?.Answer;
        return held;
    }

    private async Task<bool> IsWantedAsync() => !(await reader.FindAsync(attempt.Run.Id)).CancelRequested;
}
