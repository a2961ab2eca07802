namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// An alternative that requires another of the same clause adds nothing to it, and goes. It follows only each variable's
/// deepest prerequisite, which makes a forest, where one comparison tells an ancestor. That covers chains and trees.
/// </summary>
internal sealed class ImpliedAlternatives
{
    // Every two members of a clause are compared.
    private const int LongestClause = 32;

    // Each variable's subtree has the numbers from its own on, so many.
    private readonly int[] _numbers;
    private readonly int[] _sizes;

    private ImpliedAlternatives(Arcs arcs, int count)
    {
        long[] depths = arcs.HeaviestPaths([.. Enumerable.Repeat(1L, count)]);
        int[] parents = new int[count];
        (_numbers, _sizes) = (new int[count], [.. Enumerable.Repeat(1, count)]);
        int[] rising = RadixSort.OrderRising(depths);
        foreach (int variable in Enumerable.Reverse(rising))
        {
            parents[variable] = -1;
            foreach (int head in arcs.Heads[variable])
                parents[variable] = depths[head] == depths[variable] - 1 ? head : parents[variable];
            if (parents[variable] >= 0)
                _sizes[parents[variable]] += _sizes[variable];
        }

        (int[] nextChild, int nextRoot) = (new int[count], 0);
        foreach (int variable in rising)
        {
            ref int next = ref parents[variable] < 0 ? ref nextRoot : ref nextChild[parents[variable]];
            (_numbers[variable], nextChild[variable]) = (next, next + 1);
            next += _sizes[variable];
        }
    }

    /// <summary>Says whether any went. The program must be exact, and have no cycle.</summary>
    public static bool Drop(RowProgram program)
    {
        if (
            program.PairCount == 0
            || new Arcs(program) is not { Heads.PairCount: > 0 } arcs
            || arcs.Components.Count < program.VariableCount
        )
            return false;

        (ImpliedAlternatives forest, RowWriter rows, bool any) = (
            new(arcs, program.VariableCount),
            new(program.VariableCount, isExact: true),
            false
        );
        bool IsLookedAt(Row row) => row.IsClause && row.Length <= LongestClause;
        rows.CopyFrom(
            program,
            keepsPair: pair => Arcs.IsArc(program.Pairs[pair]),
            keepsCounting: row => !IsLookedAt(program.CountingRows[row])
        );
        foreach (PairRow pair in program.AllPairs)
            any |= !Arcs.IsArc(pair) && forest.Add([pair.First, pair.Second], pair.Multiplier, rows);
        foreach (Row row in program.CountingRows)
            any |= IsLookedAt(row) && forest.Add(program.LiteralsOf(row), row.Multiplier, rows);
        if (any)
            rows.WriteTo(program);
        return any;
    }

    /// <summary>Writes what is left of the clause, and says whether that is shorter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Add(ReadOnlySpan<int> clause, double multiplier, RowWriter rows)
    {
        Span<int> kept = stackalloc int[LongestClause];
        int count = 0;
        foreach (int literal in clause)
        {
            bool isImplied = false;
            foreach (int other in Literal.IsPositive(literal) ? [] : clause)
            {
                int below = _numbers[Literal.Variable(literal)] - _numbers[Literal.Variable(other)];
                isImplied |= !Literal.IsPositive(other) && below > 0 && below < _sizes[Literal.Variable(other)];
            }

            if (!isImplied)
                kept[count++] = literal;
        }

        rows.AddCounting(kept[..count], count - 1, multiplier);
        return count < clause.Length;
    }
}
