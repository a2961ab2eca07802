using Sukp.Solver.Model;

namespace Sukp.Solver.Search.Initialisation;

/// <summary>
/// Starts for a repair that peels. With probability β it is one random item, to grow from. Otherwise it is a random
/// share of all items, at least half, which overfills and is peeled down to its densest part.
/// </summary>
internal sealed class PeelingInitialisation(double beta) : IInitialisation
{
    /// <inheritdoc />
    public void Build(Position position, Selection selection, RandomSource random, SearchContext search)
    {
        Array.Clear(position.Words);
        int count = selection.Problem.ItemCount;
        if (random.NextDouble() < beta)
        {
            position.Flip(random.Next(count));
            return;
        }

        double share = (1 + random.NextDouble()) / 2;
        for (int item = 0; item < count; item++)
        {
            if (random.NextDouble() < share)
                position.Flip(item);
        }
    }
}
