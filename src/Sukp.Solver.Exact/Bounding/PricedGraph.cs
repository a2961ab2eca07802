using System.Runtime.CompilerServices;
using Sukp.Solver.Model;

namespace Sukp.Solver.Exact.Bounding;

/// <summary>
/// Some items at one price, in integers: each item supplies its profit, and each unpaid element demands λ times its weight.
/// The set with the greatest surplus is a minimum cut. Most of it needs no flow to find, and <see cref="Peel"/> settles that part.
/// </summary>
internal sealed class PricedGraph
{
    private const int MaxBits = 61;
    private const int MaxPeelRounds = 20;

    private readonly List<int> _chosen = [];

    /// <summary>Elements that are paid for already cost nothing.</summary>
    public PricedGraph(Problem problem, IReadOnlyList<int> items, bool[] paid, Price price)
    {
        Problem = problem;
        Open = [.. items];
        Supply = new long[problem.ItemCount];
        Demand = new long[problem.ElementCount];

        // Past 64 bits the low ones go: supplies round up and demands down, which can only overstate the surplus.
        Int128 total = (Int128)items.Sum(item => problem.ProfitArray[item]) * price.Weight;
        Shift = Math.Max(0, 128 - (int)Int128.LeadingZeroCount(total) - MaxBits);
        Int128 ceiling = (total >> Shift) + items.Count + 1;
        foreach (int item in items)
            Supply[item] = (long)((((Int128)problem.ProfitArray[item] * price.Weight) + (Int128.One << Shift) - 1) >> Shift);
        for (int element = 0; element < Demand.Length; element++)
            Demand[element] = paid[element] ? 0 : (long)Int128.Min(((Int128)problem.LowWeights[element] * price.Profit) >> Shift, ceiling);
    }

    public Problem Problem { get; }

    /// <summary>The items not yet settled.</summary>
    public List<int> Open { get; }

    public long[] Supply { get; }

    /// <summary>0 once a chosen item has paid for the element.</summary>
    public long[] Demand { get; }

    /// <summary>The bits dropped from every number. With none, the cut is exact.</summary>
    public int Shift { get; }

    public IReadOnlyList<int> Chosen => _chosen;

    /// <summary>The supply of the chosen items less the demand of their elements.</summary>
    public long Surplus { get; private set; }

    public void Choose(int item)
    {
        _chosen.Add(item);
        Surplus += Supply[item];
        foreach (int element in Problem.ElementsOf(item))
        {
            Surplus -= Demand[element];
            Demand[element] = 0;
        }
    }

    /// <summary>Takes each item that pays for all its elements alone, and drops those with an element that all its users together cannot pay for.</summary>
    public void Peel(Func<bool> shouldStop)
    {
        long[] offered = new long[Demand.Length];
        for (int round = 0; round < MaxPeelRounds && !shouldStop(); round++)
        {
            int before = Open.Count;
            Array.Clear(offered);
            foreach (int item in Open)
                Offer(item, offered);
            Open.RemoveAll(item => TrySettle(item, offered));
            if (Open.Count >= before * 0.99)
                return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int item, long[] offered)
    {
        foreach (int element in Problem.ElementsOf(item))
            offered[element] += Supply[item];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySettle(int item, long[] offered)
    {
        long left = Supply[item];
        long leftAfterOwn = left;
        foreach (int element in Problem.ElementsOf(item))
        {
            long demand = Demand[element];
            left = Math.Max(left - demand, -1);
            leftAfterOwn -= offered[element] == Supply[item] ? demand : 0;
            if (demand >= offered[element] || leftAfterOwn <= 0)
                return true;
        }

        if (left >= 0)
            Choose(item);
        return left >= 0;
    }
}
