using Sukp.Solver.Model;
using Sukp.Solver.Runtime;

namespace Sukp.Api.Storage;

/// <summary>The figures of the best answer so far.</summary>
internal sealed record RunBest(
    decimal Profit,
    decimal Weight,
    double FoundAtSeconds,
    double ElapsedSeconds,
    long Iterations,
    decimal? UpperBound
)
{
    public decimal? WeightLowerBound { get; init; }

    public bool? ReachesMinProfit { get; init; }

    /// <summary>
    /// Decided in exact numbers. Releases 1 and 2 write none, and drop it when they go on with a run, which is why it
    /// is no column of its own.
    /// </summary>
    public Outcome? Outcome { get; init; }

    internal Quality Quality => new(Profit, Weight, UpperBound, WeightLowerBound, ReachesMinProfit);

    internal SearchFigures Figures =>
        new(Outcome ?? Quality.Outcome, ElapsedSeconds, Iterations, UpperBound, WeightLowerBound);

    public RunBest With(SearchFigures figures) =>
        this with
        {
            Outcome = figures.Outcome,
            ElapsedSeconds = Math.Max(figures.ElapsedSeconds, FoundAtSeconds),
            Iterations = figures.Iterations,
            UpperBound = figures.UpperBound,
            WeightLowerBound = figures.WeightLowerBound,
        };
}

/// <summary>How far a search has come, with an answer or without.</summary>
internal sealed record SearchFigures(
    Outcome Outcome,
    double ElapsedSeconds,
    long Iterations,
    decimal? UpperBound,
    decimal? WeightLowerBound
);
