namespace Sukp.Solver.Runtime;

/// <summary>How far an answer may be from the best.</summary>
internal static class Gap
{
    /// <summary>100 × (higher − lower) / higher, where the higher is known.</summary>
    public static double? Percent(decimal lower, decimal? higher) =>
        higher switch
        {
            null => null,
            _ when higher <= lower => 0,
            decimal top => 100 * (double)(top - lower) / (double)top,
        };

    /// <summary>Null unless both are known.</summary>
    public static double? Wider(double? first, double? second) =>
        first is null || second is null ? null : Math.Max(first.Value, second.Value);
}
