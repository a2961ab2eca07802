using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// Multipliers for a program of deep prerequisites, along which the ascent would pass one arc a sweep. For one weighted
/// row after another, it narrows a closure that is too heavy and one that fits, by a minimum cut at the price where
/// they tie. With a single such row and nothing else, that is the linear relaxation's optimum.
/// </summary>
internal sealed class MinimumCuts(RowProgram program, int[] arcs, Func<bool> shouldStop)
{
    // Along shorter chains the ascent is faster.
    private const int LeastDepth = 12;

    // Each row costs some cuts in each round.
    private const int MaxWeightedRows = 8;
    private const int MaxCuts = 30;

    // A price whose bound is within this share of the best possible is close enough.
    private const double Tolerance = 1e-6;

    private readonly ClosureFlow _flow = new(program, arcs);

    /// <summary>Null unless it is nearly all arcs, and has a long chain of them.</summary>
    public static MinimumCuts? For(RowProgram program, Func<bool> shouldStop)
    {
        int[] arcs = [.. Enumerable.Range(0, program.PairCount).Where(pair => Arcs.IsArc(program.Pairs[pair]))];
        int otherRows = program.PairCount - arcs.Length + program.CountingRows.Length;
        if (arcs.Length < LeastDepth || otherRows > arcs.Length / 8 || program.WeightedCount > MaxWeightedRows)
            return null;

        long[] depths = new Arcs(program).HeaviestPaths([.. Enumerable.Repeat(1L, program.VariableCount)]);
        return depths.Max() >= LeastDepth ? new MinimumCuts(program, arcs, shouldStop) : null;
    }

    /// <summary>Sets the multipliers of the arcs and the weighted rows, and the centres. All others become 0.</summary>
    /// <returns>Whether no ascent could do better.</returns>
    public bool Apply()
    {
        foreach (ref PairRow pair in program.AllPairs)
            pair.Multiplier = 0;
        foreach (ref Row row in program.Rows.AsSpan(0, program.RowCount))
            row.Multiplier = 0;
        if (program.WeightedCount == 0 && _flow.Solve(ProfitsBeside(-1), shouldStop) is bool[] best)
            Blend(best, best, 0);
        for (int turn = 0; turn < (2 * program.WeightedCount) - 1; turn++)
            FindPrice(turn % program.WeightedCount);
        foreach ((int index, int pair) in arcs.Index())
            program.Pairs[pair].Multiplier = _flow.Flows[index];
        return program.RowCount <= 1 && program.RowCount == program.WeightedCount && arcs.Length == program.PairCount;
    }

    /// <summary>The objective, less the charges of the weighted rows other than that one.</summary>
    private double[] ProfitsBeside(int skipped)
    {
        double[] profits = [.. program.Objective.Take(program.VariableCount).Select(profit => (double)profit)];
        for (int index = 0; index < program.WeightedCount; index++)
            Charge(profits, program.Rows[index], index == skipped ? 0 : program.Rows[index].Multiplier);
        return profits;
    }

    private void Charge(double[] profits, Row row, double price)
    {
        for (int at = row.Start; at < row.End; at++)
            profits[Literal.Variable(program.Literals[at])] -=
                price * Literal.Sign(program.Literals[at]) * program.Coefficients[at];
    }

    private void FindPrice(int index)
    {
        (Row row, double[] profits) = (program.Rows[index], ProfitsBeside(index));
        if (Cut(profits, row, 0) is not Closure heavy)
            return;

        // The start that fits takes nothing, or everything where the row counts what is left out.
        bool takesAll = !Literal.IsPositive(program.Literals[row.Start]);
        Closure light =
            heavy.Excess <= 0 ? heavy : Measure([.. Enumerable.Repeat(takesAll, profits.Length)], profits, row);
        double price = 0;
        for (int cuts = 0; cuts < MaxCuts && heavy.Excess > 0 && light.Excess <= 0; cuts++)
        {
            double next = Math.Max(0, (heavy.Profit - light.Profit) / (heavy.Excess - light.Excess));
            if (Cut(profits, row, price = next) is not Closure found)
                break;

            (double bound, double tie) = (found.Profit - (price * found.Excess), light.Profit - (price * light.Excess));
            if (bound - tie <= Tolerance * Math.Abs(bound))
                break;
            (heavy, light) = found.Excess > 0 ? (found, light) : (heavy, found);
        }

        program.Rows[index].Multiplier = price;
        Blend(
            light.Members,
            heavy.Members,
            heavy.Excess > light.Excess ? -light.Excess / (heavy.Excess - light.Excess) : 0
        );
    }

    private Closure? Cut(double[] profits, Row row, double price)
    {
        double[] charged = [.. profits];
        Charge(charged, row, price);
        return _flow.Solve(charged, shouldStop) is bool[] members ? Measure(members, profits, row) : null;
    }

    private Closure Measure(bool[] members, double[] profits, Row row)
    {
        long load = 0;
        for (int at = row.Start; at < row.End; at++)
            load +=
                members[Literal.Variable(program.Literals[at])] == Literal.IsPositive(program.Literals[at])
                    ? program.Coefficients[at]
                    : 0;
        return new Closure(members, profits.Where((_, variable) => members[variable]).Sum(), load - row.Limit);
    }

    private void Blend(bool[] light, bool[] heavy, double share)
    {
        share = Math.Clamp(share, 0, 1);
        for (int variable = 0; variable < light.Length; variable++)
            program.Centres[variable] = (light[variable] ? 1 - share : 0) + (heavy[variable] ? share : 0);
    }

    private sealed record Closure(bool[] Members, double Profit, double Excess);
}
