using System.Diagnostics;
using Sukp.Api.Config;

namespace Sukp.Api.Runs.Execution;

/// <summary>
/// Hands out the process's Sukp:Workers solver threads, each time to the fairest waiting run. Workers ask one at a time,
/// so a wide run is not starved by narrow ones.
/// </summary>
internal sealed class Dispatcher(FairOrder order, RunLifecycle lifecycle, RunQueue queue, Settings settings)
{
    private static readonly TimeSpan Recheck = TimeSpan.FromMilliseconds(250);

    // Time for another process to take a wide run, before it makes do with the threads that are free here.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly Lock _asking = new();
    private readonly object _threads = new();
    private int _free = settings.Workers;
    private (Guid Run, long Since) _front;

    /// <summary>Blocks while the fairest run needs more threads than are free. Null when there is nothing to start.</summary>
    public Turn? ClaimNext(CancellationToken shutdown)
    {
        lock (_asking)
        {
            while (!shutdown.IsCancellationRequested && order.NextAsync().GetAwaiter().GetResult() is Turn wanted)
            {
                Turn turn = NarrowedIfOverdue(wanted);
                if (Volatile.Read(ref _free) < turn.Threads)
                    WaitForThreads(turn.Threads);
                else if (!shutdown.IsCancellationRequested && TryClaim(turn))
                    return turn;
            }

            return null;
        }
    }

    public void Release(Turn turn, TimeSpan time)
    {
        order.Charge(turn, time);
        lock (_threads)
        {
            _free += turn.Threads;
            Monitor.Pulse(_threads);
        }
    }

    /// <summary>Threads that are kept for a wide run stand idle, which no other team should have to wait for.</summary>
    private Turn NarrowedIfOverdue(Turn turn)
    {
        if (_front.Run != turn.Run.Id)
            _front = (turn.Run.Id, Stopwatch.GetTimestamp());

        bool isOverdue = turn.IsContested && Stopwatch.GetElapsedTime(_front.Since) > Patience;
        return isOverdue ? turn with { Threads = Math.Clamp(Volatile.Read(ref _free), 1, turn.Threads) } : turn;
    }

    private bool TryClaim(Turn turn)
    {
        using TeamScope scope = TeamScope.Enter(turn.Run.Team);
        if (!lifecycle.ClaimAsync(turn.Run, turn.Threads).GetAwaiter().GetResult())
            return false;

        order.NoteStart(turn);
        lock (_threads)
            _free -= turn.Threads;
        return true;
    }

    /// <summary>Meanwhile another process may have room for the run, or a fairer run may come.</summary>
    private void WaitForThreads(int threads)
    {
        queue.IssueTicket();
        lock (_threads)
        {
            if (_free < threads)
                Monitor.Wait(_threads, Recheck);
        }
    }
}
