using Sukp.Solver.Proving.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Portfolio;

/// <summary>A tree's claim on the time: full while a proof may be in reach, and never so low that the bound stands still.</summary>
internal static class TreeShare
{
    public const double Full = 6;

    // As shares of that: the least, and the most for a large root, whose every node takes a good part of a second.
    private const double Least = 0.015;
    private const double OnLargeRoot = 0.01;

    // A proof is in reach while dives are about this deep, and the gap is about this many variables' worth.
    private const double ReachableDepth = 20;
    private const double ReachableGap = 300;

    // After this much work, some tens of milliseconds, a tree is expected to have closed that share of the root's gap.
    private const double GraceWork = 5e6;
    private const double ExpectedClosing = 2.0 / 3;

    public static double Of(RowTree tree, double bound, Stage stage, long workSoFar)
    {
        double cutoff = stage.Cutoff;
        bound = Math.Clamp(Math.Floor(bound), cutoff, Math.Max(cutoff, tree.RootBound));
        double rootGap = Math.Max(1, tree.RootBound - cutoff);
        double gapInVariables =
            tree.Root.Program.VariableCount * (bound - cutoff) / (1 + Math.Max(Math.Abs(bound), Math.Abs(cutoff)));
        double byDepth = Math.Max(
            Math.Pow((tree.RootBound - bound) / rootGap, 2),
            Math.Pow(ReachableDepth / (1 + tree.LeafDepth), 3)
        );
        double byGap = Math.Pow(ReachableGap / (1 + gapInVariables), 2);

        // A bound is whole, so it may be nearly one lower than it shows.
        double byPace = Math.Max(
            Math.Pow((tree.RootBound - bound + 1) / rootGap / ExpectedClosing, 2),
            GraceWork / (1 + workSoFar)
        );
        return Full
            * Math.Clamp(Math.Min(byDepth, byGap) * Math.Min(1, byPace), Least, 1)
            * (tree.Root.IsLarge ? OnLargeRoot : 1);
    }
}
