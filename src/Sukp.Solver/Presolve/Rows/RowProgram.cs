namespace Sukp.Solver.Presolve.Rows;

/// <summary>A row of two literals, of which at most one is true. x ≤ y is the pair of x and 1 − y.</summary>
internal record struct PairRow(int First, int Second, double Multiplier);

/// <summary>Σ a·ℓ ≤ limit over a range of a program's literals, with every a positive.</summary>
internal record struct Row(int Start, int End, long Limit, double Multiplier)
{
    public readonly int Length => End - Start;

    /// <summary>For a counting row: whether it only says that not all its literals are true, as a cover's rows do.</summary>
    public readonly bool IsClause => Limit == End - Start - 1;
}

/// <summary>
/// A 0-1 program: maximise offset + c·z, subject to pairs and rows. The weighted rows come first; the others count
/// their literals. It serves as the whole model and as any node of a tree, and so also holds the state of its dual
/// ascent. The arrays are reused, and may be longer than the counts.
/// </summary>
internal sealed class RowProgram
{
    public int VariableCount { get; set; }

    public int PairCount { get; set; }

    public int RowCount { get; set; }

    public int WeightedCount { get; set; }

    public int EntryCount => RowCount == 0 ? 0 : Rows[RowCount - 1].End;

    /// <summary>The measure of a pass over it, and of its memory.</summary>
    public long Size => VariableCount + (2L * PairCount) + EntryCount;

    public long Offset { get; set; }

    /// <summary>The objective with every variable at its worse value: a bound under this shows that there is no answer.</summary>
    public long WorstValue
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            long worst = Offset;
            foreach (long profit in Objective.AsSpan(0, VariableCount))
                worst += profit & (profit >> 63);
            return worst;
        }
    }

    /// <summary>
    /// Whether nothing was rounded. Otherwise only the signs of its numbers are sure, and an answer must be checked.
    /// </summary>
    public bool IsExact { get; set; }

    /// <summary>What rounding may have added to a weighted row's limit: a row only surely holds with this to spare.</summary>
    public long Doubt { get; set; }

    /// <summary>Each variable's index in the <see cref="RowModel"/>, ascending.</summary>
    public int[] Ids { get; private set; } = [];

    public long[] Objective { get; private set; } = [];

    /// <summary>The fractional answer z̄ that the ascent stays near.</summary>
    public double[] Centres { get; private set; } = [];

    /// <summary>How much reduced profit it takes to move a variable from 0 to 1: the proximal weight ρ.</summary>
    public double[] Stiffness { get; private set; } = [];

    /// <summary>For each literal: decisions that keep a best answer, and that the next compaction will apply.</summary>
    public Truth[] Fixings { get; private set; } = [];

    public PairRow[] Pairs { get; private set; } = [];

    public Row[] Rows { get; private set; } = [];

    public int[] Literals { get; private set; } = [];

    /// <summary>Beside the literals of the weighted rows.</summary>
    public long[] Coefficients { get; private set; } = [];

    public Span<PairRow> AllPairs => Pairs.AsSpan(0, PairCount);

    public Span<Row> WeightedRows => Rows.AsSpan(0, WeightedCount);

    public Span<Row> CountingRows => Rows.AsSpan(WeightedCount..RowCount);

    public int WeightedEntryCount => WeightedCount == 0 ? 0 : Rows[WeightedCount - 1].End;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> LiteralsOf(in Row row) => Literals.AsSpan(row.Start, row.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOpen(int variable) => Fixings[2 * variable] == Truth.Open;

    /// <summary>Its variable for one of the model's, which it must have.</summary>
    public int VariableWith(int id) => Ids.AsSpan(0, VariableCount).BinarySearch(id);

    /// <summary>Makes the literal true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fix(int literal) => (Fixings[literal], Fixings[Literal.Not(literal)]) = (Truth.True, Truth.False);

    /// <summary>What making the literal true, and not false, adds to the objective.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long GainOf(int literal) => Literal.Sign(literal) * Objective[Literal.Variable(literal)];

    /// <summary>Sets the literal to the complement of the other in the objective, which then ignores its variable.</summary>
    public void MoveGain(int literal, int other)
    {
        long gain = GainOf(literal);
        Offset += (Literal.IsPositive(literal) ? 0 : -gain) + (Literal.IsPositive(other) ? gain : 0);
        Objective[Literal.Variable(other)] -= Literal.Sign(other) * gain;
        Objective[Literal.Variable(literal)] = 0;
    }

    /// <summary>The objective at the values, or null if they break a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long? ValueOf(ReadOnlySpan<bool> values)
    {
        foreach (PairRow pair in AllPairs)
        {
            if (Holds(values, pair.First) & Holds(values, pair.Second))
                return null;
        }

        for (int index = 0; index < RowCount; index++)
        {
            long room = Rows[index].Limit;
            for (int at = Rows[index].Start; at < Rows[index].End; at++)
                room -=
                    !Holds(values, Literals[at]) ? 0
                    : index < WeightedCount ? Coefficients[at]
                    : 1;
            if (room < 0)
                return null;
        }

        long value = Offset;
        for (int variable = 0; variable < VariableCount; variable++)
            value += values[variable] ? Objective[variable] : 0;
        return value;
    }

    /// <summary>The values that an answer of the whole model gives its variables.</summary>
    public bool[] Project(bool[] answer)
    {
        bool[] values = new bool[VariableCount];
        for (int variable = 0; variable < values.Length; variable++)
            values[variable] = answer[Ids[variable]];
        return values;
    }

    /// <summary>Makes the arrays long enough. Those that grow lose their content.</summary>
    public void ReserveVariables(int count)
    {
        if (Ids.Length >= count)
            return;

        (Ids, Objective) = (Fresh<int>(count), Fresh<long>(count));
        (Centres, Stiffness, Fixings) = (Fresh<double>(count), Fresh<double>(count), new Truth[2 * Ids.Length]);
    }

    /// <inheritdoc cref="ReserveVariables"/>
    public void ReserveRows(int pairs, int rows, int entries, int weightedEntries)
    {
        Pairs = Pairs.Length >= pairs ? Pairs : Fresh<PairRow>(pairs);
        Rows = Rows.Length >= rows ? Rows : Fresh<Row>(rows);
        Literals = Literals.Length > entries ? Literals : Fresh<int>(entries);
        Coefficients = Coefficients.Length > weightedEntries ? Coefficients : Fresh<long>(weightedEntries);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Holds(ReadOnlySpan<bool> values, int literal) =>
        values[Literal.Variable(literal)] == Literal.IsPositive(literal);

    private static T[] Fresh<T>(int length) =>
        GC.AllocateUninitializedArray<T>(length + Math.Min(length / 4, 1024) + 1);
}
