using Sukp.Solver.Model;

namespace Sukp.Solver.Search.Initialisation;

/// <summary>
/// The paper's Algorithm 1: the item with the best ratio (equation 3, on its add cost), or with probability β a random
/// one.
/// </summary>
internal sealed class GreedyInitialisation(double beta) : FillingInitialisation
{
    /// <inheritdoc />
    protected override int Pick(Selection selection, RandomSource random) =>
        random.NextDouble() >= beta ? selection.BestToAdd() : RandomUnchosen(selection, random);
}
