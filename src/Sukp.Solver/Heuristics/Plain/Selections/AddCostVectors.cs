using System.Numerics;
using System.Runtime.Intrinsics;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;

namespace Sukp.Solver.Heuristics.Plain.Selections;

/// <summary>
/// Every item's add cost in lanes of <typeparamref name="T"/>, updated and scanned a vector at a time.
/// The runtime splits the scans' 512-bit vectors on narrower hardware, and no result depends on the width.
/// </summary>
internal sealed class AddCostVectors<T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private const uint Hidden = uint.MaxValue;

    private readonly Problem _problem;
    private readonly BitColumns _columns;
    private readonly T[] _weights;
    private readonly T[] _negatedWeights;
    private readonly AlignedArray<T> _costs;
    private readonly AlignedArray<float> _inverseProfits;

    // An item's index, or all ones to put it last in the scan.
    private readonly AlignedArray<uint> _tags;
    private readonly uint _indexMask;

    public AddCostVectors(Problem problem)
    {
        _problem = problem;
        _columns = problem.Columns;
        _weights = Array.ConvertAll(problem.WeightArray, T.CreateTruncating);
        _negatedWeights = Array.ConvertAll(_weights, weight => T.Zero - weight);
        _indexMask = BitOperations.RoundUpToPowerOf2((uint)problem.ItemCount) - 1;

        int padded = (problem.ItemCount + BitColumns.BlockItems - 1) / BitColumns.BlockItems * BitColumns.BlockItems;
        (_costs, _inverseProfits, _tags) = (new(padded), new(padded), new(padded));
        _costs.Span.Fill(T.AllBitsSet);
        _tags.Span.Fill(Hidden);
        problem.InverseProfits.CopyTo(_inverseProfits.Span);
        for (int item = 0; item < problem.ItemCount; item++)
            (_costs[item], _tags[item]) = (T.CreateTruncating(problem.ItemWeights[item]), (uint)item);
    }

    private static int Lanes => Vector512<T>.Count;

    public long this[int item] => long.CreateTruncating(_costs[item]);

    public void SetHidden(int item, bool hidden) => _tags[item] = hidden ? Hidden : (uint)item;

    /// <summary>Charges or refunds the elements that a flip turned, to every item that needs them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(int item, bool added, ReadOnlySpan<int> turned)
    {
        ref T costs = ref _costs[0];
        ColumnSums<T>.Add(ref costs, _problem.ItemCount, _columns, ref (added ? _negatedWeights : _weights)[0], turned);

        // A chosen item's cost is all ones, so that it never seems to fit; a refund brings it to one less than the
        // truth.
        Unsafe.Add(ref costs, item) = added ? T.AllBitsSet : Unsafe.Add(ref costs, item) + T.One;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LeastPerProfit()
    {
        ref T costs = ref _costs[0];
        ref float inverses = ref _inverseProfits[0];
        ref uint tags = ref _tags[0];
        Vector512<uint> ratioMask = Vector512.Create(~_indexMask);
        Vector512<uint> even = Vector512<uint>.AllBitsSet;
        Vector512<uint> odd = even;
        for (nuint at = 0, end = (uint)_problem.ItemCount; at < end; at += 32)
        {
            even = Vector512.Min(
                even,
                ((AsSingles(ref costs, at) * Vector512.LoadUnsafe(ref inverses, at)).AsUInt32() & ratioMask)
                    | Vector512.LoadUnsafe(ref tags, at)
            );
            odd = Vector512.Min(
                odd,
                ((AsSingles(ref costs, at + 16) * Vector512.LoadUnsafe(ref inverses, at + 16)).AsUInt32() & ratioMask)
                    | Vector512.LoadUnsafe(ref tags, at + 16)
            );
        }

        uint least = Least(Vector512.Min(even, odd));
        return least == Hidden ? Selection.None : (int)(least & _indexMask);
    }

    /// <summary>
    /// Items are ordered by falling profit, so the first that fits is the richest, and the scan can end at the floor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FirstWithin(long slack, long floor)
    {
        long[] profits = _problem.ProfitArray;
        ref T costs = ref _costs[0];
        Vector512<T> limit = Vector512.Create(T.CreateTruncating(Math.Min(slack, _problem.HeaviestItem)));
        for (int at = 0; at < profits.Length && profits[at] > floor; at += Lanes)
        {
            ulong fits = Vector512
                .LessThanOrEqual(Vector512.LoadUnsafe(ref costs, (uint)at), limit)
                .ExtractMostSignificantBits();
            if (fits != 0)
            {
                int item = at + BitOperations.TrailingZeroCount(fits);
                return profits[item] > floor ? item : Selection.None;
            }
        }

        return Selection.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> AsSingles(ref T costs, nuint at)
    {
        if (typeof(T) == typeof(ushort))
            return Vector512.ConvertToSingle(
                Vector512.WidenLower(Vector256.LoadUnsafe(ref costs, at).AsUInt16().ToVector512Unsafe()).AsInt32()
            );
        if (typeof(T) == typeof(uint))
            return Vector512.ConvertToSingle(Vector512.LoadUnsafe(ref costs, at).AsInt32());
        return Vector512.Narrow(
            Vector512.ConvertToDouble(Vector512.LoadUnsafe(ref costs, at).AsInt64()),
            Vector512.ConvertToDouble(Vector512.LoadUnsafe(ref costs, at + 8).AsInt64())
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Least(Vector512<uint> keys)
    {
        Vector256<uint> half = Vector256.Min(keys.GetLower(), keys.GetUpper());
        Vector128<uint> least = Vector128.Min(half.GetLower(), half.GetUpper());
        least = Vector128.Min(least, Vector128.Shuffle(least, Vector128.Create(2u, 3, 0, 1)));
        return Vector128.Min(least, Vector128.Shuffle(least, Vector128.Create(1u, 0, 3, 2))).ToScalar();
    }
}
