namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// The presolve that every node gets. It propagates, drops the fixed variables and the rows that must hold, and
/// tightens coefficients. Then it settles what no row resists, for the next compaction to drop.
/// </summary>
internal sealed class RowCompaction
{
    // Fewer than one fixed variable in so many is not worth another pass.
    private const int FewSettled = 500;

    private readonly Propagation _propagation = new();

    // For each literal: its new number, or −1 if it is fixed.
    private int[] _places = [];

    // For each new literal: the rows that resist its being true, and the last pair that does.
    private int[] _locks = [];
    private int[] _lastPair = [];

    /// <summary>How many variables the last compaction left fixed in its target.</summary>
    public int Settled { get; private set; }

    /// <summary>For each literal of the last target: the rows that it is in.</summary>
    public ReadOnlySpan<int> Locks => _locks;

    /// <summary>Starts on a program, with its own fixings.</summary>
    public void Begin(RowProgram source) => _propagation.Begin(source);

    public bool IsOpen(int variable) => _propagation.Truths[2 * variable] == Truth.Open;

    /// <summary>Makes a literal true, whatever the source's own fixings say.</summary>
    public void Fix(int literal) => _propagation.Fix(literal);

    /// <summary>The target may be the source. False if the rows cannot hold; the target is then unchanged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Finish(RowProgram source, RowProgram target, List<Elimination> eliminations)
    {
        if (!_propagation.Run(source))
            return false;

        int literals = 2 * source.VariableCount;
        if (_places.Length < literals)
            (_places, _locks, _lastPair) = (new int[literals], new int[literals], new int[literals]);
        PairRow[] pairs = source.Pairs;
        int mostPairs = _propagation.LivePairs.Length + _propagation.LiveRows.Length;
        if (target != source)
            target.ReserveVariables(source.VariableCount);
        target.ReserveRows(mostPairs, source.RowCount, source.EntryCount, source.WeightedEntryCount);

        KeepVariables(source, target, eliminations);
        KeepPairs(pairs, target);
        KeepWeightedRows(source, target);
        KeepCountingRows(source, target);
        SettleUnresisted(target, eliminations);
        return true;
    }

