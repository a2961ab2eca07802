using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Search;

namespace Sukp.Solver.Exact.Proving;

/// <summary>Tries every selection, one flip apart. For a handful of items this proves the optimum before SCIP has started.</summary>
internal static class Enumeration
{
    private const int MaxItems = 14;

    /// <summary>With rounded weights it could miss an answer that just fits.</summary>
    public static bool Suits(Problem problem) => problem.ItemCount <= MaxItems && problem.LowWeights == problem.WeightArray;

    public static void Run(SearchContext search)
    {
        Selection selection = Selection.For(search.Problem);
        Position position = new(search.Problem);
        for (int step = 1; step < 1 << search.Problem.ItemCount; step++)
        {
            if (search.ShouldStopAt(step))
                return;

            selection.Flip(BitOperations.TrailingZeroCount(step));
            if (selection.Slack >= 0 && selection.Profit >= position.Profit)
            {
                selection.SaveTo(position);
                search.Offer(position);
            }
        }

        search.OfferBound(position.Profit);
    }
}
