using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Sukp.Solver.Presolve.Plain;

namespace Sukp.Solver.Heuristics.Plain.Selections;

/// <summary>
/// Adds each element's weight to the cost of every item whose bit is set in its column: the hottest loop of a dense
/// search. Eight vectors of costs stay in registers while the columns go by, so the vectors must be the hardware's own
/// size.
/// </summary>
internal static class ColumnSums<T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    // One for each vector that stays in a register.
    private const int BitsPerPass = 8;

    private static int Lanes => Vector512<T>.Count;

    /// <summary>The costs must be padded to whole blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(ref T costs, int itemCount, BitColumns matrix, ref T weights, ReadOnlySpan<int> elements)
    {
        for (int first = 0; first < itemCount; first += BitsPerPass * Lanes)
        {
            ref T columns = ref Unsafe.As<byte, T>(
                ref matrix.Bytes[first / BitColumns.BlockItems * matrix.BlockLength]
            );
            int firstBit = first % BitColumns.BlockItems / Lanes;
            if (Vector512.IsHardwareAccelerated)
            {
                AddWhole(ref Unsafe.Add(ref costs, first), ref columns, firstBit, ref weights, elements);
                continue;
            }

            for (int lane = 0; lane < Lanes; lane += Vector<T>.Count)
                AddSlice(
                    ref Unsafe.Add(ref costs, first + lane),
                    ref Unsafe.Add(ref columns, lane),
                    firstBit,
                    ref weights,
                    elements
                );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddWhole(ref T costs, ref T columns, int firstBit, ref T weights, ReadOnlySpan<int> elements)
    {
        ref Vector512<T> sums = ref Unsafe.As<T, Vector512<T>>(ref costs);
        Vector512<T> s0 = sums,
            s1 = Unsafe.Add(ref sums, 1),
            s2 = Unsafe.Add(ref sums, 2),
            s3 = Unsafe.Add(ref sums, 3);
        Vector512<T> s4 = Unsafe.Add(ref sums, 4),
            s5 = Unsafe.Add(ref sums, 5),
            s6 = Unsafe.Add(ref sums, 6),
            s7 = Unsafe.Add(ref sums, 7);
        Vector512<T> b0 = Vector512.Create(T.One << firstBit),
            b1 = b0 << 1,
            b2 = b0 << 2,
            b3 = b0 << 3,
            b4 = b0 << 4,
            b5 = b0 << 5,
            b6 = b0 << 6,
            b7 = b0 << 7;
        foreach (int element in elements)
        {
            Vector512<T> column = Vector512.LoadUnsafe(ref columns, (uint)element * (nuint)Lanes);
            Vector512<T> weight = Vector512.Create(Unsafe.Add(ref weights, (uint)element));
            s0 = AddWhere(s0, column & b0, weight);
            s1 = AddWhere(s1, column & b1, weight);
            s2 = AddWhere(s2, column & b2, weight);
            s3 = AddWhere(s3, column & b3, weight);
            s4 = AddWhere(s4, column & b4, weight);
            s5 = AddWhere(s5, column & b5, weight);
            s6 = AddWhere(s6, column & b6, weight);
            s7 = AddWhere(s7, column & b7, weight);
        }

        (sums, Unsafe.Add(ref sums, 1), Unsafe.Add(ref sums, 2), Unsafe.Add(ref sums, 3)) = (s0, s1, s2, s3);
        (Unsafe.Add(ref sums, 4), Unsafe.Add(ref sums, 5), Unsafe.Add(ref sums, 6), Unsafe.Add(ref sums, 7)) = (
            s4,
            s5,
            s6,
            s7
        );
    }

    /// <summary>With only 16 registers there is no room for eight masks, so the column moves past four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSlice(ref T costs, ref T columns, int firstBit, ref T weights, ReadOnlySpan<int> elements)
    {
        Vector<T> s0 = Row(ref costs, 0),
            s1 = Row(ref costs, 1),
            s2 = Row(ref costs, 2),
            s3 = Row(ref costs, 3);
        Vector<T> s4 = Row(ref costs, 4),
            s5 = Row(ref costs, 5),
            s6 = Row(ref costs, 6),
            s7 = Row(ref costs, 7);
        Vector<T> b0 = Vector<T>.One,
            b1 = b0 + b0,
            b2 = b1 + b1,
            b3 = b2 + b2;
        foreach (int element in elements)
        {
            Vector<T> column = Vector.LoadUnsafe(ref columns, (uint)element * (nuint)Lanes) >>> firstBit;
            Vector<T> weight = new(Unsafe.Add(ref weights, (uint)element));
            s0 += Where(column & b0, weight);
            s1 += Where(column & b1, weight);
            s2 += Where(column & b2, weight);
            s3 += Where(column & b3, weight);
            column >>>= 4;
            s4 += Where(column & b0, weight);
            s5 += Where(column & b1, weight);
            s6 += Where(column & b2, weight);
            s7 += Where(column & b3, weight);
        }

        (Row(ref costs, 0), Row(ref costs, 1), Row(ref costs, 2), Row(ref costs, 3)) = (s0, s1, s2, s3);
        (Row(ref costs, 4), Row(ref costs, 5), Row(ref costs, 6), Row(ref costs, 7)) = (s4, s5, s6, s7);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<T> Row(ref T costs, int bit) =>
        ref Unsafe.As<T, Vector<T>>(ref Unsafe.Add(ref costs, bit * Lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> AddWhere(Vector512<T> sum, Vector512<T> bits, Vector512<T> weight) =>
        Vector512.ConditionalSelect(~Vector512.Equals(bits, Vector512<T>.Zero), sum + weight, sum);

    /// <summary>The weight where the bits are positive, and 0 elsewhere. AVX2 does that in one instruction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Where(Vector<T> bits, Vector<T> weight)
    {
        if (Avx2.IsSupported && Vector<byte>.Count == 32 && typeof(T) == typeof(ushort))
            return Avx2.Sign(weight.AsVector256().AsInt16(), bits.AsVector256().AsInt16()).As<short, T>().AsVector();
        if (Avx2.IsSupported && Vector<byte>.Count == 32 && typeof(T) == typeof(uint))
            return Avx2.Sign(weight.AsVector256().AsInt32(), bits.AsVector256().AsInt32()).As<int, T>().AsVector();
        return Vector.AndNot(weight, Vector.Equals(bits, Vector<T>.Zero));
    }
}
