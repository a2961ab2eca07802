using System.Numerics;
using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows.Whole;

/// <summary>
/// Solves one weighted row as a knapsack over reduced profits. The literals that gain overfill it, so some are dropped,
/// at a loss. At the linear relaxation's price each literal has a lead, which is lost if it goes against that price.
/// Only the core of small leads enters the table. Gains are rounded down and weights up, so no loss is overstated.
/// </summary>
internal sealed class WholeRow(bool isOfRoot)
{
    // Steps only steer, and pricing is what fixes and closes.
    private const int StepCore = 16;
    private const int PricingCore = 32;

    // Of bisection.
    private const int PricePasses = 11;
    private const int CorePasses = 6;

    // Weights, gains and the price's two parts stay under 2^30, so that sums of their products fit.
    private const int Bits = 29;

    private readonly DropTable _table = new();
    private readonly Threshold _threshold = new();
    private Wanted[] _wanted = [];
    private int[] _core = [];
    private bool[] _dropped = [];
    private (int Kept, int Dropped)[] _forced = [];
    private int _count;
    private int _gainShift;
    private int _weightShift;
    private int _excess;

    // The price of a unit of weight is the first over 2 to the second. Leads are in such fractions.
    private long _price;
    private int _priceShift;

    // The linear relaxation's loss, and the least lead outside the core.
    private long _linear;
    private long _margin;

    // Of those outside the core that are dropped.
    private int _droppedWeight;
    private int _droppedGain;

    public long Work => _table.Work;

    /// <summary>Returns about the loss, and flips the value of each variable whose literal is dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Solve(RowProgram program, in Row row, long[] reduced, byte[] values)
    {
        Gather(program, row, reduced);
        if (_excess <= 0)
            return 0;

        Split(StepCore);
        _table.Fill(_excess - _droppedWeight);
        _table.Trace(_excess - _droppedWeight, _dropped);
        foreach (ref Wanted one in _wanted.AsSpan(0, _count))
            values[Literal.Variable(one.Literal)] ^= (byte)(one.Lead <= -_margin ? 1 : 0);
        for (int at = 0; at < _table.Count; at++)
            values[Literal.Variable(_wanted[_core[at]].Literal)] ^= (byte)(_dropped[at] ? 1 : 0);
        return LossFor(0, _table.LossAt(_excess - _droppedWeight)) << _gainShift;
    }

    /// <summary>Returns the loss, and replaces each reduced profit by what the variable's other value would lose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Price(RowProgram program, in Row row, long[] reduced)
    {
        Gather(program, row, reduced);
        long heaviest = 0;
        foreach (long coefficient in program.Coefficients.AsSpan(row.Start, row.Length))
            heaviest = Math.Max(heaviest, coefficient >> _weightShift);
        if (_excess + heaviest <= 0)
            return 0;

        Split(PricingCore);
        int needed = _excess - _droppedWeight;

        // A root is seldom priced, so its tables may be wide enough to be exact.
        _table.Fill(needed + (int)heaviest, isOfRoot ? DropTable.MostCells / program.WeightedCount : 0);
        long loss = LossFor(0, _table.LossAt(needed));
        for (int at = row.Start; at < row.End; at++)
        {
            (int literal, int weight) = (program.Literals[at], (int)(program.Coefficients[at] >> _weightShift));
            ref long profit = ref reduced[Literal.Variable(literal)];
            if (Literal.Sign(literal) * profit <= 0)
                profit -=
                    Literal.Sign(literal) * ((LossFor(weight, _table.LossAt(needed + weight)) - loss) << _gainShift);
        }
        if (_excess > 0)
            PriceWanted(reduced, needed, loss);
        return loss << _gainShift;
    }

