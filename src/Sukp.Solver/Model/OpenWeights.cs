using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sukp.Solver.Model;

/// <summary>The weights and the room that remain once the required items are paid for.</summary>
internal sealed class OpenWeights
{
    private readonly Instance _instance;
    private readonly BigInteger[] _exact;
    private readonly BigInteger _room;

    // Elements heavier than the room stay out of the scale, so that one giant does not cost the others their precision.
    private readonly bool[] _tooHeavy;
    private readonly bool _anyTooHeavy;

    public OpenWeights(Instance instance, decimal capacity, IEnumerable<int> required)
    {
        _instance = instance;
        _exact = [.. instance.Weights.Select(instance.WeightUnit.ToUnits)];
        _room = instance.WeightUnit.ToUnits(capacity);
        foreach (int item in required)
        {
            foreach (int element in instance.ElementsOf(item))
            {
                _room -= _exact[element];
                _exact[element] = 0;
            }
        }

        _tooHeavy = Array.ConvertAll(_exact, weight => weight > _room);
        _anyTooHeavy = _tooHeavy.Contains(true);
        Scale = new IntegerScale(Array.ConvertAll(_exact, weight => weight > _room ? 0 : weight));
        Capacity = Scale.Limit(_room);
    }

    public IntegerScale Scale { get; }

    public long Capacity { get; }

    /// <summary>False only where the item surely cannot fit, however the weights were rounded.</summary>
    public bool MayFit(int item, out long weight)
    {
        ReadOnlySpan<int> elements = _instance.ElementsOf(item);
        weight = Sum(Scale.High, elements);
        if (_anyTooHeavy)
        {
            foreach (int element in elements)
            {
                if (_tooHeavy[element])
                    return false;
            }
        }

        return weight <= Capacity || Sum(Scale.Low, elements) <= Capacity;
    }

    public bool FitTogether(IEnumerable<int> items)
    {
        bool[] counted = new bool[_exact.Length];
        BigInteger total = 0;
        foreach (int item in items)
        {
            foreach (int element in _instance.ElementsOf(item))
            {
                if (!counted[element] && (total += _exact[element]) > _room)
                    return false;
                counted[element] = true;
            }
        }

        return true;
    }

    /// <summary>The items' rows, without the elements that weigh nothing any more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Adjacency NeedsOf(int[] items)
    {
        long[] weights = Scale.High;
        int[] starts = new int[items.Length + 1];
        int[] targets = GC.AllocateUninitializedArray<int>(_instance.PairCount);
        int count = 0;
        for (int row = 0; row < items.Length; row++)
        {
            foreach (int element in _instance.ElementsOf(items[row]))
            {
                if (weights[element] > 0)
                    targets[count++] = element;
            }

            starts[row + 1] = count;
        }

        return new Adjacency(starts, targets);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Sum(long[] weights, ReadOnlySpan<int> elements)
    {
        long sum = 0;
        foreach (int element in elements)
            sum += weights[element];
        return sum;
    }
}
