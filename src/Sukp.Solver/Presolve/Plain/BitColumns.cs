using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Plain;

/// <summary>
/// The relation matrix by element, laid out for masked vector adds. Each 64 bytes cover a block of 512 items:
/// read as a vector of L lanes, bit b of lane l stands for the block's item b × L + l.
/// </summary>
internal sealed class BitColumns
{
    public const int BlockItems = 512;
    public const int BlockBytes = BlockItems / 8;

    // The scan packs an item's index into the low bits of its ratio, which must keep some precision.
    private const int MaxItems = 1 << 16;
    private const int MaxBytesPerPair = 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BitColumns(Problem problem)
    {
        // The lane's largest value marks chosen items, so no cost may reach it.
        LaneBytes =
            problem.HeaviestItem < ushort.MaxValue ? 2
            : problem.HeaviestItem < int.MaxValue ? 4
            : 8;
        BlockLength = problem.ElementCount * BlockBytes;
        Bytes = new AlignedArray<byte>((int)SizeFor(problem));

        int lanes = BlockBytes / LaneBytes;
        Span<byte> bytes = Bytes.Span;
        for (int item = 0; item < problem.ItemCount; item++)
        {
            int bit = (item % BlockItems) >> BitOperations.Log2((uint)lanes);
            Span<byte> block = bytes[((item / BlockItems * BlockLength) + (item % lanes * LaneBytes) + (bit / 8))..];
            byte mask = (byte)(1 << (bit % 8));
            foreach (int element in problem.ElementsOf(item))
                block[element * BlockBytes] |= mask;
        }
    }

    /// <summary>The narrowest lane that holds any item's weight.</summary>
    public int LaneBytes { get; }

    /// <summary>The bytes from one block of items to the next; within a block, elements follow each other.</summary>
    public int BlockLength { get; }

    public AlignedArray<byte> Bytes { get; }

    public static bool Suit(Problem problem) =>
        problem.ItemCount <= MaxItems
        && SizeFor(problem) <= Math.Min((long)MaxBytesPerPair * problem.Needs.PairCount, 1 << 30);

    private static long SizeFor(Problem problem) =>
        (long)((problem.ItemCount + BlockItems - 1) / BlockItems) * problem.ElementCount * BlockBytes;
}
