using Sukp.Solver.Algorithms;
using Sukp.Solver.Baselines;
using Sukp.Solver.Portfolio;

namespace Sukp.Solver.Exact;

/// <summary>Every algorithm: the two that prove their answers, the MLCSBO family, and the research baselines.</summary>
public static class AlgorithmCatalog
{
    /// <summary><c>auto</c>: the best answer and a bound, with nothing to tune.</summary>
    public static Algorithm Auto { get; } = PortfolioAlgorithm.Auto;

    /// <summary><c>exact</c>: branch and bound, with nearly all the time spent on the proof.</summary>
    public static Algorithm Exact { get; } = PortfolioAlgorithm.Exact;

    /// <summary>All of them, <see cref="Auto"/> first.</summary>
    public static IReadOnlyList<Algorithm> All { get; } = [Auto, Exact, .. MlcsboFamily.All, .. ResearchBaselines.All];

    /// <summary>The algorithm of that name, or <see cref="Auto"/> for null.</summary>
    /// <exception cref="InvalidInputException">There is none.</exception>
    public static Algorithm Find(string? name) =>
        All.FirstOrDefault(algorithm => algorithm.Name.Equals(name ?? Auto.Name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException(
            "algorithm",
            $"Expected one of {string.Join(", ", All.Select(algorithm => algorithm.Name))}, found {Excerpt.Of(name)}."
        );
}
