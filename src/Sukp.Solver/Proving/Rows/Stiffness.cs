using System.Runtime.CompilerServices;
using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows;

/// <summary>Chooses each variable's proximal weight ρ from what is at stake on it.</summary>
internal static class Stiffness
{
    // Stiffer settles the multipliers sooner, and the fractional answer later.
    private static readonly double Share = Tune.Of("rho", 0.3);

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
