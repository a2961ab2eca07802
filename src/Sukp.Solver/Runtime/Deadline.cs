namespace Sukp.Solver.Runtime;

/// <summary>
/// Ends a run on time. On a large instance one pass, such as building a table, takes longer than a stop may. Such a
/// search gets a thread of its own, which is left to finish that pass while the caller returns with the best answer.
/// </summary>
internal static class Deadline
{
    // From this size on, a pass may take tens of milliseconds.
    private const int LargeSize = 200_000;

    private static readonly TimeSpan Look = TimeSpan.FromMilliseconds(10);

    public static void Run(RunControl run, Action work)
    {
        if (run.Question.Size < LargeSize && !run.Question.Instance.HasPrerequisites)
        {
            work();
            return;
        }

        Task working = Task.Factory.StartNew(work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        for (bool overdue = false; Task.WaitAny([working], Look) < 0; overdue = run.IsOutOfTime)
        {
            if (overdue)
                return;
        }

        working.GetAwaiter().GetResult();
    }
}
