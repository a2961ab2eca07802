using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Periods;
using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Heuristics.Periods;

/// <summary>Makes a plan by filling one period after another, in some order of what is most urgent.</summary>
internal sealed class PeriodFilling(TimetableRows rows)
{
    // A period counts as full after so many tries in a row that did not fit.
    private const int MostMisses = 1000;

    // The relaxation is rounded at so many levels, to learn how far it has each variable.
    private const int Thresholds = 8;

    private readonly Links _links = rows.Links;

    /// <summary>
    /// Items go by their profit for what they use. Room that none fits goes to what the next ones need. Null if the plan
    /// breaks a row.
    /// </summary>
    public bool[]? ByWorth(Func<bool> shouldStop)
    {
        double[] costs = [.. Enumerable.Range(0, _links.VariableCount).Select(OwnCostOf)];
        double CostOf(int item) =>
            costs[_links.VariableOf(item)]
            + _links
                .Direct[_links.VariableOf(item)]
                .ToArray()
                .Sum(need => costs[need] / Math.Sqrt(rows.Users[need].Length));
        double[] ratios =
        [
            .. rows.Question.Instance.Profits.Select((profit, item) => (double)profit / (CostOf(item) + 1e-9)),
        ];
        int[] items = [.. RadixSort.OrderFalling(ratios).Where(item => ratios[item] > 0).Select(_links.VariableOf)];
        int[] work = NeedsFirst(items);
        return Fill(
            period => period == rows.Calendar.Count - 1 ? [items] : [items, work],
            prepares: variable => true,
            shouldStop
        );
    }

    /// <summary>Everything goes by the period that the relaxation expects it in.</summary>
    public bool[]? ByRelaxation(RowRoot root, Func<bool> shouldStop)
    {
        (double[] expected, bool[] values, double[] levels) = (
            new double[rows.Calendar.Stride],
            new bool[rows.Profits.Length],
            root.Levels
        );
        for (int step = 0; step < Thresholds; step++)
        {
            double threshold = (step + 0.5) / Thresholds;
            Elimination.Restore(
                root.Program,
                Array.ConvertAll(levels, level => level > threshold),
                [root.Eliminations],
                values
            );
            foreach ((int variable, int period) in rows.Calendar.PeriodsIn(values).Index())
                expected[variable] += (double)period / Thresholds;
        }

        // Of those that it expects alike, the ones that it is surest of go first.
        for (int variable = 0; variable < levels.Length; variable++)
            expected[root.Program.Ids[variable] % expected.Length] -=
                0.01 * Math.Atan(levels[variable] - 0.5) / rows.Calendar.Count;
        int[] order = RadixSort.OrderFalling(Array.ConvertAll(expected[.._links.VariableCount], period => -period));
        return Fill(_ => [order], prepares: variable => expected[variable] < rows.Calendar.Count - 0.5, shouldStop);
    }

    private double OwnCostOf(int variable)
    {
        double cost = 0;
        foreach ((int row, double amount) in rows.EntriesOf(variable))
            cost += Math.Max(amount, 0) / (Math.Abs(rows.Limits[row]) + 1);
        return cost;
    }

    /// <summary>The variables, each after all that it needs.</summary>
    private int[] NeedsFirst(int[] variables)
    {
        (bool[] seen, Closures closures, List<int> order) = (
            new bool[_links.VariableCount],
            new(_links.Direct, _links.VariableCount),
            []
        );
        foreach (int variable in variables)
        {
            ReadOnlySpan<int> needs = closures.Of([variable], settled: seen);
            for (int at = needs.Length - 1; at >= 0; at--)
            {
                seen[needs[at]] = true;
                order.Add(needs[at]);
            }
        }
        return [.. order];
    }

    /// <param name="passesIn">The orders to go through in a period.</param>
    /// <param name="prepares">Whether a variable is worth having though it gains nothing yet.</param>
    /// <param name="shouldStop">Asked between periods.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool[]? Fill(Func<int, int[][]> passesIn, Func<int, bool> prepares, Func<bool> shouldStop)
    {
        Timetable plan = new(rows);
        int DeadlineOf(int variable) => Math.Min(rows.Last[variable], rows.Due[variable]);
        int[] required =
        [
            .. Enumerable
                .Range(0, _links.VariableCount)
                .Where(variable => rows.Last[variable] < plan.Never)
                .OrderBy(DeadlineOf),
        ];
        int[] urgent = NeedsFirst(required);

        // What is owned is there from the start.
        foreach (int owned in required.Where(variable => rows.Last[variable] == 0))
            plan.Settle(plan.Pull(owned, period: 0, int.MaxValue), atAnyCost: true);
        for (int period = 0; period < plan.Never && !shouldStop(); period++)
        {
            foreach (int[] order in (int[][])[urgent, .. passesIn(period)])
            {
                for (int at = 0, misses = 0; at < order.Length && misses < MostMisses; at++)
                {
                    int variable = order[at];
                    if (
                        plan.Periods[variable] == plan.Never
                        && rows.First[variable] <= period
                        && period <= rows.Due[variable]
                    )
                        misses = plan.Settle(
                            plan.Pull(variable, period) && (plan.Gain > 0 || order == urgent || prepares(variable))
                        )
                            ? 0
                            : misses + 1;
                }
            }
        }
        return plan.KeepsRows && Array.TrueForAll(required, variable => plan.Periods[variable] <= rows.Last[variable])
            ? rows.Calendar.ValuesOf(plan.Periods)
            : null;
    }
}
