using System.Numerics;
using Sukp.Solver.Heuristics.Periods;
using Sukp.Solver.Model;
using Sukp.Solver.Model.Compiling;
using Sukp.Solver.Presolve.Periods;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Heuristics;

/// <summary>
/// A first answer in a few passes over the instance itself, for where building its model of rows takes a while. It
/// pays no heed to rules, so it is only offered if it happens to keep them.
/// </summary>
internal static class GreedyAnswer
{
    /// <summary>A smaller question has its model, and a better first answer from that, in about a tenth of a second.</summary>
    public const long LeastSize = 400_000;

    private const string Name = "greedy";

    public static void Offer(RunControl run)
    {
        PosedQuestion question = run.Question;
        bool wantsAll = question.MinProfit is not null || question.PinsEveryItem;
        if (wantsAll && run.Standing.Reaches)
            return;

        Solution start = wantsAll ? ServingAll(question) : Filling(question);
        if (!start.Feasible && wantsAll)
            start = Filling(question);
        if (start.Feasible)
            run.Offer(new Candidate(Postsolve.Tidy(question, start.Values, Goal.Profit)), Name);
    }

    public static void OfferSchedule(RunControl run)
    {
        TimetableRows rows = new(run.Question);
        if (
            new PeriodFilling(rows).ByWorth(() => run.Cancellation.IsCancellationRequested) is bool[] values
            && Rescheduling.Tidy(rows, values) is { Feasible: true } plan
            && !(plan.ProfitUnits <= run.Standing.Best?.Profit)
        )
            run.Offer(new Candidate(plan), Name);
    }

    private static Solution ServingAll(PosedQuestion question) =>
        Solution.Of(question, Marks.IndicesOf(Solution.PossibleItems(question)));

    /// <summary>Buys elements with their prerequisites, by what they are worth for their weight, until one does not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Solution Filling(PosedQuestion question)
    {
        Instance instance = question.Instance;
        Solution required = Solution.Of(question, question.RequiredItems);
        double[] shares = SharesOfLimits(question, required);
        (bool[] held, Closures closures, double room) = ([.. required.Held], new(instance), 1 - 1e-9);
        foreach (int wanted in RadixSort.OrderFalling(Ratios(instance, shares)))
        {
            ReadOnlySpan<int> added = question.ElementPins.Excluded[wanted] ? [] : closures.Of([wanted], settled: held);
            foreach (int element in added)
                room -= shares[element];
            if (room < 0)
                break;
            foreach (int element in added)
                held[element] = true;
        }

        return new Solution(question, required.Chosen, held);
    }

    /// <summary>For each element, the largest share that it takes of what is left of any limit on amounts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] SharesOfLimits(PosedQuestion question, Solution required)
    {
        double[] shares = new double[question.Program.Links.VariableCount];
        foreach (Constraint row in question.Program.Origins.Select(origin => origin.Row))
        {
            if (row is not { Sum.Amounts: not null, Most: BigInteger most })
                continue;
            double left = Math.Max((double)(most - row.Sum.ValueAt(required.Values)), double.Epsilon);
            ReadOnlySpan<int> variables = row.Sum.Variables.Span;
            for (int at = 0; at < variables.Length; at++)
                shares[variables[at]] = Math.Max(shares[variables[at]], (double)row.Sum[at] / left);
        }

        return shares;
    }

    /// <summary>An item's profit is shared among its needs, and each of its alternatives is worth a whole share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Ratios(Instance instance, double[] shares)
    {
        double[] worth = new double[instance.ElementCount];
        for (int item = 0; item < instance.ItemCount; item++)
        {
            double share =
                Math.Max(0, (double)instance.Profits[item])
                / (instance.ElementsOf(item).Length + instance.Links.AnyOfsOf(item).Length);
            foreach (int element in instance.ElementsOf(item))
                worth[element] += share;
            foreach (int anyOf in instance.Links.AnyOfsOf(item))
            {
                foreach (int element in instance.Links.AnyOfs![anyOf])
                    worth[element] += share;
            }
        }

        for (int element = 0; element < worth.Length; element++)
            worth[element] /= shares[element] + 1e-30;
        return worth;
    }
}
