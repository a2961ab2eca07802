namespace Sukp.Solver;

/// <summary>What a run looks for, within the capacity.</summary>
public enum Objective
{
    /// <summary>The most profit.</summary>
    MostProfit,

    /// <summary>
    /// The lightest answer that reaches a profit; with none given, the lightest of the most profitable.
    /// </summary>
    LeastWeight,
}
