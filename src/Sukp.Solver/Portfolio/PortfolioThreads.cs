using System.Runtime.ExceptionServices;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Portfolio;

/// <summary>Runs a stage on all its threads, each with subsolvers of its own.</summary>
/// <param name="stage">The stage.</param>
/// <param name="subsolversOf">Makes them for a thread, on that thread.</param>
/// <param name="isUnderWay">Whether turns count towards iterations yet.</param>
internal sealed class PortfolioThreads(Stage stage, Func<int, Subsolver[]> subsolversOf, Func<bool> isUnderWay)
{
    // As many as a generation of mlcsbo-tabu has nests.
    private const int TurnsPerIteration = 16;

    private long _turns;
    private volatile ExceptionDispatchInfo? _failure;

    public void Run()
    {
        Thread[] helpers = new Thread[stage.Threads - 1];
        for (int index = 0; index < helpers.Length; index++)
        {
            int thread = index + 1;
            helpers[index] = new Thread(() => Work(thread)) { IsBackground = true, Name = "Sukp portfolio" };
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
            Scheduler scheduler = new(stage, subsolversOf(thread));
            while (_failure is null && !stage.ShouldStop())
            {
                if (!scheduler.TakeTurn())
                    Thread.Sleep(1);
                else if (
                    Interlocked.Increment(ref _turns) % TurnsPerIteration == 0
                    && isUnderWay()
                    && !stage.ShouldStop()
                )
                    stage.Run.CompleteIteration();
            }
        }
        catch (Exception failure)
        {
            _failure ??= ExceptionDispatchInfo.Capture(failure);
        }
        finally
        {
            RunControl.Finder = null;
        }
    }
}
