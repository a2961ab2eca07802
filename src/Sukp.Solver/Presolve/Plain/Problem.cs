using Sukp.Solver.Presolve.Plain;

namespace Sukp.Solver.Model;

/// <summary>
/// What the algorithms work on: the open part of an instance, in 64-bit integers.
/// Items are ordered by falling profit, and every one has a positive profit.
/// </summary>
public sealed class Problem
{
    private readonly Lazy<Adjacency> _users;
    private readonly Lazy<BitColumns> _columns;
    private readonly Lazy<ElementView> _elements;

    internal Problem(
        long[] profits,
        long[] weights,
        long capacity,
        long looseCapacity,
        Adjacency needs,
        long[] itemWeights
    )
    {
        ProfitArray = profits;
        WeightArray = weights;
        LooseCapacity = looseCapacity;
        Capacity = capacity;
        Needs = needs;
        ItemWeights = itemWeights;
        InverseProfits = Array.ConvertAll(profits, profit => 1f / profit);
        for (int item = 0; item < ItemCount; item++)
        {
            HeaviestItem = Math.Max(HeaviestItem, itemWeights[item]);
            LongestItem = Math.Max(LongestItem, needs[item].Length);
        }

        _users = new(() => needs.Transpose(weights.Length));
        _columns = new(() => new BitColumns(this));
        _elements = new(() => new ElementView(this));
    }

    /// <summary>The number of items left to decide.</summary>
    public int ItemCount => ProfitArray.Length;

    /// <summary>The number of elements. Some may be needed by no item.</summary>
    public int ElementCount => WeightArray.Length;

    /// <summary>The room left for the open items, rounded down.</summary>
    public long Capacity { get; }

    /// <summary>Each item's profit, rounded up where 64 bits cannot hold it, so that bounds stay valid.</summary>
    public ReadOnlySpan<long> Profits => ProfitArray;

    /// <summary>
    /// Each element's weight, rounded up where 64 bits cannot hold it, so that answers stay feasible.
    /// </summary>
    public ReadOnlySpan<long> Weights => WeightArray;

    internal long[] ProfitArray { get; }

    internal long[] WeightArray { get; }

    /// <summary>The capacity for bounds: it also has room for all that rounding added to the weights.</summary>
    internal long LooseCapacity { get; }

    /// <summary>Whether no profit or weight was rounded.</summary>
    internal bool IsExact { get; init; }

    /// <summary>What each item weighs alone.</summary>
    internal long[] ItemWeights { get; }

    internal float[] InverseProfits { get; }

    internal long HeaviestItem { get; }

    internal int LongestItem { get; }

    internal Adjacency Needs { get; }

    internal Adjacency Users => _users.Value;

    internal BitColumns Columns => _columns.Value;

    internal ElementView Elements => _elements.Value;

    /// <summary>Whether whole-vector updates beat scattered ones.</summary>
    internal bool IsDense => BitColumns.Suit(this);

    /// <summary>The elements that an item needs.</summary>
    public ReadOnlySpan<int> ElementsOf(int item) => Needs[item];
}
