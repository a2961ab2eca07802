namespace Sukp.Solver.Presolve.Rows;

/// <summary>What a model of rows maximises.</summary>
internal enum Goal
{
    Profit,

    /// <summary>The negated weight. The capacity is then no row, but a cutoff.</summary>
    Lightness,

    /// <summary>As for lightness, but with an objective of 0. Only for a first answer under a capacity that cannot bind.</summary>
    AnyAnswer,
}
