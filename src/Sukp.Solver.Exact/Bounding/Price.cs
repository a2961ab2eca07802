namespace Sukp.Solver.Exact.Bounding;

/// <summary>A price on weight, λ, as an exact fraction.</summary>
internal readonly record struct Price(long Profit, long Weight)
{
    public double Value => (double)Profit / Weight;
}
