using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Rows;

/// <summary>
/// Where a cover has far more columns than rows, good answers use almost only those with the best reduced costs. A
/// search is faster on that core of them, and is not led astray by the rest.
/// </summary>
internal static class Cores
{
    // A root is wide from so many variables for each row on.
    private const double Wide = 6;

    // A core has between these many of each row's best columns.
    private const int FewestPerRow = 3;
    private const int MostPerRow = 10;

    public static bool Suit(RowRoot root) =>
        root is { IsRelaxed: true, Program: { WeightedCount: 0 } program }
        && program.VariableCount > Wide * (program.RowCount + program.PairCount);

    /// <summary>The root without the other columns. The answer must keep its rows, and the core keeps that answer's columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RowRoot Of(RowRoot root, bool[] answer, RandomSource random)
    {
        (RowProgram program, double[] levels, RowMatrix matrix) = (root.Program, root.Levels, root.Matrix);
        double[] reducedProfits =
        [
            .. levels.Select((level, variable) => (level - program.Centres[variable]) * program.Stiffness[variable]),
        ];
        int[] lacking = new int[matrix.Limits.Length];
        Array.Fill(lacking, random.Next(FewestPerRow, MostPerRow + 1));
        RowCompaction compaction = new();
        compaction.Begin(program);
        foreach (int variable in RadixSort.OrderFalling(reducedProfits))
        {
            bool wanted = answer[variable] || program.Objective[variable] >= 0;
            foreach (int row in matrix.RowsOf[Literal.Of(variable, false)])
                wanted |= lacking[row]-- > 0;
            if (!wanted)
                compaction.Fix(Literal.Of(variable, false));
        }

        (RowProgram core, List<Elimination> eliminations) = (new(), [.. root.Eliminations]);
        if (
            !compaction.Finish(program, core, eliminations)
            || !compaction.Exhaust(core, eliminations)
            || core.VariableCount == 0
        )
            return root;

        double[] ownLevels = new double[core.VariableCount];
        for (int variable = 0; variable < ownLevels.Length; variable++)
            ownLevels[variable] = levels[program.VariableWith(core.Ids[variable])];
        return new RowRoot(core, eliminations) { Levels = ownLevels };
    }
}
