using Sukp.Solver.Model;
using Sukp.Solver.Search;

namespace Sukp.Solver.Formats;

/// <summary>Makes instances of the paper's family.</summary>
public static class InstanceGenerator
{
    // Profits and weights are uniform from 1 to this.
    private const int MaxValue = 500;

    /// <summary>
    /// Profits and weights are uniform from 1 to 500, and each pair is present independently. The same arguments give
    /// the same instance.
    /// </summary>
    /// <param name="items">The paper's m.</param>
    /// <param name="elements">The paper's n.</param>
    /// <param name="density">The paper's μ: the chance that an item needs an element.</param>
    /// <param name="capacityRatio">The paper's ν: the capacity as a share of all the weights.</param>
    /// <param name="seed">The source of every draw.</param>
    /// <param name="limits">The largest size allowed.</param>
    /// <exception cref="InvalidInputException">An argument is out of range.</exception>
    public static Instance Generate(
        int items,
        int elements,
        double density,
        double capacityRatio,
        long seed,
        InstanceLimits? limits = null
    )
    {
        limits ??= new InstanceLimits();
        InvalidInputException.ThrowIfAny(Check(items, elements, density, capacityRatio));
        if (items > limits.MaxItems)
            throw limits.TooManyItems(nameof(items));
        if (elements > limits.MaxElements)
            throw limits.TooManyElements(nameof(elements));
        if (density * items * elements > limits.MaxPairs)
            throw limits.TooManyPairs(nameof(density));

        RandomSource random = new(seed, 0);
        InstanceBuilder builder = new() { ItemIds = IdList.Numbered(items), ElementIds = IdList.Numbered(elements) };
        builder.Profits.AddRange(Enumerable.Range(0, items).Select(_ => 1m + random.Next(MaxValue)));
        builder.Weights.AddRange(Enumerable.Range(0, elements).Select(_ => 1m + random.Next(MaxValue)));

        // Jumping from pair to pair keeps the time linear in the pairs, not in the cells.
        double Gap() =>
            density == 1
                ? 0
                : Math.Floor(Math.Log(1 - random.NextDouble()) / Math.Min(Math.Log(1 - density), -density));
        for (double cell = Gap(); cell < (double)items * elements; cell += 1 + Gap())
            builder.Pairs.Add((int)((long)cell / elements), (int)((long)cell % elements));
        if (builder.Pairs.Count > limits.MaxPairs)
            throw limits.TooManyPairs(nameof(density));

        string name = FormattableString.Invariant(
            $"generated_{items}_{elements}_{density:0.00######}_{capacityRatio:0.00######}_seed_{seed}"
        );
        return builder.Build(Math.Floor((decimal)capacityRatio * builder.Weights.Sum()), name);
    }

    private static IEnumerable<InputError> Check(int items, int elements, double density, double capacityRatio)
    {
        if (items < 1)
            yield return new(nameof(items), $"Expected at least 1, found {items}.");
        if (elements < 1)
            yield return new(nameof(elements), $"Expected at least 1, found {elements}.");
        if (density is not (> 0 and <= 1))
            yield return new(nameof(density), $"Expected more than 0 and at most 1, found {density}.");
        if (capacityRatio is not (>= 0 and <= 1))
            yield return new(nameof(capacityRatio), $"Expected 0 to 1, found {capacityRatio}.");
    }
}
