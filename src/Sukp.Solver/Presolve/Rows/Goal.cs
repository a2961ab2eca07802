namespace Sukp.Solver.Presolve.Rows;

/// <summary>What a model of rows maximises.</summary>
internal enum Goal
{
    Profit,

    /// <summary>The negated weight. The capacity is then no row, but a cutoff.</summary>
    Lightness,
}
