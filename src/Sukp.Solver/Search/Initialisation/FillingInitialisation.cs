using Sukp.Solver.Model;

namespace Sukp.Solver.Search.Initialisation;

/// <summary>Adds one item after another to an empty knapsack until it is full.</summary>
internal abstract class FillingInitialisation : IInitialisation
{
    /// <inheritdoc />
    public void Build(Position position, Selection selection, RandomSource random, SearchContext search)
    {
        Array.Clear(position.Words);
        selection.MoveTo(position);
        while (
            selection.Slack > 0
            && selection.Count < selection.Problem.ItemCount
            && !search.ShouldStopAt(selection.Count + 1)
        )
            selection.Flip(Pick(selection, random));
        selection.SaveTo(position);
    }

    /// <summary>An unchosen item, uniformly.</summary>
    protected static int RandomUnchosen(Selection selection, RandomSource random)
    {
        int item;
        do item = random.Next(selection.Problem.ItemCount);
        while (selection.Contains(item));
        return item;
    }

    /// <summary>The next item to add. At least one is unchosen.</summary>
    protected abstract int Pick(Selection selection, RandomSource random);
}
