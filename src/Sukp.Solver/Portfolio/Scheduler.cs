using System.Runtime.ExceptionServices;
using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>
/// Gives each thread subsolvers of its own, and each turn to the subsolver that is furthest behind its share of the time.
/// </summary>
internal sealed class Scheduler(SearchContext search, Func<int, Subsolver[]> subsolversOf, Func<bool> hasBound)
{
    /// <summary>As many as a generation of <c>mlcsbo-tabu</c> has nests.</summary>
    private const int TurnsPerIteration = 16;

    private long _turns;
    private volatile ExceptionDispatchInfo? _failure;

    public void Run()
    {
        Thread[] helpers = new Thread[search.Threads - 1];
        for (int index = 0; index < helpers.Length; index++)
        {
            int thread = index + 1;
            helpers[index] = new Thread(() => Work(thread)) { IsBackground = true, Name = "Sukp plan" };
            helpers[index].Start();
        }

        Work(0);
        foreach (Thread helper in helpers)
            helper.Join();
        _failure?.Throw();
    }

    private void Work(int thread)
    {
        try
        {
            Subsolver[] subsolvers = subsolversOf(thread);
            while (_failure is null && !search.ShouldStop())
            {
                if (!TakeTurn(subsolvers))
                    Thread.Sleep(1);
                else if (
                    Interlocked.Increment(ref _turns) % TurnsPerIteration == 0
                    && hasBound()
                    && !search.ShouldStop()
                )
                    search.CompleteIteration();
            }
        }
        catch (Exception failure)
        {
            _failure ??= ExceptionDispatchInfo.Capture(failure);
        }
    }

    /// <summary>Where the subsolver that is due has nothing to do, the next one goes.</summary>
    private bool TakeTurn(Subsolver[] subsolvers)
    {
        double now = search.Seconds;
        Span<double> dues = stackalloc double[subsolvers.Length];
        for (int index = 0; index < subsolvers.Length; index++)
            dues[index] = subsolvers[index].SpentSeconds / subsolvers[index].Weight(now);

        while (true)
        {
            int next = 0;
            for (int index = 1; index < subsolvers.Length; index++)
                next = dues[index] < dues[next] ? index : next;
            if (double.IsPositiveInfinity(dues[next]))
                return false;
            if (subsolvers[next].TakeTurn())
            {
                subsolvers[next].SpentSeconds += search.Seconds - now;
                return true;
            }

            dues[next] = double.PositiveInfinity;
        }
    }
}
