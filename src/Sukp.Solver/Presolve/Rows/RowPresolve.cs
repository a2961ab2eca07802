namespace Sukp.Solver.Presolve.Rows;

/// <summary>The presolve of a root: what every node gets, and the dearer rules, in rounds while they pay.</summary>
internal static class RowPresolve
{
    // Only a long cascade of reductions needs more, and a new root takes that up.
    private const int MaxRounds = 12;

    // A round that takes off less than this share of the size is the last.
    private const double LeastShrink = 0.1;

    // Beyond this size the dearer rules would take a good part of a default run.
    private const long MaxSize = 2_500_000;

    // Each row takes a pass to find its heaviest chains, so of very many only the first do.
    private const long MaxChainWork = 5_000_000;

    /// <summary>Keeps a best answer. False if the rows cannot hold.</summary>
    /// <param name="program">It is changed in place.</param>
    /// <param name="eliminations">Gets the way back.</param>
    /// <param name="shouldStop">Asked between rounds.</param>
    public static bool Run(RowProgram program, List<Elimination> eliminations, Func<bool> shouldStop)
    {
        RowCompaction compaction = new();
        bool Compact() => compaction.Exhaust(program, eliminations);

        OrderArcs(program);
        if (!Compact())
            return false;

        long before = long.MaxValue;
        for (int round = 0; round < MaxRounds && program.Size < Math.Min(MaxSize, (1 - LeastShrink) * before); round++)
        {
            if (!program.IsExact || shouldStop())
                break;

            before = program.Size;
            if (round == 0 && new Substitution(program, eliminations).MergeCycles() && !Compact())
                return false;
            if (round == 0 && ImpliedAlternatives.Drop(program) && !Compact())
                return false;
            if (new Substitution(program, eliminations).MergeFollowers() && !Compact())
                return false;

            Dominance dominance = new(program);
            if ((dominance.FixDominatedColumns() | dominance.DropImpliedClauses()) && !Compact())
                return false;
            if (dominance.RanOutOfWork)
                break;
        }

        if (program.PairCount == 0)
            return true;

        OrderArcs(program);
        return Compact();
    }

    /// <summary>
    /// Puts the pairs in topological order, for propagation, and rules out each variable with a chain of prerequisites
    /// that is too heavy for a row.
    /// </summary>
    private static void OrderArcs(RowProgram program)
    {
        if (program.PairCount == 0)
            return;

        Arcs arcs = new(program);
        PairRow[] pairs = [.. program.AllPairs];
        long[] ranks = Array.ConvertAll(pairs, pair =>
            Arcs.IsArc(pair) ? (long)arcs.Components.ComponentOf[Arcs.TailOf(pair)] : 0
        );
        foreach ((int place, int pair) in RadixSort.OrderRising(ranks).Index())
            program.Pairs[place] = pairs[pair];

        int rows =
            arcs.Components.Count == program.VariableCount
                ? (int)Math.Min(program.WeightedCount, 1 + (MaxChainWork / program.Size))
                : 0;
        foreach (Row row in program.WeightedRows[..rows])
        {
            long[] weights = new long[program.VariableCount];
            for (int at = row.Start; at < row.End; at++)
                weights[Literal.Variable(program.Literals[at])] = Literal.IsPositive(program.Literals[at])
                    ? program.Coefficients[at]
                    : 0;
            foreach ((int variable, long weight) in arcs.HeaviestPaths(weights).Index())
            {
                if (weight > row.Limit && program.IsOpen(variable))
                    program.Fix(Literal.Of(variable, false));
            }
        }
    }
}
