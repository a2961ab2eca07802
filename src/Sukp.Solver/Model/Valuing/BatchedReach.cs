using System.Numerics;
using System.Runtime.Intrinsics;

namespace Sukp.Solver.Model.Valuing;

/// <summary>
/// Walks a graph whose arcs lead to lower numbers from 256 sources at once, each a bit of a mask, and sums the values
/// that each reaches. It visits only the nodes that one of them does.
/// </summary>
internal sealed class BatchedReach<T>
    where T : struct, INumber<T>
{
    // The 64-bit words of a mask.
    private const int Words = 4;
    private const int Width = 64 * Words;

    private readonly Adjacency _arcs;
    private readonly T[] _values;
    private readonly Vector256<ulong>[] _reachedBy;
    private readonly ulong[] _pending;

    // A value is added once for each byte of its mask, or once for a full word, and not for each bit.
    private readonly T[] _sumsByByte = new T[Width / 8 * 256];
    private readonly T[] _sumsByWord = new T[Words];

    private BatchedReach(Adjacency arcs, T[] values)
    {
        (_arcs, _values) = (arcs, values);
        _reachedBy = new Vector256<ulong>[arcs.RowCount];
        _pending = new ulong[(arcs.RowCount / 64) + 1];
    }

    /// <summary>Sets each source's entry of the sums. The sources ascend.</summary>
    public static void Sum(Adjacency arcs, T[] values, int[] sources, T[] sums)
    {
        BatchedReach<T>? reach = null;
        foreach (int[] batch in sources.Chunk(Width))
        {
            reach ??= new BatchedReach<T>(arcs, values);
            reach.Walk(batch);
            reach.Collect(batch, sums);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(int[] batch)
    {
        for (int bit = 0; bit < batch.Length; bit++)
            Reach(batch[bit], Vector256<ulong>.Zero.WithElement(bit / 64, 1UL << bit));

        int word = batch[^1] / 64;
        while ((word = _pending.AsSpan(0, word + 1).LastIndexOfAnyExcept(0UL)) >= 0)
        {
            while (_pending[word] != 0)
            {
                int node = (64 * word) + BitOperations.Log2(_pending[word]);
                _pending[word] ^= 1UL << node;
                Vector256<ulong> mask = _reachedBy[node];
                _reachedBy[node] = default;
                foreach (int next in _arcs[node])
                    Reach(next, mask);
                if (!T.IsZero(_values[node]))
                    Add(mask, _values[node]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int node, Vector256<ulong> mask)
    {
        _reachedBy[node] |= mask;
        _pending[node >> 6] |= 1UL << node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Vector256<ulong> mask, T value)
    {
        for (int word = 0; word < Words; word++)
        {
            ulong bits = mask[word];
            if (bits == ulong.MaxValue)
            {
                _sumsByWord[word] += value;
                continue;
            }

            for (int place = 8 * word; bits != 0; place++, bits >>= 8)
                _sumsByByte[(256 * place) + (byte)bits] += value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(int[] batch, T[] sums)
    {
        for (int bit = 0; bit < batch.Length; bit++)
            sums[batch[bit]] = _sumsByWord[bit / 64];
        for (int entry = 0; entry < _sumsByByte.Length; entry++)
        {
            if (T.IsZero(_sumsByByte[entry]))
                continue;

            for (int bits = entry % 256; bits != 0; bits &= bits - 1)
                sums[batch[(8 * (entry / 256)) + BitOperations.TrailingZeroCount(bits)]] += _sumsByByte[entry];
        }

        Array.Clear(_sumsByByte);
        Array.Clear(_sumsByWord);
    }
}
