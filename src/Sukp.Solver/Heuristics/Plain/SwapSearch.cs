using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// The paper's Algorithm 3: tries T swaps of a chosen item for an unchosen one, none twice, and keeps those that gain
/// and fit.
/// </summary>
internal sealed class SwapSearch(int swaps) : ILocalSearch
{
    /// <inheritdoc />
    public void Improve(Position position, Selection selection, RandomSource random, SearchContext search)
    {
        selection.MoveTo(position);
        GreedyRepair.Trim(selection);
        int[] chosen = [.. Enumerable.Range(0, selection.Problem.ItemCount).Where(selection.Contains)];
        int[] others = [.. Enumerable.Range(0, selection.Problem.ItemCount).Where(item => !selection.Contains(item))];
        long count = Math.Min(swaps, (long)chosen.Length * others.Length);
        HashSet<(int, int)> tried = [];
        while (tried.Count < count && !search.ShouldStopAt(tried.Count))
        {
            (int leaving, int entering) = (random.Next(chosen.Length), random.Next(others.Length));
            if (tried.Add((leaving, entering)) && TrySwap(selection, chosen[leaving], others[entering]))
                (chosen[leaving], others[entering]) = (others[entering], chosen[leaving]);
        }

        selection.SaveTo(position);
    }

    private static bool TrySwap(Selection selection, int leaving, int entering)
    {
        ReadOnlySpan<long> profits = selection.Problem.Profits;
        if (
            profits[entering] <= profits[leaving]
            || selection.AddCost(entering) > selection.Slack + selection.Release(leaving)
        )
            return false;

        // Dropping may raise the add cost, where the two share elements.
        selection.Flip(leaving);
        bool fits = selection.AddCost(entering) <= selection.Slack;
        selection.Flip(fits ? entering : leaving);
        return fits;
    }
}
