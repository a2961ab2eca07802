namespace Sukp.Solver.Proving;

/// <summary>What became of a node when it was bounded.</summary>
internal enum Verdict
{
    /// <summary>Nothing in it beats the cutoff.</summary>
    Closed,

    /// <summary>More work on it alone would not close it, so it must be split.</summary>
    Stalled,

    /// <summary>It is worth another step.</summary>
    Falling,
}
