using Sukp.Solver.Model;
using Sukp.Solver.Runtime;
using Sukp.Solver.Stopping;

namespace Sukp.Solver;

/// <summary>A new best answer, and when it came.</summary>
/// <param name="Seconds">Wall time from the solver's start.</param>
/// <param name="Iteration">The iterations finished by then.</param>
/// <param name="Profit">The new best profit.</param>
public readonly record struct TracePoint(double Seconds, long Iteration, decimal Profit)
{
    /// <summary>For the least weight: the new best weight.</summary>
    public decimal? Weight { get; init; }

    /// <summary>The subsolver or algorithm that found it; "start" for the answer that the run began with.</summary>
    public string? FoundBy { get; init; }
}

/// <summary>The best answer of a search, finished or not.</summary>
public sealed record SolveResult
{
    /// <summary>Feasible, and valued afresh from the instance. Null where the search has none.</summary>
    public Solution? Answer { get; init; }

    /// <summary>The <see cref="Answer"/>, for questions that are sure to have one.</summary>
    /// <exception cref="NoAnswerException">There is none.</exception>
    public Solution Solution => Answer ?? throw new NoAnswerException(Outcome, Conflict);

    /// <summary>How the question came out, so far.</summary>
    public required Outcome Outcome { get; init; }

    /// <summary>Where it is infeasible: a few of its conditions that cannot hold together.</summary>
    public IReadOnlyList<Condition>? Conflict { get; init; }

    /// <summary>Null while the search goes on.</summary>
    public required StopReason? StopReason { get; init; }

    /// <summary>When this profit was first reached.</summary>
    public required double FoundAtSeconds { get; init; }

    /// <summary>Wall time from the solver's start, its set-up included.</summary>
    public required double ElapsedSeconds { get; init; }

    /// <summary>Generations of the nests, or for auto and exact rounds of 16 turns.</summary>
    public required long Iterations { get; init; }

    /// <summary>Flips of items and elements, and nodes of the proof, over all threads.</summary>
    public required long Steps { get; init; }

    /// <summary>From 0 to 1: how much of the time or iteration limit is used.</summary>
    public required double Progress { get; init; }

    /// <summary>A profit that no answer can exceed, where one is known.</summary>
    public required decimal? UpperBound { get; init; }

    /// <summary>Each gain in order; thinned where there were thousands.</summary>
    public required IReadOnlyList<TracePoint> Trace { get; init; }

    /// <summary>For the least weight: no answer with the profit that is asked for weighs less.</summary>
    public decimal? WeightLowerBound { get; init; }

    /// <summary>Null without a least profit. If false, the solution is the most profitable found.</summary>
    public bool? ReachesMinProfit { get; init; }

    /// <summary>100 × (bound − profit) / the larger of their sizes; for the least weight, 100 × (weight − bound) / weight, and with no least profit the wider of the two.</summary>
    public double? GapPercent =>
        Answer is null ? null
        : Optimal ? 0
        : Quality.GapPercent;

    /// <summary>Whether it is proven that no answer is better.</summary>
    public bool Optimal => Outcome == Outcome.Optimal;

    /// <summary>What was asked, and so what its bounds hold for. Null unless a solver gave it.</summary>
    internal Question? Question { get; init; }

    internal Quality Quality => new(Solution.Profit, Solution.Weight, UpperBound, WeightLowerBound, ReachesMinProfit);

    /// <inheritdoc />
    public override string ToString() =>
        Answer is null ? $"{Outcome}" : $"{Outcome}: profit {Answer.Profit}, weight {Answer.Weight}";
}
