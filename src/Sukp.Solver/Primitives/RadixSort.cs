using System.Numerics;

namespace Sukp.Solver.Primitives;

/// <summary>A stable sort in linear time. Sorting by comparison was most of a run's set-up.</summary>
internal static class RadixSort
{
    /// <summary>The indices of keys that are not negative, by rising key and then by rising index.</summary>
    public static int[] OrderRising(ReadOnlySpan<long> keys) => Order(keys, 0);

    /// <summary>By falling key, and then by rising index.</summary>
    public static int[] OrderFalling(ReadOnlySpan<long> keys) => Order(keys, -1);

    /// <summary>By falling key, to the 24 leading bits of a float.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] OrderFalling(double[] keys)
    {
        long[] ranks = new long[keys.Length];
        for (int index = 0; index < ranks.Length; index++)
        {
            int bits = BitConverter.SingleToInt32Bits((float)keys[index]);
            ranks[index] = (uint)(bits ^ ((bits >> 31) | int.MinValue)) >> 8;
        }

        return OrderFalling(ranks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Order(ReadOnlySpan<long> keys, int invert)
    {
        int[] order = new int[keys.Length];
        long everSet = 0,
            alwaysSet = -1;
        for (int index = 0; index < keys.Length; index++)
        {
            order[index] = index;
            everSet |= keys[index];
            alwaysSet &= keys[index];
        }

        int bits = Math.Clamp(BitOperations.Log2((uint)keys.Length), 4, 12);
        int mask = (1 << bits) - 1;
        int[] sorted = new int[keys.Length];
        Span<int> starts = stackalloc int[mask + 2];
        for (int shift = 0; shift < 63; shift += bits)
        {
            if ((((everSet & ~alwaysSet) >> shift) & mask) == 0)
                continue;

            starts.Clear();
            foreach (long key in keys)
                starts[(((int)(key >> shift) ^ invert) & mask) + 1]++;
            for (int digit = 1; digit < starts.Length; digit++)
                starts[digit] += starts[digit - 1];
            foreach (int index in order)
                sorted[starts[((int)(keys[index] >> shift) ^ invert) & mask]++] = index;
            (order, sorted) = (sorted, order);
        }

        return order;
    }
}
