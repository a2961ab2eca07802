using System.Numerics;

namespace Sukp.Solver.Proving.Rows.Whole;

/// <summary>Finds about where the keys' weights reach a sum. Bisecting in vectors is faster here than any selection that branches.</summary>
internal sealed class Threshold
{
    private float[] _keys = [];
    private float[] _weights = [];
    private int _count;

    public void Reset(int count)
    {
        if (_keys.Length < count + Vector<float>.Count)
            (_keys, _weights) = (
                new float[2 * (count + Vector<float>.Count)],
                new float[2 * (count + Vector<float>.Count)]
            );
        Vector<float>.Zero.CopyTo(_weights, _count = count);
    }

    /// <summary>The key is not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int at, float key, float weight) => (_keys[at], _weights[at]) = (key, weight);

    /// <summary>A key up to which the weights reach the sum, if all do. Positive floats are in the order of their bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Find(float sum, int passes)
    {
        // Keys this far under the highest count as one.
        const float Range = 1 << 16;
        (float lowest, float highest) = (float.MaxValue, 0);
        foreach (float key in _keys.AsSpan(0, _count))
            (lowest, highest) = (float.MinNative(lowest, key), float.MaxNative(highest, key));
        (int low, int high) = (
            BitConverter.SingleToInt32Bits(float.MaxNative(lowest, highest / Range)),
            BitConverter.SingleToInt32Bits(highest)
        );
        ref float keys = ref _keys[0];
        ref float weights = ref _weights[0];
        for (int pass = 0; pass < passes; pass++)
        {
            int middle = low + ((high - low) >> 1);
            (Vector<float> limit, Vector<float> under) = (new(BitConverter.Int32BitsToSingle(middle)), default);
            for (nuint at = 0; at < (nuint)_count; at += (nuint)Vector<float>.Count)
                under +=
                    Vector.AsVectorSingle(Vector.LessThanOrEqual(Vector.LoadUnsafe(ref keys, at), limit))
                    & Vector.LoadUnsafe(ref weights, at);
            int isEnough = Vector.Sum(under) >= sum ? -1 : 0;
            (low, high) = (middle + ((low - middle) & isEnough), high + ((middle - high) & isEnough));
        }
        return BitConverter.Int32BitsToSingle(high);
    }
}
