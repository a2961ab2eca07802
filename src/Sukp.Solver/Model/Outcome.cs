namespace Sukp.Solver.Model;

/// <summary>How a question came out. It is decided in exact numbers, whatever the rounding of what is shown.</summary>
public enum Outcome
{
    /// <summary>No answer was found, and none was ruled out.</summary>
    Unknown,

    /// <summary>There is an answer, and there may be a better one.</summary>
    Feasible,

    /// <summary>It is proven that no answer is better.</summary>
    Optimal,

    /// <summary>It is proven that there is no answer.</summary>
    Infeasible,
}
