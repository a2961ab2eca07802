using System.Numerics;

namespace Sukp.Solver.Proving.Rows.Whole;

/// <summary>
/// For some things with weights and gains, the least gain that is lost by dropping at least a given weight. A wide table
/// counts weights in coarser steps, rounded up, so that no loss is overstated.
/// </summary>
internal sealed class DropTable
{
    /// <summary>The gains together stay under this, and twice it fits a lane.</summary>
    public const int Impossible = 1 << 29;

    // Rounding costs half a step for each thing, which must stay small beside one thing's weight.
    private const int StepsPerPair = 4;
    public const int LeastSteps = 512;

    public const int MostCells = 1 << 19;

    private (int Weight, int Gain)[] _things = new (int, int)[64];

    // Layer k has, for each weight, the least loss that drops as much from the first k things.
    private int[] _layers = [];
    private int[] _rest = [];
    private int _stride;
    private int _step;

    public int Count { get; private set; }

    /// <summary>About the vectors filled so far.</summary>
    public long Work { get; private set; }

    private static nuint Lanes => (nuint)Vector<int>.Count;

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int weight, int gain)
    {
        if (Count == _things.Length)
            Array.Resize(ref _things, 2 * Count);
        _things[Count++] = (weight, gain);
    }

    /// <summary>For weights up to this one, in at least about so many cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int most, int cells = 0)
    {
        long steps = Math.Max(Math.Max(LeastSteps, cells / (1 + Count)), (long)StepsPerPair * Count * Count);
        _step = 1 + (Math.Max(0, most - 1) / (int)Math.Min(steps, 1 + (MostCells / (1 + Count))));
        int width = StepsIn(most) + 1;
        _stride = width + (int)Lanes;
        if (_layers.Length < (Count + 1) * _stride)
            _layers = new int[2 * (Count + 1) * _stride];
        _layers.AsSpan(0, _stride).Fill(Impossible);
        _layers[0] = 0;
        for (int at = 0; at < Count; at++)
        {
            ref int before = ref _layers[at * _stride];
            ref int after = ref Unsafe.Add(ref before, _stride);
            nuint own = (nuint)(_things[at].Weight = StepsIn(Math.Min(_things[at].Weight, most)));
            Vector<int> gain = new(_things[at].Gain);
            for (nuint cell = 0; cell < own; cell += Lanes)
                Vector.Min(Vector.LoadUnsafe(ref before, cell), gain).StoreUnsafe(ref after, cell);
            for (nuint cell = own; cell < (nuint)width; cell += Lanes)
                Vector
                    .Min(Vector.LoadUnsafe(ref before, cell), Vector.LoadUnsafe(ref before, cell - own) + gain)
                    .StoreUnsafe(ref after, cell);
        }
        Work += Count * (2 + (width / 16));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LossAt(int weight) => _layers[(Count * _stride) + StepsIn(weight)];

    /// <summary>Says which things to drop for that weight. Where they are not enough, it is all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(int weight, Span<bool> dropped)
    {
        int needed = StepsIn(weight);
        for (int at = Count - 1; at >= 0; at--)
        {
            int loss = _layers[((at + 1) * _stride) + needed];
            dropped[at] = loss != _layers[(at * _stride) + needed] | loss == Impossible;
            needed = Math.Max(0, needed - (dropped[at] ? _things[at].Weight : 0));
        }
    }

    /// <summary>The least loss with each thing kept, and with it dropped: a table backwards meets each layer of the one forwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Force(int weight, Span<(int Kept, int Dropped)> losses)
    {
        int needed = StepsIn(weight);
        if (_rest.Length < 3 * _stride)
            _rest = new int[6 * _stride];
        _rest.AsSpan(0, needed).Fill(Impossible);
        _rest.AsSpan(needed, 2 * _stride).Clear();
        ref int rest = ref _rest[0];
        Vector<int> impossible = new(Impossible);
        for (int at = Count - 1; at >= 0; at--)
        {
            ref int before = ref _layers[at * _stride];
            (Vector<int> kept, Vector<int> dropped, Vector<int> gain) = (impossible, impossible, new(_things[at].Gain));
            for (nuint cell = 0; cell <= (nuint)needed; cell += Lanes)
            {
                // Lanes past the table's end hold anything.
                Vector<int> isInside = Vector.LessThanOrEqual(Vector<int>.Indices, new(needed - (int)cell));
                Vector<int> first = Vector.ConditionalSelect(isInside, Vector.LoadUnsafe(ref before, cell), impossible);
                Vector<int> without = Vector.LoadUnsafe(ref rest, cell);
                Vector<int> with = Vector.LoadUnsafe(ref rest, cell + (nuint)_things[at].Weight) + gain;
                (kept, dropped) = (Vector.Min(kept, first + without), Vector.Min(dropped, first + with));
                Vector.Min(without, with).StoreUnsafe(ref rest, cell);
            }
            losses[at] = (Least(kept), Least(dropped));
        }
        Work += Count * (8 + (needed / 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Least(Vector<int> values)
    {
        int least = values[0];
        for (int lane = 1; lane < Vector<int>.Count; lane++)
            least = Math.Min(least, values[lane]);
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StepsIn(int weight) =>
        weight <= 0 ? 0
        : _step == 1 ? weight
        : ((weight - 1) / _step) + 1;
}
