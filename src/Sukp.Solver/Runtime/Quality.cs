namespace Sukp.Solver.Runtime;

/// <summary>
/// An answer's figures, and what they prove. Those of the weight are null unless the least was asked for.
/// </summary>
internal readonly record struct Quality(
    decimal Profit,
    decimal Weight,
    decimal? UpperBound,
    decimal? WeightLowerBound,
    bool? ReachesMinProfit
)
{
    public double? GapPercent =>
        ReachesMinProfit == false ? null
        : WeightLowerBound is not decimal least ? Gap.Percent<decimal>(Profit, UpperBound)
        : ReachesMinProfit == true ? Gap.Percent<decimal>(least, Weight)
        : Gap.Wider(Gap.Percent<decimal>(Profit, UpperBound), Gap.Percent<decimal>(least, Weight));
}
