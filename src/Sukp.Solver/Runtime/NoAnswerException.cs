using Sukp.Solver.Model;

namespace Sukp.Solver;

/// <summary>An answer was asked of a result that has none. The input was sound.</summary>
public sealed class NoAnswerException(Outcome outcome, IReadOnlyList<Condition>? conflict)
    : InvalidOperationException(
        outcome != Outcome.Infeasible ? "No plan was found within the limits, and none was ruled out."
        : conflict is null ? "No plan meets these conditions."
        : $"No plan meets these conditions: {string.Join("; ", conflict.Select(part => part.Description))}."
    )
{
    /// <summary>Infeasible where it is proven that there is none, and else unknown.</summary>
    public Outcome Outcome => outcome;

    /// <summary>For infeasible: a few conditions that cannot hold together.</summary>
    public IReadOnlyList<Condition>? Conflict => conflict;
}
