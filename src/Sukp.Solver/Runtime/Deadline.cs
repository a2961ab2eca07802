using Sukp.Solver.Model;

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
        if (!IsLarge(run.Question) && !run.Question.Instance.HasPrerequisites)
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

    public static bool IsLarge(PosedQuestion question) => SizeOf(question) >= LargeSize;

    private static long SizeOf(PosedQuestion question) =>
        (long)question.Instance.ItemCount
        + question.Instance.ElementCount
        + question.Instance.PairCount
        + (question.Instance.AnyOfs?.PairCount ?? 0)
        + (question.Instance.ItemRequires?.PairCount ?? 0)
        + question.Instance.Budgets.Sum(budget => (long)budget.Elements.Length)
        + question.Rules.Items.PairCount
        + question.Rules.Elements.PairCount;
}
