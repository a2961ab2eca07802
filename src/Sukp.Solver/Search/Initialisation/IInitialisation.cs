using Sukp.Solver.Model;

namespace Sukp.Solver.Search.Initialisation;

/// <summary>Builds a nest from nothing. Several threads call it at once.</summary>
public interface IInitialisation
{
    /// <summary>
    /// Overwrites the position. It may overfill: repair follows. The selection is scratch space, in any state.
    /// </summary>
    void Build(Position position, Selection selection, RandomSource random, SearchContext search);
}
