using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>A variable's part in a weighted row: what the row's load gains when the variable goes from 0 to 1.</summary>
internal readonly record struct Use(int Row, long Amount);

/// <summary>
/// A program by rows and by columns, for searches that flip one variable at a time. Pairs are counting rows like any
/// other here. It is never changed.
/// </summary>
internal sealed class RowMatrix
{
    private readonly int[] _useStarts;
    private readonly Use[] _uses;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowMatrix(RowProgram program)
    {
        int count = program.VariableCount;
        Program = program;
        LiteralsOf = LiteralsOfRows(program, clausesOnly: false);
        RowsOf = LiteralsOf.Transpose(2 * count);
        Limits = new int[LiteralsOf.RowCount];
        Array.Fill(Limits, 1);
        for (int at = 0; at < program.CountingRows.Length; at++)
            Limits[program.PairCount + at] = (int)program.CountingRows[at].Limit;

        (_useStarts, _uses) = (new int[count + 2], new Use[program.WeightedEntryCount]);
        foreach (int literal in program.Literals.AsSpan(0, _uses.Length))
            _useStarts[Literal.Variable(literal) + 2]++;
        for (int variable = 0; variable < count; variable++)
            _useStarts[variable + 2] += _useStarts[variable + 1];

        (RoomAtZero, MeanAmounts) = (new long[program.WeightedCount], new double[program.WeightedCount]);
        for (int index = 0; index < program.WeightedCount; index++)
        {
            Row row = program.Rows[index];
            RoomAtZero[index] = row.Limit;
            for (int at = row.Start; at < row.End; at++)
            {
                (int literal, long amount) = (program.Literals[at], program.Coefficients[at]);
                _uses[_useStarts[Literal.Variable(literal) + 1]++] = new Use(index, Literal.Sign(literal) * amount);
                RoomAtZero[index] -= Literal.IsPositive(literal) ? 0 : amount;
                MeanAmounts[index] += (double)amount / row.Length;
            }
        }
    }

    public RowProgram Program { get; }

    public int VariableCount => Program.VariableCount;

    /// <summary>Each counting row's literals.</summary>
    public Adjacency LiteralsOf { get; }

    /// <summary>Each literal's counting rows.</summary>
    public Adjacency RowsOf { get; }

    /// <summary>The most true literals that each counting row allows.</summary>
    public int[] Limits { get; }

    /// <summary>What each weighted row has to spare while every variable is 0.</summary>
    public long[] RoomAtZero { get; }

    /// <summary>Each weighted row's mean coefficient.</summary>
    public double[] MeanAmounts { get; }

    /// <summary>The literals of the pairs, and then of the counting rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Adjacency LiteralsOfRows(RowProgram program, bool clausesOnly)
    {
        int[] starts = new int[program.PairCount + program.CountingRows.Length + 1];
        int[] literals = new int[(2 * program.PairCount) + program.EntryCount - program.WeightedEntryCount];
        (int count, int filled) = (0, 0);
        foreach (PairRow pair in program.AllPairs)
        {
            (literals[filled], literals[filled + 1]) = (pair.First, pair.Second);
            starts[++count] = filled += 2;
        }

        foreach (Row row in program.CountingRows)
        {
            Span<int> kept = row.IsClause || !clausesOnly ? program.LiteralsOf(row) : [];
            kept.CopyTo(literals.AsSpan(filled));
            starts[++count] = filled += kept.Length;
        }

        return new Adjacency(starts, literals);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Use> UsesOf(int variable) => _uses.AsSpan(_useStarts[variable].._useStarts[variable + 1]);
}
