using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// Chooses where to branch, from how far the bound fell for each unit that a literal was moved before. Threads share
/// it without a lock: a lost update only changes a guess.
/// </summary>
internal sealed class PseudoCosts(int variableCount)
{
    // A centre at 0 or 1 still has this much of a way to go, less the surer its level is.
    private const double LeastDistance = 0.05;

    // The guess counts as this much of one observation.
    private const double Prior = 0.25;

    // For each literal of the model: the sum of its falls for each unit of distance, and their number.
    private readonly (float Sum, float Count)[] _falls = new (float, float)[2 * variableCount];

    // Over all literals, in multiples of their stiffness: the guess for one that has no history.

    private double _sum = 1;
    private double _count = 1;

    /// <summary>The way from its centre to where a literal is true.</summary>
    public static double DistanceOf(RowProgram node, int literal) =>
        LeastDistance + Math.Abs(node.Centres[Literal.Variable(literal)] - (Literal.IsPositive(literal) ? 1 : 0));

    public void Record(int modelLiteral, double fallPerDistance, double stiffness)
    {
        ref (float Sum, float Count) falls = ref _falls[modelLiteral];
        falls = (falls.Sum + (float)fallPerDistance, falls.Count + 1);
        (_sum, _count) = (_sum + (fallPerDistance / stiffness), _count + 1);
    }

    /// <summary>
    /// The literal to try first, of the open variable with the largest product of its two falls. Those that are far
    /// from whole, and those in many rows, count for more: they leave the smaller nodes.
    /// </summary>
    /// <param name="node">It has an open variable.</param>
    /// <param name="levels">Of its ascent.</param>
    /// <param name="locks">The number of rows of each of its literals.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(RowProgram node, double[] levels, ReadOnlySpan<int> locks)
    {
        (int best, double bestScore, double usual) = (-1, -1, Prior * _sum / _count);
        for (int variable = 0; variable < node.VariableCount; variable++)
        {
            if (!node.IsOpen(variable))
                continue;

            double centre = node.Centres[variable];
            double spread = (centre * (1 - centre)) + (LeastDistance / (1 + (8 * Math.Abs(levels[variable] - centre))));
            double rows = 1 + locks[2 * variable] + locks[(2 * variable) + 1];
            double reach = spread * spread * rows * rows * rows;
            double guess = usual * node.Stiffness[variable];
            double score =
                reach * Expected(2 * node.Ids[variable], guess) * Expected((2 * node.Ids[variable]) + 1, guess);
            if (score > bestScore || best < 0)
                (best, bestScore) = (variable, score);
        }

        return Literal.Of(best, node.Centres[best] >= 0.5);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Expected(int modelLiteral, double guess) =>
        (_falls[modelLiteral].Sum + guess) / (_falls[modelLiteral].Count + Prior);
}
