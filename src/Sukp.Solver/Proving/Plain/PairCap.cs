using System.Numerics;

namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// A second split, for nodes where few elements fit. If at most k do, an element serves at most k − 1 pairs, so with
/// each pair's profit halved it is worth no more than k − 1 of its largest halves. This is what proves a clique.
/// </summary>
internal sealed class PairCap
{
    private long[] _values = [];
    private long[] _halves = [];
    private long[] _largest = [];
    private int[] _slots = [];

    /// <summary>Values that bound the node as its own do. They last until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] ValuesOf(Node node, int mostThatFit)
    {
        int count = node.ElementCount;
        if (_values.Length < count)
            (_values, _halves, _largest) = (new long[count], new long[count], new long[count]);
        if (!node.PairsAreDistinct)
            MergeTwins(node);

        node.Values.AsSpan(0, count).CopyTo(_values);
        _halves.AsSpan(0, count).Clear();
        _largest.AsSpan(0, count).Clear();
        Unchecked<long> values = _values,
            halves = _halves,
            largest = _largest;
        foreach (ref readonly Pair pair in node.Pairs.AsSpan(0, node.PairCount))
        {
            long half = (pair.Profit + 1) >> 1;
            values[pair.First] -= pair.FirstShare;
            values[pair.Second] -= pair.Profit - pair.FirstShare;
            halves[pair.First] += half;
            halves[pair.Second] += half;
            largest[pair.First] += DualAscent.Positive(half - largest[pair.First]);
            largest[pair.Second] += DualAscent.Positive(half - largest[pair.Second]);
        }

        for (int element = 0; element < count; element++)
            values[element] += (long)
                Int128.Min(halves[element], Math.BigMul(largest[element], Math.Max(0L, mostThatFit - 1)));
        return _values;
    }

    /// <summary>Makes one pair of those that join the same elements. No value changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeTwins(Node node)
    {
        int bits = BitOperations.Log2((uint)node.PairCount) + 2;
        if (_slots.Length < 1 << bits)
            _slots = new int[1 << bits];
        Span<int> slots = _slots.AsSpan(0, 1 << bits);
        slots.Fill(-1);
        Pair[] pairs = node.Pairs;
        int kept = 0;
        foreach (Pair pair in pairs.AsSpan(0, node.PairCount))
        {
            ulong key = KeyOf(pair);
            int slot = (int)((key * 0x9E3779B97F4A7C15) >> (64 - bits));
            while (slots[slot] >= 0 && KeyOf(pairs[slots[slot]]) != key)
                slot = (slot + 1) & (slots.Length - 1);
            if (slots[slot] < 0)
            {
                pairs[slots[slot] = kept++] = pair;
                continue;
            }

            ref Pair twin = ref pairs[slots[slot]];
            twin.FirstShare += twin.First == pair.First ? pair.FirstShare : pair.Profit - pair.FirstShare;
            twin.Profit += pair.Profit;
        }

        (node.PairCount, node.PairsAreDistinct) = (kept, true);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong KeyOf(in Pair pair) =>
        ((ulong)(uint)(pair.First + pair.Second) << 32)
        | (uint)((pair.First - pair.Second) * (((pair.First - pair.Second) >> 31) | 1));
}
