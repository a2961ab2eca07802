using Sukp.Solver.Heuristics.Plain.Selections;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// One thread's element walks. The first starts from all elements, peeled. Later ones start from one item, or from
/// the best answer with a few items added or a few elements exchanged.
/// </summary>
internal sealed class ElementSearch(SearchContext search, Selection selection, RandomSource random)
{
    // The most items or elements that a start changes in the best answer.
    private const int LargestKick = 8;

    private readonly Position _found = new(search.Problem);
    private readonly ElementWalk _walk = new(patience: 200, tenure: 2);
    private bool _started;

    /// <summary>Returns the profit that it reached.</summary>
    public long Step()
    {
        ElementSelection elements = selection.Elements;
        if (_started)
            elements.MoveTo(DrawStart(elements.View), ElementWalk.DrawLookAhead(random));
        _started = true;
        if (!Peeling.Peel(elements, search))
            return 0;

        _walk.Walk(elements, _found, random, search);
        search.Offer(_found);
        return _found.Profit;
    }

    private Position DrawStart(ElementView view)
    {
        int kind = random.Next(3);
        Position items = kind == 0 ? new Position(search.Problem) : search.Best.Clone();
        int kicks = kind == 0 ? 1 : 1 + random.Next(LargestKick);
        for (int kick = 0; kind < 2 && kick < kicks; kick++)
            FlipOne(items, search.Problem.ItemCount, chosen: false);

        Position elements = view.NeededBy(items);
        for (int kick = 0; kind == 2 && kick < kicks; kick++)
        {
            FlipOne(elements, view.Count, chosen: false);
            FlipOne(elements, view.Count, chosen: true);
        }

        return elements;
    }

    private void FlipOne(Position position, int count, bool chosen) =>
        position.Flip(position.Draw(count, chosen, random));
}
