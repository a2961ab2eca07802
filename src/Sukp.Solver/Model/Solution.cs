using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sukp.Solver.Model;

/// <summary>A choice of items and the elements for them, valued from the instance in its own exact numbers.</summary>
public sealed class Solution
{
    private readonly ElementPins _elementPins;

    private Solution(Instance instance, int[] items, HeldElements held, ElementPins elementPins, decimal? capacity)
    {
        bool[] bought = held.Has;
        for (int element = 0; element < bought.Length; element++)
            bought[element] &= !elementPins.Owned[element];

        (_elementPins, Instance, Items, Elements) = (elementPins, instance, items, IndicesOf(bought));
        WeightUnits = instance.WeightUnit.Sum(instance.Weights, Elements);
        Profit = instance.ProfitUnit.ToDecimal(instance.ProfitUnit.Sum(instance.Profits, items));
        Weight = instance.WeightUnit.ToDecimal(WeightUnits);
        Feasible =
            WeightUnits <= instance.WeightUnit.ToUnits(capacity ?? instance.Capacity)
            && !Elements.Any(element => elementPins.Excluded[element]);
    }

    /// <summary>The instance that the indices refer to.</summary>
    public Instance Instance { get; }

    /// <summary>The indices of the chosen items, ascending.</summary>
    public IReadOnlyList<int> Items { get; }

    /// <summary>
    /// The indices of the elements to acquire for them, ascending: with prerequisites, and without those that are
    /// owned.
    /// </summary>
    public IReadOnlyList<int> Elements { get; }

    /// <summary>The ids of the chosen items.</summary>
    public IEnumerable<string> ItemIds => Items.Select(item => Instance.ItemIds[item]);

    /// <summary>The ids of the elements to acquire.</summary>
    public IEnumerable<string> ElementIds => Elements.Select(element => Instance.ElementIds[element]);

    /// <summary>The paper's equation 1.</summary>
    public decimal Profit { get; }

    /// <summary>The paper's equation 2: each element counts once.</summary>
    public decimal Weight { get; }

    /// <summary>Whether the weight fits the capacity, with no tolerance, and no element is excluded.</summary>
    public bool Feasible { get; }

    internal BigInteger WeightUnits { get; }

    /// <summary>
    /// Values any choice of item indices, against the instance's capacity or another. Repeats count once.
    /// Of alternatives it takes, group by group, the one that adds the least.
    /// </summary>
    public static Solution Of(Instance instance, IEnumerable<int> items, decimal? capacity = null) =>
        Of(instance, items, capacity, ElementPins.Of(instance, [], []));

    /// <summary>Values a choice of element indices: with their prerequisites, and every item that they serve.</summary>
    public static Solution OfElements(Instance instance, IEnumerable<int> elements, decimal? capacity = null) =>
        OfElements(instance, [.. elements], items: null, capacity, ElementPins.Of(instance, [], []));

    /// <summary>
    /// For every item of the instance, the weight that hangs on it alone:
    /// what dropping a chosen item would free, and what adding any other would cost.
    /// </summary>
    public IReadOnlyList<decimal> MarginalWeights()
    {
        BigInteger[] weights = [.. Instance.Weights.Select(Instance.WeightUnit.ToUnits)];
        BigInteger[] sums = new BigInteger[Instance.ItemCount];
        Adjacency users = Users();
        foreach (int element in Elements.Where(element => users[element].Length == 1))
            sums[users[element][0]] += weights[element];

        HeldElements held = Refill();
        List<int> added = held.Added = [];
        foreach (int item in Enumerable.Range(0, Instance.ItemCount).Except(Items))
        {
            held.Serve([item]);
            foreach (int element in added)
                (sums[item], held.Has[element]) = (sums[item] + weights[element], false);
            added.Clear();
        }

        return Array.ConvertAll(sums, sum => Instance.WeightUnit.ToDecimal(sum));
    }

    /// <summary>Of alternatives it takes the preferred elements, where those will do.</summary>
    internal static Solution Of(
        Instance instance,
        IEnumerable<int> items,
        decimal? capacity,
        ElementPins elementPins,
        IEnumerable<int>? preferred = null
    )
    {
        int[] chosen = IndicesOf(Marked(items, instance.ItemCount));
        HeldElements held = new(instance, elementPins)
        {
            Preferred = preferred is null ? null : Marked(preferred, instance.ElementCount),
        };
        held.Serve(chosen);
        return new Solution(instance, chosen, held, elementPins, capacity);
    }

    /// <summary>
    /// All these elements, and whatever more the items need. With no items given, all that are served.
    /// </summary>
    internal static Solution OfElements(
        Instance instance,
        int[] elements,
        IEnumerable<int>? items,
        decimal? capacity,
        ElementPins elementPins
    )
    {
        HeldElements held = new(instance, elementPins);
        held.Add(elements);
        int[] chosen = IndicesOf(
            Marked(items ?? Enumerable.Range(0, instance.ItemCount).Where(held.Serves), instance.ItemCount)
        );
        held.Serve(chosen);
        return new Solution(instance, chosen, held, elementPins, capacity);
    }

    /// <summary>For each element of the instance, the chosen items that use it.</summary>
    internal Adjacency Users()
    {
        (PairList pairs, HeldElements held) = (new(), Refill());
        foreach (int item in Items)
        {
            foreach (int element in held.UsedBy(item))
                pairs.Add(item, element);
        }

        return Adjacency.FromPairs(Instance.ItemCount, pairs).Transpose(Instance.ElementCount);
    }

    /// <summary>Whether the exclusions leave any way to add the item.</summary>
    internal bool CanAdd(int item) => _elementPins.Allows(Instance, item);

    private static bool[] Marked(IEnumerable<int> indices, int count)
    {
        bool[] marks = new bool[count];
        foreach (int index in indices)
            marks[index] = true;
        return marks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] IndicesOf(bool[] marks)
    {
        int[] indices = new int[marks.AsSpan().Count(true)];
        for (int index = 0, count = 0; count < indices.Length; index++)
        {
            indices[count] = index;
            count += marks[index] ? 1 : 0;
        }

        return indices;
    }

    private HeldElements Refill()
    {
        HeldElements held = new(Instance, _elementPins);
        held.Add([.. Elements]);
        return held;
    }
}
