using System.Numerics;
using System.Runtime.CompilerServices;
using Sukp.Solver.Model;
using Sukp.Solver.Primitives;

namespace Sukp.Solver.Presolve.Plain;

/// <summary>
/// A problem as a choice of elements, whose answer is every item that they serve. The items keep their indices.
/// The elements are renumbered by rising weight: unused ones are gone, and those that only one item needs are one.
/// </summary>
internal sealed class ElementView
{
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
        if (problem.Choices is Choices choices)
        {
            Choices = choices with { Members = choices.Members.Renumber(merged) };
            (Numbers, Origins) = (merged, new int[Count]);
            foreach ((int element, int number) in merged.Index().Where(entry => entry.Item >= 0))
                Origins[number] = element;
        }

        long total = 0;
        foreach (long profit in problem.ProfitArray)
            total += profit;
        TotalProfit = total;
        FractionBits = Math.Max(0, BitOperations.LeadingZeroCount((ulong)total) - 4 - (Choices?.SpreadBits ?? 0));
    }

    public Problem Problem { get; }

    public int Count => Weights.Length;

    public long[] Weights { get; }

    /// <summary>Each item's elements, in no order.</summary>
    public Adjacency Needs { get; }

    public Adjacency Users => _users.Value;

    public Choices? Choices { get; }

    /// <summary>With choices: the number here of each of the problem's elements, or -1.</summary>
    public int[] Numbers { get; } = [];

    /// <summary>The reverse.</summary>
    public int[] Origins { get; } = [];

    public long TotalProfit { get; }

    /// <summary>How far profits can be shifted left, to be divided finely, before their sum nears 64 bits.</summary>
    public int FractionBits { get; }

    /// <summary>The elements that the items need, as one bit for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Position NeededBy(Position items)
    {
        if (items.Paid is not null)
            return items.Paid.Clone();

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
            if (found < needs.Length || (Choices is not null && !TryChoose(item, states, served)))
                continue;

            served.Flip(item);
            served.Profit += Problem.ProfitArray[item];
            Use(needs, states, served);
        }

        if (Choices is not null)
        {
            served.Paid = new Position(Count);
            foreach (int element in Enumerable.Range(0, Count).Where(element => states[element] == Used))
                served.Paid.Flip(element);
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

    /// <summary>Uses an option of each of the item's clauses, if each has one that is paid for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryChoose(int item, byte[] states, Position served)
    {
        ReadOnlySpan<int> clauses = Choices!.Clauses[item];
        foreach (int clause in clauses[Math.Min(1, clauses.Length)..])
        {
            if (BestOption(clause, states) < 0)
                return false;
        }

        foreach (int clause in clauses)
        {
            if (BestOption(clause, states) is not (>= 0 and int option))
                return false;
            Use(Choices.Members[option], states, served);
        }

        return true;
    }

    /// <summary>One that is in use already, or else one that is paid for, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestOption(int clause, byte[] states)
    {
        int best = -1;
        foreach (int option in Choices!.Options[clause])
        {
            byte least = Used;
            foreach (int element in Choices.Members[option])
                least = Math.Min(least, states[element]);
            if (least == Used)
                return option;
            best = least == Paid ? option : best;
        }

        return best;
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

        // An alternative may be left out, so it never joins another element.
        for (int option = 0; option < problem.Choices?.Members.RowCount; option++)
        {
            foreach (int element in problem.Choices.Members[option])
                tally[element] = 2;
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
