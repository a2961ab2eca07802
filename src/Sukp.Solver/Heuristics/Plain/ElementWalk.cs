using Sukp.Solver.Heuristics.Plain.Selections;
using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// A search over elements: it pays for all that the position's items need, peels that until it fits, and takes a tabu
/// walk that flips elements. Where many items share few elements, it gets past what no single item's flip can.
/// </summary>
/// <param name="patience">Steps without a gain before the walk ends.</param>
/// <param name="tenure">The fewest steps for which a dropped element stays out. The most is 18 more.</param>
internal sealed class ElementWalk(int patience, int tenure) : ILocalSearch
{
    private static readonly LookAhead[] LookAheads = [LookAhead.None, new(6, 1), new(3, 2), new(2, 4)];
    private static readonly float[] Fees = [0, 0, 0, 0.5f, 2, 8];

    /// <inheritdoc />
    public void Improve(Position position, Selection selection, RandomSource random, SearchContext search)
    {
        ElementSelection elements = selection.Elements;
        elements.MoveTo(elements.View.NeededBy(position), DrawLookAhead(random));
        if (Peeling.Peel(elements, search))
            Walk(elements, position, random, search);
        else
            position.CopyFrom(new Position(selection.Problem));
    }

    internal static LookAhead DrawLookAhead(RandomSource random) =>
        LookAheads[random.Next(LookAheads.Length)] with
        {
            Fee = Fees[random.Next(Fees.Length)],
        };

    /// <summary>
    /// From a selection that fits. Leaves it at the walk's best, and the items that this serves in the position.
    /// </summary>
    internal void Walk(ElementSelection elements, Position served, RandomSource random, SearchContext search)
    {
        Position best = new(elements.View.Count);
        TabuWalk.Walk(new ElementMoves(elements), best, patience, tenure, random, search);
        elements.MoveTo(best, elements.LookAhead);
        elements.AssertScores();
        elements.SaveTo(served);
    }
}
