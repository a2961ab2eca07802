using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Heuristics.Rows;

/// <summary>Hears of the changes that a flip makes to counting rows. Each search has a struct, compiled into the flip.</summary>
internal interface IRowListener
{
    /// <summary>The row's slack fell by one, to 0 or less.</summary>
    void Tightened(int row, int slack, int flipped);

    /// <summary>The row's slack rose by one, to 1 or less.</summary>
    void Loosened(int row, int slack, int flipped);
}

/// <summary>Values for all of a program's variables, with the objective and each row's slack kept up to date.</summary>
internal sealed class FlipState(RowMatrix matrix)
{
    // Each counting row's slack, and the XOR of the variables of its false literals, which names a sole one.
    private readonly (int Slack, int Falses)[] _rows = new (int, int)[matrix.Limits.Length];

    public bool[] Values { get; } = new bool[matrix.VariableCount];

    /// <summary>What each weighted row has to spare; negative if it is broken.</summary>
    public long[] Rooms { get; } = new long[matrix.RoomAtZero.Length];

    public long Value { get; private set; }

    public long Flips { get; private set; }

    public bool WeightedRowsHold
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            long signs = 0;
            foreach (long room in Rooms)
                signs |= room;
            return signs >= 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlackOf(int row) => _rows[row].Slack;

    /// <summary>For a clause with no slack: the variable of its one false literal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SoleSupportOf(int row) => _rows[row].Falses;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsClause(int row) => matrix.LiteralsOf[row].Length == matrix.Limits[row] + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsTrue(int literal) => Values[Literal.Variable(literal)] == Literal.IsPositive(literal);

    /// <summary>What flipping the variable adds to the objective.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long GainOf(int variable) =>
        Values[variable] ? -matrix.Program.Objective[variable] : matrix.Program.Objective[variable];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(bool[] values)
    {
        values.CopyTo(Values, 0);
        matrix.RoomAtZero.CopyTo(Rooms, 0);
        Value = matrix.Program.Offset;
        for (int variable = 0; variable < values.Length; variable++)
        {
            Value += values[variable] ? matrix.Program.Objective[variable] : 0;
            foreach (Use use in values[variable] ? matrix.UsesOf(variable) : [])
                Rooms[use.Row] -= use.Amount;
        }

        for (int row = 0; row < _rows.Length; row++)
        {
            (int slack, int falses) = (matrix.Limits[row], 0);
            foreach (int literal in matrix.LiteralsOf[row])
            {
                int holds = IsTrue(literal) ? 1 : 0;
                (slack, falses) = (slack - holds, falses ^ (Literal.Variable(literal) & (holds - 1)));
            }

            _rows[row] = (slack, falses);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip<TListener>(int variable, TListener listener)
        where TListener : struct, IRowListener
    {
        Value += GainOf(variable);
        int literal = Literal.Of(variable, Values[variable] = !Values[variable]);
        Flips++;
        foreach (Use use in matrix.UsesOf(variable))
            Rooms[use.Row] -= Literal.Sign(literal) * use.Amount;

        Unchecked<(int Slack, int Falses)> rows = _rows;
        foreach (int row in matrix.RowsOf[literal])
        {
            ref (int Slack, int Falses) state = ref rows[row];
            state.Falses ^= variable;
            if (--state.Slack <= 0)
                listener.Tightened(row, state.Slack, variable);
        }

        foreach (int row in matrix.RowsOf[Literal.Not(literal)])
        {
            ref (int Slack, int Falses) state = ref rows[row];
            state.Falses ^= variable;
            if (++state.Slack <= 1)
                listener.Loosened(row, state.Slack, variable);
        }
    }
}
