namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// Fixes all that a program's rows force, in whole passes: a node is small, and has no lists of occurrences. Pairs are
/// passed in both directions by turns, so that a chain in topological order takes two passes.
/// </summary>
internal sealed class Propagation
{
    private int[] _livePairs = [];
    private int[] _liveRows = [];
    private int _livePairCount;
    private int _liveRowCount;
    private bool _changed;

    /// <summary>For each literal of the program.</summary>
    public Truth[] Truths { get; private set; } = [];

    /// <summary>The pairs of two open literals, ascending.</summary>
    public ReadOnlySpan<int> LivePairs => _livePairs.AsSpan(0, _livePairCount);

    /// <summary>The counting rows that can still be broken, ascending.</summary>
    public ReadOnlySpan<int> LiveRows => _liveRows.AsSpan(0, _liveRowCount);

    /// <summary>Starts from the program's own fixings.</summary>
    public void Begin(RowProgram program)
    {
        if (Truths.Length < 2 * program.VariableCount)
            Truths = new Truth[2 * program.VariableCount];
        program.Fixings.AsSpan(0, 2 * program.VariableCount).CopyTo(Truths);
    }

    /// <summary>Makes the literal true, whatever it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fix(int literal)
    {
        (Truths[literal], Truths[Literal.Not(literal)]) = (Truth.True, Truth.False);
        _changed = true;
    }

    /// <summary>False if a row cannot hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(RowProgram program)
    {
        _livePairCount = Count(ref _livePairs, 0, program.PairCount);
        _liveRowCount = Count(ref _liveRows, program.WeightedCount, program.RowCount);
        do
        {
            _changed = false;
            if (!PassPairs(program) || (_changed && !PassPairsBackwards(program)))
                return false;
            if (!PassCountingRows(program) || !PassWeightedRows(program))
                return false;
        } while (_changed);

        return true;
    }

    private static int Count(ref int[] indices, int from, int to)
    {
        if (indices.Length < to - from)
            indices = new int[to - from];
        for (int at = from; at < to; at++)
            indices[at - from] = at;
        return to - from;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PassPairs(RowProgram program)
    {
        Unchecked<Truth> truths = Truths;
        Unchecked<PairRow> pairs = program.Pairs;
        Unchecked<int> live = _livePairs;
        int kept = 0;
        foreach (int index in LivePairs)
        {
            Truth both = truths[pairs[index].First] | truths[pairs[index].Second];
            live[kept] = index;
            kept += both == Truth.Open ? 1 : 0;
            if (both == Truth.True && !Force(pairs[index]))
                return false;
        }

        _livePairCount = kept;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PassPairsBackwards(RowProgram program)
    {
        Unchecked<Truth> truths = Truths;
        for (int at = _livePairCount - 1; at >= 0; at--)
        {
            ref PairRow pair = ref program.Pairs[_livePairs[at]];
            if ((truths[pair.First] | truths[pair.Second]) == Truth.True && !Force(pair))
                return false;
        }

        return true;
    }

    /// <summary>One of its literals is true, and neither is false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Force(in PairRow pair)
    {
        int other = Truths[pair.First] == Truth.True ? pair.Second : pair.First;
        if (Truths[other] == Truth.True)
            return false;
        Fix(Literal.Not(other));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PassCountingRows(RowProgram program)
    {
        Unchecked<Truth> truths = Truths;
        int kept = 0;
        foreach (int index in LiveRows)
        {
            ref Row row = ref program.Rows[index];
            ReadOnlySpan<int> literals = program.LiteralsOf(row);
            (int trues, int all) = (0, 0);
            foreach (int literal in literals)
                (trues, all) = (trues + ((int)truths[literal] & 1), all + (int)truths[literal]);
            if (trues > row.Limit)
                return false;
            if (literals.Length - ((all - trues) >> 1) <= row.Limit)
                continue;

            if (trues < row.Limit)
            {
                _liveRows[kept++] = index;
                continue;
            }

            foreach (int literal in literals)
            {
                if (truths[literal] == Truth.Open)
                    Fix(Literal.Not(literal));
            }
        }

        _liveRowCount = kept;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PassWeightedRows(RowProgram program)
    {
        Unchecked<Truth> truths = Truths;
        Unchecked<int> literals = program.Literals;
        Unchecked<long> coefficients = program.Coefficients;
        foreach (Row row in program.WeightedRows)
        {
            (long room, long anyOpen) = (row.Limit, 0);
            for (int at = row.Start; at < row.End; at++)
            {
                long truth = (long)truths[literals[at]];
                room -= coefficients[at] & -(truth & 1);
                anyOpen |= coefficients[at] & ((truth - 1) >> 63);
            }

            if (room < 0)
                return false;

            // The open coefficients' bits together are at least the largest of them.
            for (int at = row.Start; at < row.End && anyOpen > room; at++)
            {
                if (coefficients[at] > room && truths[literals[at]] == Truth.Open)
                    Fix(Literal.Not(literals[at]));
            }
        }

        return true;
    }
}
