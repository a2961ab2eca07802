using Sukp.Solver.Model;

namespace Sukp.Solver.Exact.Proving;

/// <summary>The part of a problem that the relaxation could not fix, where any better answer must lie.</summary>
internal sealed class Core
{
    private readonly bool[] _paid;

    public Core(Problem problem, bool?[] fixings)
    {
        Problem = problem;
        Taken = new Position(problem);
        Room = problem.Capacity;
        _paid = new bool[problem.ElementCount];
        foreach (int item in Enumerable.Range(0, fixings.Length).Where(item => fixings[item] == true))
        {
            Taken.Flip(item);
            TakenProfit += problem.ProfitArray[item];
            foreach (int element in UnpaidElementsOf(item))
            {
                Room -= problem.LowWeights[element];
                _paid[element] = true;
            }
        }

        Items = [.. Enumerable.Range(0, fixings.Length).Where(item => fixings[item] is null)];
        PairCount = Items.Sum(item => UnpaidElementsOf(item).Count());
    }

    public Problem Problem { get; }

    public int[] Items { get; }

    public int PairCount { get; }

    /// <summary>The items fixed as chosen.</summary>
    public Position Taken { get; }

    public long TakenProfit { get; }

    public long Room { get; }

    public IEnumerable<int> UnpaidElementsOf(int item) => Problem.ElementsOf(item).ToArray().Where(element => !_paid[element]);
}
