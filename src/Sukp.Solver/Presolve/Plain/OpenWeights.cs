using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Plain;

/// <summary>
/// The weights and the room that remain beside the owned elements, once the required items are paid for.
/// </summary>
internal sealed class OpenWeights
{
    private readonly ElementPins _elementPins;

    // Elements heavier than the room stay out of the scale, so that one giant does not cost the others their precision.
    private bool[]? _tooHeavy;

    public OpenWeights(PosedQuestion question, BigInteger room)
    {
        Instance instance = question.Instance;
        _elementPins = question.ElementPins;
        int[] paid = question.RequiresNothing ? [] : [.. Solution.Unavoidable(question).Elements];
        Needs = Closures.Expand(instance);
        FixedPoint unit = instance.WeightUnit;

        IntegerScale scale = instance.ExactWeights.Small is long[] small
            ? Open([.. small], paid, ref room)
            : Open([.. instance.Weights.Select(unit.ToUnits)], paid, ref room);
        Weights = scale.Values;
        Capacity = scale.Limit(room);
        LooseCapacity = Capacity + scale.RoundedCount;
    }

    /// <summary>Each item's plain elements, with their prerequisites.</summary>
    public Adjacency Needs { get; }

    /// <summary>Rounded up where 64 bits cannot hold them.</summary>
    public long[] Weights { get; }

    /// <summary>What weighs no more than this surely fits.</summary>
    public long Capacity { get; }

    /// <summary>What weighs more than this surely does not.</summary>
    public long LooseCapacity { get; }

    /// <summary>What the elements weigh together, or more than any capacity if one cannot be had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long WeightOf(ReadOnlySpan<int> elements)
    {
        if (_tooHeavy is not null)
        {
            foreach (int element in elements)
            {
                if (_tooHeavy[element])
                    return long.MaxValue;
            }
        }

        Unchecked<long> weights = Weights;
        long sum = 0;
        foreach (int element in elements)
            sum += weights[element];
        return sum;
    }

    /// <summary>False only where the items surely cannot fit together, however the weights were rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MayFitTogether(ReadOnlySpan<int> items)
    {
        long[] unpaid = [.. Weights];
        long total = 0;
        foreach (int item in items)
        {
            foreach (int element in Needs[item])
            {
                total += unpaid[element];
                unpaid[element] = 0;
            }

            if (total > LooseCapacity)
                return false;
        }

        return true;
    }

    /// <summary>The items' rows, without the elements that weigh nothing any more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Adjacency NeedsOf(int[] items)
    {
        if (!Weights.AsSpan().Contains(0))
            return Needs.Select(items);

        int[] numbers = new int[Weights.Length];
        for (int element = 0; element < numbers.Length; element++)
            numbers[element] = Weights[element] > 0 ? element : -1;
        return Needs.Select(items).Renumber(numbers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IntegerScale Open<T>(T[] weights, int[] paid, ref BigInteger room)
        where T : IBinaryInteger<T>
    {
        for (int element = 0; element < weights.Length; element++)
            weights[element] = _elementPins.Owned[element] ? T.Zero : weights[element];

        foreach (int element in paid)
        {
            room -= BigInteger.CreateChecked(weights[element]);
            weights[element] = T.Zero;
        }

        T limit = T.CreateSaturating(room);
        for (int element = 0; element < weights.Length; element++)
        {
            if (weights[element] <= limit && !_elementPins.Excluded[element])
                continue;

            (_tooHeavy ??= new bool[weights.Length])[element] = true;
            weights[element] = T.Zero;
        }

        return IntegerScale.Of(weights);
    }
}
