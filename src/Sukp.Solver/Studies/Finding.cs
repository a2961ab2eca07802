using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>
/// What one solve of a study came to. The answer itself stays with its source, which may be a result or a stored run.
/// The profit is rounded down, and the weight and the bound up; all three may be unknown.
/// </summary>
internal sealed record Finding<TSource>(
    TSource Source,
    Question Question,
    Outcome Outcome,
    decimal? Profit,
    decimal? Weight,
    decimal? UpperBound
);

/// <summary>What a study's findings together say about one of its questions.</summary>
/// <param name="Best">The finding with the best answer that holds for it, which is also where to start from.</param>
/// <param name="UpperBound">The least bound that holds for it.</param>
/// <param name="Outcome">What is proven of it.</param>
internal sealed record Conclusion<TSource>(Finding<TSource>? Best, decimal? UpperBound, Outcome Outcome);
