using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>The best answer to a changed question, beside a run's own. With no answer, its figures are null.</summary>
public sealed record Alternative
{
    /// <summary>What is proven of the changed question.</summary>
    public required Outcome Outcome { get; init; }

    /// <summary>The answer itself.</summary>
    public Solution? Answer { get; init; }

    /// <summary>Its profit.</summary>
    public decimal? Profit { get; init; }

    /// <summary>Its weight.</summary>
    public decimal? Weight { get; init; }

    /// <summary>
    /// The <see cref="LostProfit"/>, or for the least weight the <see cref="AddedWeight"/>. It may be negative where a
    /// pin was lifted, or the run's own answer is unproven.
    /// </summary>
    public decimal? Loss { get; init; }

    /// <summary>The run's profit, less this one.</summary>
    public decimal? LostProfit { get; init; }

    /// <summary>This weight, less the run's.</summary>
    public decimal? AddedWeight { get; init; }

    /// <summary>What it gains and gives up beside the run's own answer.</summary>
    public Changes? Changes { get; init; }

    /// <summary>A profit that no answer to the changed question can exceed, where one is known.</summary>
    public decimal? UpperBound { get; init; }

    /// <summary>For the least weight: no such answer with the profit that is asked for weighs less.</summary>
    public decimal? WeightLowerBound { get; init; }

    /// <summary>Where it is infeasible: a few conditions that cannot hold together.</summary>
    public IReadOnlyList<Condition>? Conflict { get; init; }
}
