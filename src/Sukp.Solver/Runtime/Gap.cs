using System.Numerics;

namespace Sukp.Solver.Runtime;

/// <summary>How far an answer may be from the best.</summary>
internal static class Gap
{
    /// <summary>100 × (higher − lower) / the larger of their sizes, where both are known. So it means something for losses too.</summary>
    public static double? Percent<T>(T? lower, T? higher)
        where T : struct, INumber<T> =>
        lower is not T low || higher is not T high ? null
        : high <= low ? 0
        : 100 * double.CreateChecked(high - low) / double.CreateChecked(T.Max(T.Abs(high), T.Abs(low)));

    /// <summary>Null unless both are known.</summary>
    public static double? Wider(double? first, double? second) =>
        first is null || second is null ? null : Math.Max(first.Value, second.Value);
}
