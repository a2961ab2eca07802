namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// Applies a node's fixings. Dead items and those that no longer fit are dropped, and an item with one open element
/// becomes part of that element's value. So nodes get small fast, and stay in the cache.
/// </summary>
internal sealed class Compaction
{
    public const int NoItem = -1;

    // The places of elements that are no longer open.
    private const int In = -1;
    private const int Out = -2;

    private int[] _places = [];
    private bool[] _used = [];

    /// <summary>
    /// The target may be the source. The elements that come in join the paid ones, and the banned item is dropped.
    /// Returns false if they do not fit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Apply(Node source, Fixing[] decided, Node target, List<int> paid, int bannedItem)
    {
        (long room, long secured) = (source.Room, source.Secured);
        Unchecked<Fixing> fixings = decided;
        for (int element = 0; element < source.ElementCount; element++)
        {
            if (fixings[element] != Fixing.In)
                continue;

            room -= source.Weights[element];
            secured += source.Own[element];
            paid.Add(source.Ids[element]);
        }

        if (room < 0)
            return false;

        if (_places.Length < source.ElementCount)
            (_places, _used) = (new int[source.ElementCount], new bool[source.ElementCount]);
        if (target != source)
            target.Reserve(source.ElementCount, source.PairCount, source.WideItemCount, source.MemberCount);
        (target.Room, target.Secured, target.Rate) = (room, secured, source.Rate);
        target.PairsAreDistinct = source.PairsAreDistinct;
        KeepElements(source, decided, target);
        KeepPairs(source, target);
        KeepWideItems(source, target, bannedItem);

        // An element that serves nothing any more is in no answer that has only what it needs.
        Unchecked<bool> used = _used;
        Unchecked<long> own = target.Own;
        fixings = target.Fixings;
        for (int element = 0; element < target.ElementCount; element++)
            fixings[element] = (Fixing)((used[element] | (own[element] > 0) ? 0 : 1) * (int)Fixing.Out);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepElements(Node source, Unchecked<Fixing> fixings, Node target)
    {
        Unchecked<int> places = _places,
            ids = source.Ids,
            newIds = target.Ids;
        Unchecked<long> weights = source.Weights,
            own = source.Own;
        Unchecked<long> newWeights = target.Weights,
            newOwn = target.Own,
            newValues = target.Values;
        (int count, long room) = (0, target.Room);
        for (int element = 0, end = source.ElementCount; element < end; element++)
        {
            int isOpen = (fixings[element] == Fixing.Open) & (weights[element] <= room) ? 1 : 0;
            int closed = Out + (fixings[element] == Fixing.In ? 1 : 0);
            places[element] = closed + (isOpen * (count - closed));
            newIds[count] = ids[element];
            newWeights[count] = weights[element];
            newValues[count] = newOwn[count] = own[element];
            count += isOpen;
        }

        target.ElementCount = count;
        _used.AsSpan(0, count).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepPairs(Node source, Node target)
    {
        Unchecked<int> places = _places;
        Unchecked<bool> used = _used;
        Unchecked<long> weights = target.Weights,
            values = target.Values;
        Unchecked<Pair> kept = target.Pairs;
        (int count, long room) = (0, target.Room);
        foreach (ref readonly Pair pair in source.Pairs.AsSpan(0, source.PairCount))
        {
            (int first, int second) = (places[pair.First], places[pair.Second]);
            if ((first | second) >= 0)
            {
                if (weights[first] + weights[second] > room)
                    continue;

                values[first] += pair.FirstShare;
                values[second] += pair.Profit - pair.FirstShare;
                used[first] = used[second] = true;
                ref Pair copy = ref kept[count++];
                copy = pair;
                (copy.First, copy.Second) = (first, second);
            }
            else if (first != Out && second != Out)
            {
                Fold(target, Math.Max(first, second), pair.Profit);
            }
        }

        target.PairCount = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepWideItems(Node source, Node target, int bannedItem)
    {
        Unchecked<int> places = _places,
            members = source.Members,
            newMembers = target.Members;
        Unchecked<long> shares = source.Shares,
            newShares = target.Shares;
        Unchecked<long> weights = target.Weights,
            values = target.Values;
        Unchecked<bool> used = _used;
        (int count, int filled, int next) = (0, 0, 0);
        foreach (WideItem wide in source.WideItems.AsSpan(0, source.WideItemCount))
        {
            (int at, int end) = (next, filled);
            next = wide.End;
            for (; at < next; at++)
            {
                int place = places[members[at]];
                if (place == Out)
                    break;
                (newMembers[end], newShares[end]) = (place, shares[at]);
                end += 1 + (place >> 31);
            }

            if (at < next || wide.Item == bannedItem)
                continue;
            if (end - filled <= 1)
            {
                Fold(target, end == filled ? In : newMembers[filled], wide.Profit);
                continue;
            }

            (long weight, long unshared) = (0, wide.Profit);
            for (at = filled; at < end; at++)
            {
                weight += weights[newMembers[at]];
                unshared -= newShares[at];
            }

            if (weight > target.Room)
                continue;

            newShares[filled] += unshared & ~(unshared >> 63);
            if (end - filled == 2)
            {
                AddPair(target, newMembers[filled], newMembers[filled + 1], wide.Profit, newShares[filled]);
                continue;
            }

            for (; filled < end; filled++)
            {
                values[newMembers[filled]] += newShares[filled];
                used[newMembers[filled]] = true;
            }

            target.WideItems[count++] = wide with { End = filled };
        }

        target.WideItemCount = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fold(Node node, int element, long profit)
    {
        if (element == In)
        {
            node.Secured += profit;
            return;
        }

        node.Own[element] += profit;
        node.Values[element] += profit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPair(Node node, int first, int second, long profit, long firstShare)
    {
        node.AddPair(first, second, profit, Math.Min(firstShare, profit));
        node.PairsAreDistinct = false;
        _used[first] = _used[second] = true;
    }
}
