namespace Sukp.Solver.Portfolio;

/// <summary>What a portfolio gives its time to.</summary>
internal enum Emphasis
{
    /// <summary>Whichever subsolver is making progress.</summary>
    Balanced,

    /// <summary>The tree, and the heuristics that follow its relaxation.</summary>
    Proof,
}
