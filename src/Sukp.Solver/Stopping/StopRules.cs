namespace Sukp.Solver.Stopping;

/// <summary>When to stop. The first rule to fire ends the search; a proof of optimality always does.</summary>
public sealed record StopRules
{
    /// <summary>Wall time from the solver's start, its set-up included.</summary>
    public double? TimeLimitSeconds { get; init; }

    /// <summary>
    /// Generations, or for auto and exact rounds of 16 turns. With a seed, this makes a run of any other algorithm
    /// repeatable.
    /// </summary>
    public long? MaxIterations { get; init; }

    /// <summary>A profit that is good enough.</summary>
    public decimal? TargetProfit { get; init; }

    /// <summary>Time without a gain.</summary>
    public double? StallSeconds { get; init; }

    /// <summary>A distance from the upper bound that is close enough, in percent of the bound.</summary>
    public double? GapPercent { get; init; }

    /// <summary>Where there is no limit, that of the literature: max(m, n) iterations.</summary>
    internal StopRules LimitedFor(int itemCount, int elementCount) =>
        TimeLimitSeconds is null && MaxIterations is null
            ? this with
            {
                MaxIterations = Math.Max(1, Math.Max(itemCount, elementCount)),
            }
            : this;

    /// <summary>The share of the nearest limit that is used up.</summary>
    internal double Progress(double seconds, long iterations) =>
        Math.Min(1, Math.Max(seconds / TimeLimitSeconds ?? 0, (double)iterations / MaxIterations ?? 0));

    internal IEnumerable<InputError> Check()
    {
        if (TimeLimitSeconds is not (null or (> 0 and < double.PositiveInfinity)))
            yield return new("stop.timeLimitSeconds", $"Expected more than 0 seconds, found {TimeLimitSeconds}.");
        if (MaxIterations < 1)
            yield return new("stop.maxIterations", $"Expected at least 1, found {MaxIterations}.");
        if (StallSeconds is not (null or (> 0 and < double.PositiveInfinity)))
            yield return new("stop.stallSeconds", $"Expected more than 0 seconds, found {StallSeconds}.");
        if (GapPercent is not (null or (>= 0 and <= 100)))
            yield return new("stop.gapPercent", $"Expected 0 to 100, found {GapPercent}.");
    }
}
