using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>What one capacity buys.</summary>
public sealed record CurvePoint
{
    /// <summary>The most that the answer may weigh.</summary>
    public required decimal Capacity { get; init; }

    /// <summary>What is proven at this capacity.</summary>
    public required Outcome Outcome { get; init; }

    /// <summary>The best answer of any point that fits, so that a curve never falls. Null where none does.</summary>
    public required Solution? Answer { get; init; }

    /// <summary>A profit that nothing within the capacity can exceed, where one is known.</summary>
    public required decimal? UpperBound { get; init; }
}
