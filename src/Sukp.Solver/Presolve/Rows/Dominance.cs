using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// The two classic reductions of a cover, on an exact program's clauses: a row that another implies goes, and so does a
/// column for which another is at least as good in every way. Each gives up after a fixed amount of work for each entry.
/// </summary>
internal sealed class Dominance
{
    // A unit of work is about ten nanoseconds, so that a rule costs no more than some sweeps of the ascent.
    private const int WorkPerEntry = 4;
    private const int LeastWork = 200_000;

    // Comparing two columns looks at each weighted row.
    private const int MaxWeightedRows = 8;

    private readonly RowProgram _program;

    // The pairs, and then the other counting rows; those that are no clauses are empty. Both ways are ascending.
    private readonly Adjacency _literalsOf;
    private readonly Adjacency _clausesOf;
    private readonly int[] _candidates;
    private long _workLeft;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dominance(RowProgram program)
    {
        _program = program;
        int count = program.PairCount + program.CountingRows.Length;
        _clausesOf = RowMatrix.LiteralsOfRows(program, clausesOnly: true).Transpose(2 * program.VariableCount);
        _literalsOf = _clausesOf.Transpose(count);
        _candidates = new int[Math.Max(count, 2 * program.VariableCount)];
    }

    /// <summary>Whether a rule gave up, so that another round would hardly pay.</summary>
    public bool RanOutOfWork { get; private set; }

    /// <summary>Drops each clause that holds all the literals of another, and says whether there was any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool DropImpliedClauses()
    {
        _workLeft = LeastWork + ((long)WorkPerEntry * _literalsOf.PairCount);
        (bool[] dropped, ulong[] signatures) = (new bool[_literalsOf.RowCount], SignaturesOf(_literalsOf));
        for (int clause = 0; clause < dropped.Length && _workLeft > 0; clause++)
        {
            if (dropped[clause] || _literalsOf[clause].IsEmpty)
                continue;

            (int count, int length) = (0, _literalsOf[clause].Length);
            foreach (int other in Shortest(_literalsOf[clause], _clausesOf))
            {
                _candidates[count] = other;
                count +=
                    (signatures[clause] & ~signatures[other]) == 0
                    && other != clause
                    && !dropped[other]
                    && _literalsOf[other].Length >= length
                        ? 1
                        : 0;
            }

            foreach (int other in Narrow(count, _literalsOf[clause], _clausesOf))
                dropped[other] = true;
        }

        RanOutOfWork |= _workLeft <= 0;
        if (!dropped.Contains(true))
            return false;

        RowWriter rows = new(_program.VariableCount, isExact: true);
        rows.CopyFrom(
            _program,
            keepsPair: pair => !dropped[pair],
            keepsCounting: row => !dropped[_program.PairCount + row]
        );
        rows.WriteTo(_program);
        return true;
    }

    /// <summary>
    /// Fixes a variable to 0 if it only serves clauses, and another serves all those, resists no counting row, and is
    /// no worse in the objective or in any weighted row. The rows must be as they were when this was made.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FixDominatedColumns()
    {
        if (_program.WeightedCount > MaxWeightedRows)
            return false;

        _workLeft = LeastWork + ((long)WorkPerEntry * _literalsOf.PairCount);
        (long[][] uses, bool[] resists, bool[] servesOthers) = Columns();
        (long[] objective, ulong[] signatures, bool any) = (_program.Objective, SignaturesOf(_clausesOf), false);
        for (int variable = 0; variable < _program.VariableCount && _workLeft > 0; variable++)
        {
            ReadOnlySpan<int> served = _clausesOf[Literal.Of(variable, false)];
            if (served.IsEmpty || servesOthers[variable] || objective[variable] > 0)
                continue;

            (int count, ulong own) = (0, signatures[Literal.Of(variable, false)]);
            foreach (int literal in Shortest(served, _literalsOf))
            {
                if ((own & ~signatures[literal]) != 0)
                    continue;

                int other = Literal.Variable(literal);
                if (
                    objective[other] < objective[variable]
                    || _clausesOf[literal].Length < served.Length
                    || Literal.IsPositive(literal)
                )
                    continue;
                if (other != variable && !resists[other] && _program.IsOpen(other) && UsesNoMore(uses, other, variable))
                    _candidates[count++] = literal;
            }

            if (!Narrow(count, served, _literalsOf).IsEmpty)
            {
                _program.Fix(Literal.Of(variable, false));
                any = true;
            }
        }

        RanOutOfWork |= _workLeft <= 0;
        return any;
    }

    /// <summary>A bit for each member, by a hash: a subset has no bit that its superset lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong[] SignaturesOf(Adjacency sets)
    {
        ulong[] signatures = new ulong[sets.RowCount];
        for (int set = 0; set < signatures.Length; set++)
        {
            foreach (int member in sets[set])
                signatures[set] |= 1UL << (int)(((uint)member * 0x9E3779B9) >> 26);
        }

        return signatures;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool UsesNoMore(long[][] uses, int variable, int other)
    {
        bool noMore = true;
        foreach (long[] row in uses)
            noMore &= row[variable] <= row[other];
        return noMore;
    }

    /// <summary>Each weighted row in full; and which variables a counting row resists, and which serve more than clauses.</summary>
    private (long[][] Uses, bool[] Resists, bool[] ServesOthers) Columns()
    {
        int count = _program.VariableCount;
        (long[][] uses, bool[] resists, bool[] servesOthers) = (
            new long[_program.WeightedCount][],
            new bool[count],
            new bool[count]
        );
        for (int index = 0; index < _program.RowCount; index++)
        {
            Row row = _program.Rows[index];
            long[]? use = index < uses.Length ? uses[index] = new long[count] : null;
            for (int at = row.Start; at < row.End && (use is not null || !row.IsClause); at++)
            {
                int literal = _program.Literals[at];
                use?[Literal.Variable(literal)] = Literal.Sign(literal) * _program.Coefficients[at];
                resists[Literal.Variable(literal)] |= use is null && Literal.IsPositive(literal);
                servesOthers[Literal.Variable(literal)] |= !Literal.IsPositive(literal);
            }
        }

        for (int variable = 0; variable < count; variable++)
            resists[variable] |= !_clausesOf[Literal.Of(variable, true)].IsEmpty;
        return (uses, resists, servesOthers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Shortest(ReadOnlySpan<int> keys, Adjacency lists)
    {
        ReadOnlySpan<int> shortest = lists[keys[0]];
        foreach (int key in keys)
            shortest = lists[key].Length < shortest.Length ? lists[key] : shortest;
        _workLeft -= keys.Length + (shortest.Length / 8);
        return shortest;
    }

    /// <summary>Those of the first candidates that are in the list of every key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> Narrow(int count, ReadOnlySpan<int> keys, Adjacency lists)
    {
        // Neighbouring keys tend to have similar lists, so it takes them from both ends by turns.
        for (int turn = 0; turn < keys.Length && count > 0; turn++)
        {
            ReadOnlySpan<int> list = lists[keys[turn % 2 == 0 ? turn / 2 : keys.Length - 1 - (turn / 2)]];
            int kept = 0;
            foreach (int candidate in _candidates.AsSpan(0, count))
            {
                _candidates[kept] = candidate;
                kept += list.BinarySearch(candidate) >= 0 ? 1 : 0;
            }

            (_workLeft, count) = (_workLeft - (4L * count), kept);
        }

        return _candidates.AsSpan(0, count);
    }
}
