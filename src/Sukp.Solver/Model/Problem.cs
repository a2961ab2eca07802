using Sukp.Solver.Model.Incremental;

namespace Sukp.Solver.Model;

/// <summary>
/// What the algorithms work on: the open part of an instance, in 64-bit integers.
/// Items are ordered by falling profit, and every one has a positive profit.
/// </summary>
public sealed class Problem
{
    private readonly Lazy<Adjacency> _users;
    private readonly Lazy<BitColumns> _columns;

    internal Problem(long[] profits, long[] weights, long[] lowWeights, long capacity, Adjacency needs, long[] itemWeights)
    {
        ProfitArray = profits;
        WeightArray = weights;
        LowWeights = lowWeights;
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
    }

    /// <summary>The number of items left to decide.</summary>
    public int ItemCount => ProfitArray.Length;

    /// <summary>The number of elements. Some may be needed by no item.</summary>
    public int ElementCount => WeightArray.Length;

    /// <summary>The room left for the open items, rounded down.</summary>
    public long Capacity { get; }

    /// <summary>Each item's profit, rounded up where 64 bits cannot hold it, so that bounds stay valid.</summary>
    public ReadOnlySpan<long> Profits => ProfitArray;

    /// <summary>Each element's weight, rounded up where 64 bits cannot hold it, so that answers stay feasible.</summary>
    public ReadOnlySpan<long> Weights => WeightArray;

    internal long[] ProfitArray { get; }

    internal long[] WeightArray { get; }

    /// <summary>The weights rounded down, for bounds. The same array where nothing was rounded.</summary>
    internal long[] LowWeights { get; }

    /// <summary>What each item weighs alone.</summary>
    internal long[] ItemWeights { get; }

    internal float[] InverseProfits { get; }

    internal long HeaviestItem { get; }

    internal int LongestItem { get; }

    internal Adjacency Needs { get; }

    internal Adjacency Users => _users.Value;

    internal BitColumns Columns => _columns.Value;

    /// <summary>Whether whole-vector updates beat scattered ones.</summary>
    internal bool IsDense => BitColumns.Suit(this);

    /// <summary>The elements that an item needs.</summary>
    public ReadOnlySpan<int> ElementsOf(int item) => Needs[item];
}
