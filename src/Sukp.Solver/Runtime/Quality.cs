using Sukp.Solver.Model;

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
    /// <summary>For results that were stored or made without an outcome of their own.</summary>
    public Outcome Outcome =>
        IsOptimal ? Outcome.Optimal
        : ReachesMinProfit == false ? Outcome.Unknown
        : Outcome.Feasible;

    public double? GapPercent =>
        ReachesMinProfit == false ? null
        : WeightLowerBound is not decimal least ? Gap.Percent(Profit, UpperBound)
        : ReachesMinProfit == true ? Gap.Percent(least, Weight)
        : Gap.Wider(Gap.Percent(Profit, UpperBound), Gap.Percent(least, Weight));

    private bool IsOptimal => (ReachesMinProfit ?? Profit >= UpperBound) && !(Weight > WeightLowerBound);
}