    /// <summary>With so much more weight to drop: the table's loss, unless going against a lead outside the core may lose less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LossFor(int weight, int inCore)
    {
        long linear = _linear + (_price * weight);
        return Whole(Math.Clamp((long)(_droppedGain + inCore) << _priceShift, linear, linear + _margin));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Whole(long fractions) => Math.Clamp(fractions >> _priceShift, 0, DropTable.Impossible);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceWanted(long[] reduced, int needed, long loss)
    {
        _table.Force(needed, _forced);
        for (int at = 0, inCore = 0; at < _count; at++)
        {
            Wanted one = _wanted[at];
            (long kept, long dropped) = (
                Whole(_linear + Math.Max(0, -one.Lead)),
                Whole(_linear + Math.Max(0, one.Lead))
            );
            if (Math.Abs(one.Lead) < _margin)
            {
                (int ifKept, int ifDropped) = _forced[inCore++];
                (kept, dropped) = (Math.Max(kept, LossFor(0, ifKept)), Math.Max(dropped, LossFor(0, ifDropped)));
            }
            long preference = Math.Sign(dropped - kept) * Math.Max(0, Math.Max(dropped, kept) - loss);
            reduced[Literal.Variable(one.Literal)] = Literal.Sign(one.Literal) * (preference << _gainShift);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(RowProgram program, in Row row, Unchecked<long> reduced)
    {
        if (_wanted.Length <= row.Length)
            (_wanted, _core, _dropped, _forced) = (
                new Wanted[2 * row.Length],
                new int[2 * row.Length],
                new bool[2 * row.Length],
                new (int, int)[2 * row.Length]
            );
        Unchecked<int> literals = program.Literals;
        Unchecked<long> coefficients = program.Coefficients;
        Unchecked<Wanted> wanted = _wanted;
        (int count, long load, long gains) = (0, 0, 1);
        for (int at = row.Start; at < row.End; at++)
        {
            long gain = Literal.Sign(literals[at]) * reduced[literals[at] >> 1];
            long isWanted = -gain >> 63;
            wanted[count] = new(literals[at], coefficients[at], gain);
            (count, load, gains) = (
                count - (int)isWanted,
                load + (coefficients[at] & isWanted),
                gains + (gain & isWanted)
            );
        }

        (_count, _gainShift, _weightShift) = (count, ShiftFor(gains), ShiftFor(2 * Math.Max(load, row.Limit)));
        _excess = (int)((load - row.Limit) >> _weightShift);
        for (int at = 0; at < count; at++)
            (wanted[at].Weight, wanted[at].Gain) = (
                -(-wanted[at].Weight >> _weightShift),
                wanted[at].Gain >> _gainShift
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ShiftFor(long sum) => Math.Max(0, BitOperations.Log2((ulong)sum) + 1 - Bits);

    /// <summary>Sets the price and the leads, and puts about so many of the smallest in the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int coreSize)
    {
        Span<Wanted> wanted = _wanted.AsSpan(0, _count);
        bool isSmall = _count <= coreSize + (coreSize / 2);
        _threshold.Reset(_count);
        double price = _excess <= 0 || (isSmall && _excess <= DropTable.LeastSteps) ? 0 : FindPrice(wanted);
        _priceShift = Math.Clamp(Bits - 1 - Math.ILogB(price + 1), 0, Bits);
        _price = (long)(price * (1 << _priceShift));
        _linear = _price * _excess;
        for (int at = 0; at < wanted.Length; at++)
        {
            long lead = wanted[at].Lead = (wanted[at].Gain << _priceShift) - (_price * wanted[at].Weight);
            _linear += lead & (lead >> 63);
            _threshold.Set(at, Math.Abs((float)lead), 1);
        }

        _margin = isSmall ? 1L << 61 : 1 + (long)(1.001 * _threshold.Find(coreSize, CorePasses));
        _table.Clear();
        (_droppedWeight, _droppedGain) = (0, 0);
        int inCore = 0;
        for (int at = 0; at < wanted.Length; at++)
        {
            int isDropped = wanted[at].Lead <= -_margin ? -1 : 0;
            (_droppedWeight, _droppedGain) = (
                _droppedWeight + ((int)wanted[at].Weight & isDropped),
                _droppedGain + ((int)wanted[at].Gain & isDropped)
            );
            _core[inCore] = at;
            inCore += (ulong)(wanted[at].Lead + _margin - 1) < (ulong)((2 * _margin) - 1) ? 1 : 0;
        }
        foreach (int at in _core.AsSpan(0, inCore))
            _table.Add((int)wanted[at].Weight, (int)wanted[at].Gain);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float FindPrice(Span<Wanted> wanted)
    {
        for (int at = 0; at < wanted.Length; at++)
            _threshold.Set(at, (float)wanted[at].Gain / wanted[at].Weight, wanted[at].Weight);
        return _threshold.Find(_excess, PricePasses);
    }

    private record struct Wanted(int Literal, long Weight, long Gain, long Lead = 0);
}
