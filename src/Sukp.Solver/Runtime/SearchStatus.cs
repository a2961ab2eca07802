namespace Sukp.Solver.Runtime;

/// <summary>What stop rules look at, in the user's own numbers.</summary>
internal readonly record struct SearchStatus(
    double Seconds,
    long Iterations,
    decimal Profit,
    double FoundAtSeconds,
    decimal? UpperBound
)
{
    public static double? GapPercent(decimal profit, decimal? upperBound) =>
        upperBound switch
        {
            null => null,
            _ when upperBound <= profit => 0,
            decimal bound => 100 * (double)(bound - profit) / (double)bound,
        };
}
