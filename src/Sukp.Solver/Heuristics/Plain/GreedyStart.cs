using Sukp.Solver.Model;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// A first answer in three passes, with none of the searches' tables: each element's weight is divided among its
/// items, and the items are taken by profit per share of weight, where they fit.
/// </summary>
internal static class GreedyStart
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Offer(SearchContext search)
    {
        Problem problem = search.Problem;
        Position position = new(problem);
        long[] unpaid = [.. problem.WeightArray];
        foreach (int item in RadixSort.OrderRising(Costs(problem)))
        {
            long room = problem.Capacity - position.Weight;
            foreach (int element in problem.Needs[item])
            {
                if ((room -= unpaid[element]) < 0)
                    break;
            }

            if (room < 0)
                continue;

            foreach (int element in problem.Needs[item])
                unpaid[element] = 0;
            position.Flip(item);
            position.Profit += problem.ProfitArray[item];
            position.Weight = problem.Capacity - room;
        }

        search.Offer(position);
    }

    /// <summary>Each item's share of weight per profit, as a key of 24 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] Costs(Problem problem)
    {
        float[] shares = new float[problem.ElementCount];
        for (int item = 0; item < problem.ItemCount; item++)
        {
            float profit = problem.ProfitArray[item];
            foreach (int element in problem.Needs.InTurn(item))
                shares[element] += profit;
        }

        for (int element = 0; element < shares.Length; element++)
            shares[element] = problem.WeightArray[element] / shares[element];

        long[] costs = new long[problem.ItemCount];
        for (int item = 0; item < costs.Length; item++)
        {
            float cost = 0;
            foreach (int element in problem.Needs.InTurn(item))
                cost += shares[element];
            costs[item] = BitConverter.SingleToInt32Bits(cost) >> 7;
        }

        return costs;
    }
}
