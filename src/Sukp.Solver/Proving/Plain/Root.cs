using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Search;

namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// The node that holds every answer better than the best, from which dives start. It is never changed.
/// </summary>
internal sealed class Root
{
    // The places of elements that are no longer open.
    private const int In = -1;
    private const int Out = -2;

    // Items whose elements are fetched ahead.
    private const int LookAhead = 4;

    // Items are shuffled among so many, whose data a cache holds.
    private const int ShuffleBlock = 1 << 14;

    private readonly int[] _places;

    public Root(ElementView view, Node node, int[] paid, long floor)
    {
        (Node, Paid, Floor) = (node, paid, floor);
        _places = new int[view.Count];
        Array.Fill(_places, Out);
        foreach (int element in paid)
            _places[element] = In;
        for (int place = 0; place < node.ElementCount; place++)
            _places[node.Ids[place]] = place;
    }

    public Node Node { get; }

    public int[] Paid { get; }

    /// <summary>The best profit when its elements were fixed.</summary>
    public long Floor { get; }

    /// <summary>The whole problem, with each profit split in favour of heavy elements that few items need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Node Whole(ElementView view)
    {
        Problem problem = view.Problem;
        Adjacency needs = view.Needs;
        double[] appetites = new double[view.Count];
        (int pairs, int wideItems, int members) = (0, 0, 0);
        for (int item = 0; item < problem.ItemCount; item++)
        {
            int length = needs[item].Length;
            pairs += length == 2 ? 1 : 0;
            wideItems += length > 2 ? 1 : 0;
            members += length > 2 ? length : 0;
            foreach (int element in needs[item])
                appetites[element] += problem.ProfitArray[item];
        }

        Node node = new() { ElementCount = view.Count, Room = problem.LooseCapacity };
        node.Reserve(view.Count, pairs, wideItems, members);
        for (int element = 0; element < view.Count; element++)
        {
            (node.Ids[element], node.Weights[element], node.Fixings[element]) = (
                element,
                view.Weights[element],
                Fixing.Open
            );
            node.Own[element] = node.Values[element] = 0;
            appetites[element] = view.Weights[element] / Math.Max(1, appetites[element]);
        }

        int[] order = Shuffled(problem.ItemCount);
        for (int turn = 0; turn < order.Length; turn++)
        {
            if (view.Count > Node.CachedElements)
                Prefetch(node, needs[order[Math.Min(turn + LookAhead, order.Length - 1)]], appetites);
            int item = order[turn];
            long profit = problem.ProfitArray[item] << view.FractionBits;
            Add(node, item, profit, needs[item], appetites);
        }

        return node;
    }

    /// <summary>Records a decision in a copy of this root's fixings. False if the root rules it out.</summary>
    public bool Decide(Fixing[] fixings, int element, Fixing fixing)
    {
        int place = _places[element];
        if (place < 0)
            return fixing == (place == In ? Fixing.In : Fixing.Out);
        if (fixings[place] == Fixing.Open)
            fixings[place] = fixing;
        return fixings[place] == fixing;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(Node node, ReadOnlySpan<int> elements, Unchecked<double> appetites)
    {
        Unchecked<long> values = node.Values;
        foreach (int element in elements)
        {
            values.Prefetch(element);
            appetites.Prefetch(element);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Node node, int item, long profit, ReadOnlySpan<int> elements, double[] appetites)
    {
        if (elements.Length == 1)
        {
            node.Own[elements[0]] += profit;
            node.Values[elements[0]] += profit;
            return;
        }

        double total = 0;
        foreach (int element in elements)
            total += appetites[element];
        if (elements.Length == 2)
        {
            long share = Math.Min(profit, (long)(profit * (appetites[elements[0]] / total)));
            node.AddPair(elements[0], elements[1], profit, share);
            return;
        }

        (int at, long left) = (node.MemberCount, profit);
        double unit = profit / total;
        foreach (int element in elements)
        {
            long share = element == elements[^1] ? left : Math.Min(left, (long)(unit * appetites[element]));
            (node.Members[at], node.Shares[at++]) = (element, share);
            node.Values[element] += share;
            left -= share;
        }

        node.WideItems[node.WideItemCount++] = new WideItem
        {
            Profit = profit,
            End = at,
            Item = item,
        };
    }

    /// <summary>
    /// A split evens out faster where neighbours in the sweep share no elements. Items stay within what a cache holds.
    /// </summary>
    private static int[] Shuffled(int count)
    {
        int[] order = new int[count];
        SplitMix draws = new(0);
        for (int index = 0; index < count; index++)
        {
            int other = index - draws.Below((index % ShuffleBlock) + 1);
            (order[index], order[other]) = (order[other], index);
        }

        return order;
    }
}
