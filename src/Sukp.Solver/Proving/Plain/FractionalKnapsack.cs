using System.Numerics;

namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// What an element is charged: so much for each unit of its weight, and a fee for its place in the count.
/// </summary>
internal readonly record struct Multipliers(double Rate, double Fee);

/// <summary>
/// The fractional knapsack over a node's elements, in floating point. It only looks for good multipliers:
/// <see cref="ReducedCosts"/> turns any multipliers into an exact bound.
/// </summary>
internal sealed class FractionalKnapsack
{
    // A search for a price takes a handful of rounds; this only ends one that rounding keeps from closing.
    private const int MaxRounds = 40;

    // A price that is within this share of the gap changes no decision.
    private const double Closeness = 0.1;

    // About what a sum of doubles can tell apart.
    private const double Precision = 1e-13;

    private double[] _values = [];
    private double[] _weights = [];
    private int _length;
    private double _room;
    private double _largestValue;

    /// <summary>The most elements that fit together.</summary>
    public int MostThatFit { get; private set; }

    /// <summary>Whether all the elements that serve anything fit together.</summary>
    public bool AllFit { get; private set; }

    /// <summary>Takes over a node's weights, after each compaction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Node node)
    {
        _length = node.ElementCount;
        if (_values.Length < _length + Vector<double>.Count)
            (_values, _weights) = (
                new double[_length + Vector<double>.Count],
                new double[_length + Vector<double>.Count]
            );

        (long room, int count, int fitting) = (node.Room, 0, 0);
        (long[] weights, Fixing[] fixings) = (node.Weights, node.Fixings);
        for (int element = 0; element < _length; element++)
        {
            int isOpen = fixings[element] == Fixing.Open ? 1 : 0;
            _weights[element] = weights[element];
            room -= isOpen * weights[element];
            count += isOpen;
            fitting += isOpen & (int)~(room >> 63);
        }

        (_room, MostThatFit, AllFit) = (node.Room, fitting, fitting == count);
    }

    /// <summary>
    /// The bound on the values, without a fee. It is only as exact as its distance from the target calls for.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fill Solve(ReadOnlySpan<long> values, double rate, double target)
    {
        int at = 0;
        for (; at + Vector<long>.Count <= _length; at += Vector<long>.Count)
            Vector.ConvertToDouble(new Vector<long>(values[at..])).CopyTo(_values, at);
        Vector<double>.Zero.CopyTo(_values, _length);
        for (; at < _length; at++)
            _values[at] = values[at];
        return FindRate(new Multipliers(rate, 0), target);
    }

    /// <summary>Where that fill takes more elements than can fit, a fee lowers its bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fill ChargeFee(Fill free, double target)
    {
        if (free.Count <= MostThatFit + 1e-6)
            return free;

        _largestValue = 0;
        foreach (double value in _values.AsSpan(0, _length))
            _largestValue = double.MaxNative(_largestValue, value);

        // The bound is convex in the fee, and its slope is the count's slack: try where two tangents meet.
        (Fill low, Fill best) = (free, free);
        Fill high = new(new Multipliers(0, _largestValue), _largestValue * MostThatFit, 0);
        for (int round = 0; round < MaxRounds && best.Bound >= target; round++)
        {
            (double falling, double rising) = (MostThatFit - low.Count, MostThatFit - high.Count);
            double span = high.Multipliers.Fee - low.Multipliers.Fee;
            double step = (low.Bound - high.Bound + (rising * span)) / (rising - falling);
            if (!(step > 0 && step < span) || IsCloseEnough(low.Bound + (falling * step), best.Bound, target))
                break;

            Fill fill = FindRate(best.Multipliers with { Fee = low.Multipliers.Fee + step }, double.NaN);
            (low, high) = fill.Count > MostThatFit ? (fill, high) : (low, fill);
            best = fill.Bound < best.Bound ? fill : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsCloseEnough(double lower, double upper, double target) =>
        upper - lower <= Precision * upper || upper - lower <= Closeness * (lower - target) || upper < target;

    /// <summary>
    /// Narrows two selections, one too heavy and one that fits, by the mean ratio of what lies between.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Fill FindRate(Multipliers multipliers, double target)
    {
        Totals taken = Above(multipliers);
        Totals heavy = taken.Weight > _room ? taken : Above(multipliers with { Rate = 0 });
        if (heavy.Weight <= _room)
            return new Fill(multipliers with { Rate = 0 }, heavy.Value + (multipliers.Fee * MostThatFit), heavy.Count);

        Totals light = default;
        double fees = multipliers.Fee * MostThatFit;
        for (int round = 0; ; round++)
        {
            (heavy, light) = taken.Weight > _room ? (taken, light) : (heavy, taken);
            double part = (_room - light.Weight) / (heavy.Weight - light.Weight);
            double upper = fees + taken.Value + (multipliers.Rate * (_room - taken.Weight));
            double lower = fees + light.Value + (part * (heavy.Value - light.Value));
            if (IsCloseEnough(lower, upper, target) || round == MaxRounds)
                return new Fill(multipliers, upper, light.Count + (part * (heavy.Count - light.Count)));

            multipliers = multipliers with
            {
                Rate = Math.Max(0, (heavy.Value - light.Value) / (heavy.Weight - light.Weight)),
            };
            taken = Above(multipliers);
        }
    }

    /// <summary>The elements that are worth their price, with their values net of the fee.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Totals Above(Multipliers multipliers)
    {
        ref double values = ref _values[0];
        ref double weights = ref _weights[0];
        (Vector<double> rate, Vector<double> fee) = (new(multipliers.Rate), new(multipliers.Fee));
        (Vector<double> value, Vector<double> weight, Vector<long> count) = (default, default, default);
        for (nuint at = 0; at < (uint)_length; at += (uint)Vector<double>.Count)
        {
            Vector<double> net = Vector.LoadUnsafe(ref values, at) - fee;
            Vector<double> size = Vector.LoadUnsafe(ref weights, at);
            Vector<long> takes = Vector.GreaterThan(net, rate * size);
            value += net & Vector.AsVectorDouble(takes);
            weight += size & Vector.AsVectorDouble(takes);
            count -= takes;
        }

        return new Totals(Vector.Sum(value), Vector.Sum(weight), Vector.Sum(count));
    }

    /// <summary>Multipliers, the bound that they give, and how many elements the fractional answer takes.</summary>
    public readonly record struct Fill(Multipliers Multipliers, double Bound, double Count);

    private readonly record struct Totals(double Value, double Weight, double Count);
}
