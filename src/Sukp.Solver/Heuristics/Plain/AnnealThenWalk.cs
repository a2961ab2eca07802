using Sukp.Solver.Model;

namespace Sukp.Solver.Search.LocalSearch;

/// <summary>
/// Anneals a share of the nests before their tabu walk. Annealing wins where items share few elements, and the walk
/// alone where they share many.
/// </summary>
public sealed class AnnealThenWalk(Annealing annealing, double share, TabuWalk walk) : ILocalSearch
{
    /// <inheritdoc />
    public void Improve(Position position, Selection selection, RandomSource random, SearchContext search)
    {
        if (random.NextDouble() < share)
            annealing.Improve(position, selection, random, search);
        walk.Improve(position, selection, random, search);
    }
}
