using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Plain;

/// <summary>
/// A problem as a choice of elements, whose answer is every item that they serve. The items keep their indices.
/// The elements are renumbered by rising weight: unused ones are gone, and those that only one item needs are one.
/// </summary>
internal sealed class ElementView
{
    // The states of an element: bought, and also needed by a served item.
    private const byte Paid = 1;
    private const byte Used = 2;

    private readonly Lazy<Adjacency> _users;
    private readonly Position _noItems;

    public ElementView(Problem problem)
    {
        Problem = problem;
        _noItems = new Position(problem);
        (int[] merged, long[] weights) = MergePrivate(problem);
        int[] order = RadixSort.OrderRising(weights);
        int[] ranks = new int[order.Length];
        Weights = new long[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
            (ranks[order[rank]], Weights[rank]) = (rank, weights[order[rank]]);

        foreach (ref int element in merged.AsSpan())
            element = element < 0 ? element : ranks[element];
        Needs = problem.Needs.Renumber(merged);
        _users = new(() => Needs.Transpose(Count));
        long total = 0;
        foreach (long profit in problem.ProfitArray)
            total += profit;
        TotalProfit = total;
        FractionBits = Math.Max(0, BitOperations.LeadingZeroCount((ulong)total) - 4);
    }

    public Problem Problem { get; }

    public int Count => Weights.Length;

    public long[] Weights { get; }

    /// <summary>Each item's elements, in no order.</summary>
    public Adjacency Needs { get; }

    public Adjacency Users => _users.Value;

    public long TotalProfit { get; }

    /// <summary>How far profits can be shifted left, to be divided finely, before their sum nears 64 bits.</summary>
    public int FractionBits { get; }

    /// <summary>The elements that the items need, as one bit for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Position NeededBy(Position items)
    {
        Position needed = new(Count);
        foreach (int item in items.DifferencesFrom(_noItems))
        {
            foreach (int element in Needs[item])
                needed.Words[element >> 6] |= 1UL << element;
        }

        return needed;
    }

    /// <summary>The items that have all their elements, with their profit and the weight of what they need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Position ServedBy(ReadOnlySpan<int> elements)
    {
        byte[] states = new byte[Count];
        foreach (int element in elements)
            states[element] = Paid;

        Position served = new(Problem);
        for (int item = 0; item < Problem.ItemCount; item++)
        {
            ReadOnlySpan<int> needs = Needs[item];
            int found = 0;
            while (found < needs.Length && states[needs[found]] != 0)
                found++;
            if (found < needs.Length)
                continue;

            served.Flip(item);
            served.Profit += Problem.ProfitArray[item];
            Use(needs, states, served);
        }

        return served;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Use(ReadOnlySpan<int> elements, byte[] states, Position served)
    {
        foreach (int element in elements)
        {
            served.Weight += states[element] == Paid ? Weights[element] : 0;
            states[element] = Used;
        }
    }

    /// <summary>Each element's new number, or -1 where it is gone or its weight has joined another's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Numbers, long[] Weights) MergePrivate(Problem problem)
    {
        // A count of users in the low half, and the sum of their indices in the high half.
        long[] users = new long[problem.ElementCount];
        Unchecked<long> tally = users;
        for (int item = 0; item < problem.ItemCount; item++)
        {
            foreach (int element in problem.Needs.InTurn(item))
                tally[element] += ((long)item << 32) | 1;
        }

        int[] numbers = new int[problem.ElementCount];
        int[] privateOf = new int[problem.ItemCount];
        Array.Fill(numbers, -1);
        Array.Fill(privateOf, -1);
        long[] weights = new long[problem.ElementCount];
        int count = 0;
        for (int element = 0; element < numbers.Length; element++)
        {
            (int userCount, int owner) = ((int)users[element], (int)(users[element] >> 32));
            if (userCount == 1 && privateOf[owner] >= 0)
            {
                weights[privateOf[owner]] += problem.WeightArray[element];
            }
            else if (userCount > 0)
            {
                if (userCount == 1)
                    privateOf[owner] = count;
                weights[count] = problem.WeightArray[element];
                numbers[element] = count++;
            }
        }

        return (numbers, weights[..count]);
    }
}
