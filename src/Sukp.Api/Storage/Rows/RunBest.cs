using Sukp.Solver.Model;

namespace Sukp.Api.Storage;

/// <summary>The figures of the best answer so far.</summary>
internal sealed record RunBest(decimal Profit, decimal Weight, double FoundAtSeconds, bool? ReachesMinProfit);

/// <summary>How far a search has come, with an answer or without. The outcome is decided in exact numbers.</summary>
internal sealed record SearchFigures(
    Outcome Outcome,
    double ElapsedSeconds,
    long Iterations,
    decimal? UpperBound,
    decimal? WeightLowerBound
);
