using Sukp.Solver.Model;

namespace Sukp.Solver.Search.LocalSearch;

/// <summary>Improves one position. Several threads call it at once, each with its own arguments.</summary>
public interface ILocalSearch
{
    /// <summary>
    /// Leaves a feasible position with its profit and weight saved, even when the search is stopping.
    /// The selection is scratch space: it arrives in any state, and must be left with nothing frozen.
    /// </summary>
    void Improve(Position position, Selection selection, RandomSource random, SearchContext search);
}
