using Sukp.Solver.Model;

namespace Sukp.Solver.Search.Initialisation;

/// <summary>
/// Always the item with the best ratio, after a random first one, without which all nests would be the same.
/// </summary>
internal sealed class PureGreedyInitialisation : FillingInitialisation
{
    /// <inheritdoc />
    protected override int Pick(Selection selection, RandomSource random) =>
        selection.Count == 0 ? RandomUnchosen(selection, random) : selection.BestToAdd();
}
