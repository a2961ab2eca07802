using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>What a study's findings together say about one of its questions.</summary>
/// <param name="Best">The finding with the best answer that holds for it, which is also where to start from.</param>
/// <param name="UpperBound">The least bound that holds for it.</param>
/// <param name="Outcome">What is proven of it.</param>
internal sealed record Conclusion<TSource>(Finding<TSource>? Best, decimal? UpperBound, Outcome Outcome)
{
    /// <summary>Without a profit to reach, it holds only for answers that earn as much as the best.</summary>
    public decimal? WeightLowerBound { get; init; }
}
