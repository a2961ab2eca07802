using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// Anneals a share of the nests before their tabu walk. Annealing wins where items share few elements, and the walk
/// alone where they share many.
/// </summary>
internal sealed class AnnealThenWalk(Annealing annealing, double share, TabuWalk walk) : ILocalSearch
{
    /// <inheritdoc />
    public void Improve(Position position, Selection selection, RandomSource random, SearchContext search)
    {
        if (random.NextDouble() < share)
            annealing.Improve(position, selection, random, search);
        walk.Improve(position, selection, random, search);
    }
}
