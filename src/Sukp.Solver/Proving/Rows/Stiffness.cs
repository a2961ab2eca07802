using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows;

/// <summary>Chooses each variable's proximal weight ρ from what is at stake on it.</summary>
internal static class Stiffness
{
    // Stiffer settles the multipliers sooner, and the fractional answer later.
    private const double Share = 0.3;

    /// <summary>
    /// First multipliers, which give the stakes their scale: each variable passes its gain on to the counting rows that
    /// resist it, in equal shares. A row of a profit to reach is priced at the mean cost of a unit of it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Seed(RowProgram program)
    {
        int count = program.VariableCount;
        (double[] shares, int[] locks, double costs) = (new double[count], new int[2 * count], 0);
        for (int variable = 0; variable < count; variable++)
            costs -= Math.Min(0, shares[variable] = program.Objective[variable]);
        foreach (ref Row row in program.WeightedRows)
        {
            if (Literal.IsPositive(program.Literals[row.Start]))
                continue;

            row.Multiplier = 0.5 * costs / program.Coefficients[row.Start..row.End].Sum();
            for (int at = row.Start; at < row.End; at++)
                shares[program.Literals[at] >> 1] -=
                    Literal.Sign(program.Literals[at]) * row.Multiplier * program.Coefficients[at];
        }

        foreach (PairRow pair in program.AllPairs)
            (locks[pair.First], locks[pair.Second]) = (locks[pair.First] + 1, locks[pair.Second] + 1);
        foreach (int literal in program.Literals.AsSpan(program.WeightedEntryCount..program.EntryCount))
            locks[literal]++;
        double ShareOf(int literal) =>
            Literal.IsPositive(literal) ? Math.Max(0, shares[literal >> 1]) / locks[literal] : 0;

        foreach (ref PairRow pair in program.AllPairs)
            pair.Multiplier = Arcs.IsArc(pair) ? ShareOf(pair.First) + ShareOf(pair.Second) : 0;
        foreach (ref Row row in program.CountingRows)
        {
            foreach (int literal in row.IsClause ? program.LiteralsOf(row) : [])
                row.Multiplier += ShareOf(literal);
        }

        Estimate(program);
    }

    /// <summary>A stake is half of the profit and all the charges. ρ follows its own and that of the variables in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Estimate(RowProgram program)
    {
        Span<double> stakes = program.Stiffness.AsSpan(0, program.VariableCount);
        for (int variable = 0; variable < stakes.Length; variable++)
            stakes[variable] = Math.Abs(program.Objective[variable]);
        foreach (PairRow pair in program.AllPairs)
        {
            stakes[pair.First >> 1] += pair.Multiplier;
            stakes[pair.Second >> 1] += pair.Multiplier;
        }

        for (int index = 0; index < program.RowCount; index++)
        {
            Row row = program.Rows[index];
            for (int at = row.Start; at < row.End && row.Multiplier > 0; at++)
                stakes[program.Literals[at] >> 1] +=
                    row.Multiplier * (index < program.WeightedCount ? program.Coefficients[at] : 1);
        }

        (double sum, double count) = (0, 0);
        for (int variable = 0; variable < stakes.Length; variable++)
        {
            // The others count a little, for a start where nothing is in use.
            double part =
                stakes[variable] == 0 ? 0
                : program.Centres[variable] > 0 ? 1
                : 1e-6;
            (sum, count) = (sum + (part * stakes[variable]), count + part);
        }

        double mean = count > 0 ? sum / count : 1;
        foreach (ref double stake in stakes)
            stake = Share * (stake + mean) / 4;
    }
}
