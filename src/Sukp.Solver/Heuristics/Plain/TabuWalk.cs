using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// A tabu search that walks back and forth across the capacity, one flip a step:
/// it adds the best item while the selection fits, even if that overfills, and drops the worst while it does not.
/// </summary>
/// <param name="patience">
/// Steps without a gain before the walk ends, plus one for each item that it starts with.
/// </param>
/// <param name="tenure">
/// The fewest steps for which a dropped item stays out. The most is 18 more; an added item stays in for 1 to 3.
/// </param>
internal sealed class TabuWalk(int patience, int tenure) : ILocalSearch
{
    /// <summary>The largest tenure that the tabu list holds.</summary>
    public const int MaxTenure = 100;

    // A walk adds under this many steps to the tenure, and so does each drop.
    private const int Spread = 10;

    // An added item is soon free again, or the walk could not cross back.
    private const int MaxStayIn = 3;

    /// <inheritdoc />
    public void Improve(Position position, Selection selection, RandomSource random, SearchContext search)
    {
        selection.MoveTo(position);
        GreedyRepair.Trim(selection);
        Walk(new ItemMoves(selection), position, patience + (long)selection.Count, tenure, random, search);
    }

    /// <summary>Walks from a selection that fits, and leaves its best in the position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Walk<TMoves>(
        TMoves moves,
        Position position,
        long allowed,
        int tenure,
        RandomSource random,
        SearchContext search
    )
        where TMoves : struct, IMoves
    {
        using BestKeeper<TMoves> best = new(position, moves);
        TabuList<TMoves> tabu = new(moves, stackalloc int[TabuList<TMoves>.Length]);
        SplitMix draws = random.Fork();

        // Short tenures search closely and long ones escape, so each walk draws its own.
        int stayOut = tenure + draws.Below(Spread);

        for (long step = 1, deadline = allowed; step <= deadline; step++)
        {
            tabu.Advance();
            bool adding = moves.Slack >= 0;
            int item = adding
                ? moves.AddThatGains(floor: position.Profit - moves.Profit)
                : moves.DropThatRestores(ceiling: moves.Profit - position.Profit);
            if (item != Selection.None)
                tabu.Pardon(item);
            else
                item = adding ? moves.BestToAdd() : moves.BestToDrop();

            if (item != Selection.None)
            {
                tabu.Forbid(item, adding ? 1 + draws.Below(MaxStayIn) : stayOut + draws.Below(Spread));
                if (best.Flip(item))
                    deadline = step + allowed;
            }

            if (best.ShouldStopAt(step, search))
                break;
        }

        tabu.Clear();
    }
}
