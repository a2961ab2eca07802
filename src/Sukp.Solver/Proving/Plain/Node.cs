using Sukp.Solver.Presolve.Plain;

namespace Sukp.Solver.Proving.Plain;

/// <summary>What is decided about an element.</summary>
internal enum Fixing : byte
{
    Open,
    In,
    Out,
}

/// <summary>An item with two open elements. The second receives what the first does not.</summary>
internal struct Pair
{
    public int First;
    public int Second;
    public long Profit;
    public long FirstShare;

    /// <summary>The first's part of their joint weight.</summary>
    public double FirstPart;
}

/// <summary>An item with three or more open elements. Its members start where those of the one before it end.</summary>
internal struct WideItem
{
    public long Profit;
    public int End;

    /// <summary>The item's index in the problem.</summary>
    public int Item;
}

/// <summary>
/// A part of the search space, as a compact problem of its own: the open elements by rising weight, and the items
/// that may still be served, each with its profit split among its open elements. Profits and shares are in units of
/// 2^-<see cref="ElementView.FractionBits"/>, and an item's shares never sum to less than its profit.
/// The arrays are reused, and may be longer than the counts.
/// </summary>
internal sealed class Node
{
    /// <summary>About how many elements a processor's own cache holds.</summary>
    public const int CachedElements = 1 << 16;

    public int ElementCount { get; set; }

    public int PairCount { get; set; }

    public int WideItemCount { get; set; }

    public int MemberCount => StartOf(WideItemCount);

    /// <summary>The measure of a pass over the node, and of its memory.</summary>
    public long Size => ElementCount + (2L * PairCount) + MemberCount;

    /// <summary>The weight that the open elements may have together.</summary>
    public long Room { get; set; }

    /// <summary>The profit of the items that are already served.</summary>
    public long Secured { get; set; }

    /// <summary>The critical value per weight when it was last priced.</summary>
    public double Rate { get; set; }

    /// <summary>Whether no item has two open elements, which leaves a plain knapsack.</summary>
    public bool IsPlain => PairCount + WideItemCount == 0;

    /// <summary>Whether no two pairs join the same elements.</summary>
    public bool PairsAreDistinct { get; set; }

    /// <summary>Each element's index in the view.</summary>
    public int[] Ids { get; private set; } = [];

    public long[] Weights { get; private set; } = [];

    /// <summary>The profit of the items whose only open element it is.</summary>
    public long[] Own { get; private set; } = [];

    /// <summary>An element's own profit and all its shares.</summary>
    public long[] Values { get; private set; } = [];

    /// <summary>Decisions that hold for both children, and that compacting will apply.</summary>
    public Fixing[] Fixings { get; private set; } = [];

    public Pair[] Pairs { get; private set; } = [];

    public WideItem[] WideItems { get; private set; } = [];

    public int[] Members { get; private set; } = [];

    public long[] Shares { get; private set; } = [];

    /// <summary>An element's value over its price: 1 at the critical level.</summary>
    public double RatioOf(int element) => Values[element] / (1 + (Rate * Weights[element]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartOf(int wide) => wide == 0 ? 0 : WideItems[wide - 1].End;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> MembersOf(int wide) => Members.AsSpan(StartOf(wide)..WideItems[wide].End);

    /// <summary>Makes the arrays long enough. Those that grow lose their content.</summary>
    public void Reserve(int elements, int pairs, int wideItems, int members)
    {
        if (Ids.Length < elements)
        {
            Ids = Fresh<int>(elements);
            Weights = Fresh<long>(elements);
            Own = Fresh<long>(elements);
            Values = Fresh<long>(elements);
            Fixings = Fresh<Fixing>(elements);
        }

        // Every wide item may shrink to a pair.
        if (Pairs.Length < pairs + wideItems)
            Pairs = Fresh<Pair>(pairs + wideItems);
        if (WideItems.Length < wideItems)
            WideItems = Fresh<WideItem>(wideItems);
        if (Members.Length < members)
            (Members, Shares) = (Fresh<int>(members), Fresh<long>(members));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddPair(int first, int second, long profit, long firstShare)
    {
        Pairs[PairCount++] = new Pair
        {
            First = first,
            Second = second,
            Profit = profit,
            FirstShare = firstShare,
            FirstPart = (double)Weights[first] / (Weights[first] + Weights[second]),
        };
        Values[first] += firstShare;
        Values[second] += profit - firstShare;
    }

    private static T[] Fresh<T>(int length) =>
        GC.AllocateUninitializedArray<T>(length + Math.Min(length / 4, 4096) + 1);
}
