namespace Sukp.Solver.Heuristics.Plain.Selections;

/// <summary>Weight per profit and an index in one integer, so that a plain minimum also breaks ties by index.</summary>
internal static class RatioKey
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Of(long weight, float inverseProfit, int item) =>
        ((long)BitConverter.SingleToInt32Bits(weight * inverseProfit) << 32) | (uint)item;
}
