namespace Sukp.Solver.Model;

/// <summary>
/// A Set-Union Knapsack instance in the user's own ids and numbers: choose items for the most profit,
/// while the weights of the union of their elements fit the capacity. It never changes once built.
/// </summary>
public sealed class Instance
{
    /// <summary>The largest profit or weight. Millions of them still add up within a <see cref="decimal"/>.</summary>
    public const decimal MaxValue = 1e21m;

    internal Instance(
        string? name,
        decimal capacity,
        IdList itemIds,
        IReadOnlyList<decimal> profits,
        IdList elementIds,
        IReadOnlyList<decimal> weights,
        Adjacency needs
    )
    {
        Name = name;
        Capacity = capacity;
        ItemIds = itemIds;
        Profits = profits;
        ElementIds = elementIds;
        Weights = weights;
        Needs = needs;
        ProfitUnit = FixedPoint.For(profits);
        WeightUnit = FixedPoint.For(weights);
    }

    /// <summary>A label for people. No algorithm reads it.</summary>
    public string? Name { get; }

    /// <summary>The most that the chosen items' elements may weigh together.</summary>
    public decimal Capacity { get; }

    /// <summary>The items' ids. An item's position here is its index everywhere else.</summary>
    public IdList ItemIds { get; }

    /// <summary>Each item's profit.</summary>
    public IReadOnlyList<decimal> Profits { get; }

    /// <summary>The elements' ids. An element's position here is its index everywhere else.</summary>
    public IdList ElementIds { get; }

    /// <summary>Each element's weight.</summary>
    public IReadOnlyList<decimal> Weights { get; }

    /// <summary>The paper's m.</summary>
    public int ItemCount => ItemIds.Count;

    /// <summary>The paper's n.</summary>
    public int ElementCount => ElementIds.Count;

    /// <summary>The number of item–element pairs.</summary>
    public int PairCount => Needs.PairCount;

    /// <summary>Whether any element requires another.</summary>
    public bool HasPrerequisites => Requires is not null;

    /// <summary>Whether any item has a group of elements, of which it needs only one.</summary>
    public bool HasAlternatives => AnyOfs is not null;

    internal Adjacency Needs { get; }

    /// <summary>Each element's direct prerequisites. Null if there are none at all.</summary>
    internal Adjacency? Requires { get; init; }

    /// <summary>The elements of each group of alternatives. Null if there are none at all.</summary>
    internal Adjacency? AnyOfs { get; init; }

    /// <summary>Each item's groups.</summary>
    internal Adjacency? AnyOfsOfItems { get; init; }

    internal FixedPoint ProfitUnit { get; }

    internal FixedPoint WeightUnit { get; }

    /// <summary>The indices of the elements that an item needs, ascending.</summary>
    public ReadOnlySpan<int> ElementsOf(int item) => Needs[item];

    /// <summary>
    /// The elements without which an element cannot be had, as they were given: not followed any further.
    /// </summary>
    public ReadOnlySpan<int> PrerequisitesOf(int element) => Requires is null ? [] : Requires[element];

    /// <summary>
    /// The item's groups of elements. It needs at least one element of each, besides <see cref="ElementsOf"/>.
    /// </summary>
    public IReadOnlyList<int[]> AlternativesOf(int item) =>
        [.. AnyOfsOf(item).ToArray().Select(group => AnyOfs![group].ToArray())];

    internal ReadOnlySpan<int> AnyOfsOf(int item) => AnyOfsOfItems is null ? [] : AnyOfsOfItems[item];
}
