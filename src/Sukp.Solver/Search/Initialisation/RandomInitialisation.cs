using Sukp.Solver.Model;

namespace Sukp.Solver.Search.Initialisation;

/// <summary>Every item is as likely as any other.</summary>
internal sealed class RandomInitialisation : FillingInitialisation
{
    /// <inheritdoc />
    protected override int Pick(Selection selection, RandomSource random) => RandomUnchosen(selection, random);
}
