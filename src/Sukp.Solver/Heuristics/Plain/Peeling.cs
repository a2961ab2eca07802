using Sukp.Solver.Heuristics.Plain.Selections;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>Makes a set of elements fit by dropping the one with the least score per weight, again and again.</summary>
internal static class Peeling
{
    /// <summary>False if the search is to stop before they fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Peel(ElementSelection selection, SearchContext search)
    {
        for (long step = 1; selection.Slack < 0; step++)
        {
            selection.Flip(selection.BestToDrop());
            if (search.ShouldStopAt(step))
                break;
        }

        return selection.Slack >= 0;
    }
}
