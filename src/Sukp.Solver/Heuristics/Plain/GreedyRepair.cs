using System.Buffers;
using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// The paper's cleanSol: drops the items with the worst ratio until the rest fit, then refills by the same ratio.
/// </summary>
internal sealed class GreedyRepair : ILocalSearch
{
    /// <inheritdoc />
    public void Improve(Position position, Selection selection, RandomSource random, SearchContext search)
    {
        selection.MoveTo(position);
        Trim(selection);
        Refill(selection, search);
        selection.SaveTo(position);
    }

    /// <summary>Repairs a position that came from outside the loop, and offers it.</summary>
    internal static Position Adopt(Position position, SearchContext search)
    {
        new GreedyRepair().Improve(position, Selection.For(search.Problem), new RandomSource(search.Seed, 0), search);
        search.Offer(position);
        return position;
    }

    internal static void Trim(Selection selection)
    {
        while (selection.Slack < 0)
            selection.Flip(selection.BestToDrop());
    }

    private static void Refill(Selection selection, SearchContext search)
    {
        // An item that does not fit now never will as the selection grows, so it is set aside.
        int[] aside = ArrayPool<int>.Shared.Rent(selection.Problem.ItemCount);
        int asideCount = 0;
        for (
            int step = 1;
            !search.ShouldStopAt(step) && selection.BestToAdd() is not Selection.None and int item;
            step++
        )
        {
            if (selection.AddCost(item) <= selection.Slack)
                selection.Flip(item);
            else if (selection.RichestThatFits(floor: 0) != Selection.None)
                selection.SetFrozen(aside[asideCount++] = item, true);
            else
                break;
        }

        foreach (int item in aside.AsSpan(0, asideCount))
            selection.SetFrozen(item, false);
        ArrayPool<int>.Shared.Return(aside);
    }
}