    /// <summary>Compacts a program in place, until it has next to no fixings left.</summary>
    public bool Exhaust(RowProgram program, List<Elimination> eliminations)
    {
        do
        {
            Begin(program);
            if (!Finish(program, program, eliminations))
                return false;
        } while (Settled > program.VariableCount / FewSettled);

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepVariables(RowProgram source, RowProgram target, List<Elimination> eliminations)
    {
        Unchecked<Truth> truths = _propagation.Truths;
        Unchecked<int> places = _places;
        (int count, long offset) = (0, source.Offset);
        for (int variable = 0, end = source.VariableCount; variable < end; variable++)
        {
            Truth truth = truths[2 * variable];
            if (truth != Truth.Open)
            {
                places[2 * variable] = places[(2 * variable) + 1] = -1;
                offset += truth == Truth.True ? source.Objective[variable] : 0;
                eliminations.Add(new Elimination(Literal.Of(source.Ids[variable], truth == Truth.True)));
                continue;
            }

            (places[2 * variable], places[(2 * variable) + 1]) = (2 * count, (2 * count) + 1);
            target.Ids[count] = source.Ids[variable];
            target.Objective[count] = source.Objective[variable];
            target.Centres[count] = source.Centres[variable];
            target.Stiffness[count++] = source.Stiffness[variable];
        }

        (target.VariableCount, target.Offset, target.IsExact, target.Doubt) = (
            count,
            offset,
            source.IsExact,
            source.Doubt
        );
        target.Fixings.AsSpan(0, 2 * count).Clear();
        _locks.AsSpan(0, 2 * count).Clear();
        _lastPair.AsSpan(0, 2 * count).Fill(-1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepPairs(PairRow[] pairs, RowProgram target)
    {
        Unchecked<int> places = _places;
        target.PairCount = 0;
        foreach (int index in _propagation.LivePairs)
            AddPair(target, places[pairs[index].First], places[pairs[index].Second], pairs[index].Multiplier);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPair(RowProgram target, int first, int second, double multiplier)
    {
        Unchecked<int> locks = _locks,
            lastPair = _lastPair;
        locks[first]++;
        locks[second]++;
        lastPair[first] = lastPair[second] = target.PairCount;
        target.Pairs[target.PairCount++] = new PairRow(first, second, multiplier);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepWeightedRows(RowProgram source, RowProgram target)
    {
        Unchecked<Truth> truths = _propagation.Truths;
        Unchecked<int> places = _places,
            locks = _locks,
            literals = source.Literals,
            newLiterals = target.Literals;
        Unchecked<long> coefficients = source.Coefficients,
            newCoefficients = target.Coefficients;
        (int count, int filled) = (0, 0);
        foreach (Row row in source.WeightedRows)
        {
            (long limit, long total, int end) = (row.Limit, 0, filled);
            for (int at = row.Start; at < row.End; at++)
            {
                (int place, long coefficient) = (places[literals[at]], coefficients[at]);
                limit -= coefficient & -((long)truths[literals[at]] & 1);
                total += coefficient & ~(place >> 31);
                (newLiterals[end], newCoefficients[end]) = (place, coefficient);
                end += 1 + (place >> 31);
            }

            if (total <= limit - source.Doubt || end == filled)
                continue;

            // Leaving out a literal that outweighs the excess mends the row, however much more it weighs.
            long excess = source.IsExact ? total - limit : long.MaxValue;
            for (int at = filled; at < end; at++)
            {
                locks[newLiterals[at]]++;
                if (newCoefficients[at] > excess)
                    (limit, newCoefficients[at]) = (limit - newCoefficients[at] + excess, excess);
            }

            target.Rows[count++] = new Row(filled, filled = end, limit, row.Multiplier);
        }

        target.WeightedCount = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepCountingRows(RowProgram source, RowProgram target)
    {
        Unchecked<Truth> truths = _propagation.Truths;
        Unchecked<int> places = _places,
            locks = _locks,
            literals = source.Literals,
            newLiterals = target.Literals;
        (int count, int filled) = (target.WeightedCount, target.WeightedEntryCount);
        foreach (int index in _propagation.LiveRows)
        {
            Row row = source.Rows[index];
            (long limit, int end) = (row.Limit, filled);
            for (int at = row.Start; at < row.End; at++)
            {
                int literal = literals[at];
                limit -= (long)truths[literal] & 1;
                end += 1 + ((newLiterals[end] = places[literal]) >> 31);
            }

            if (end - filled == 2)
            {
                AddPair(target, newLiterals[filled], newLiterals[filled + 1], row.Multiplier);
                continue;
            }

            for (int at = filled; at < end; at++)
                locks[newLiterals[at]]++;
            target.Rows[count++] = new Row(filled, filled = end, limit, row.Multiplier);
        }

        target.RowCount = count;
    }

    /// <summary>
    /// Dual fixing: a literal that loses nothing, and that no row resists, is true. If a single pair resists it and no
    /// row its complement, it is true wherever its partner is not, and so becomes part of the partner's profit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleUnresisted(RowProgram program, List<Elimination> eliminations)
    {
        Unchecked<int> locks = _locks;
        Settled = 0;
        for (int variable = program.VariableCount - 1; variable >= 0; variable--)
        {
            (int on, int off, long profit) = (2 * variable, (2 * variable) + 1, program.Objective[variable]);
            if (locks[on] != 0 & locks[off] != 0)
                continue;

            int best = profit > 0 || (profit == 0 && locks[off] != 0) ? on : off;
            if (locks[best] == 0)
                program.Fix(best);
            else if (locks[best] > 1 || _lastPair[best] < 0 || !program.IsExact || !Fold(program, best, eliminations))
                continue;
            Settled++;
        }
    }

    private bool Fold(RowProgram program, int literal, List<Elimination> eliminations)
    {
        ref PairRow pair = ref program.Pairs[_lastPair[literal]];
        int partner = pair.First ^ pair.Second ^ literal;
        if (!program.IsOpen(Literal.Variable(partner)))
            return false;

        program.MoveGain(literal, partner);
        program.Fix(Literal.Not(literal));
        eliminations.Add(Elimination.Of(program, literal, partner));
        (pair.Multiplier, _locks[partner], _lastPair[partner]) = (0, _locks[partner] - 1, -1);
        return true;
    }
}
