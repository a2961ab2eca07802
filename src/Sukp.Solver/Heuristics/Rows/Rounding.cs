using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Heuristics.Rows;

/// <summary>
/// Fix and propagate: takes the variables in the order of a guide, tries the value that it wants for each, and keeps
/// the other where that breaks a row. For profit it buys from the top down; for lightness it drops from the bottom up.
/// </summary>
internal sealed class Rounding(RowMatrix matrix, Goal goal)
{
    // Tries that fail are undone. Once they have cost this many passes, a variable that forces others is not tried.
    private const int WastedPasses = 8;

    private readonly RowProgram _program = matrix.Program;
    private readonly Truth[] _truths = new Truth[2 * matrix.VariableCount];
    private readonly int[] _trail = new int[matrix.VariableCount];
    private readonly long[] _rooms = new long[matrix.Program.WeightedCount];

    // For each counting row: how many more literals may be true, and how many more must be false.
    private readonly (int Slack, int Lacking)[] _rows = new (int, int)[matrix.Limits.Length];

    private int _assigned;
    private int _applied;
    private long _waste;

    /// <summary>The variables that are decided in the guide's order. The others follow from them.</summary>
    private int[] Leaders => field ??= FindLeaders();

    /// <summary>The values may break rows, where both values of some variable did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[] Round(double[] guide)
    {
        Reset();
        bool buys = goal != Goal.Lightness;
        int[] leaders = Leaders;
        foreach (
            int place in RadixSort.OrderFalling(
                Array.ConvertAll(leaders, variable => buys ? guide[variable] : -guide[variable])
            )
        )
        {
            int variable = leaders[place];
            if (IsOpen(variable) && (!buys || (Fits(variable) && IsWorthBuying(variable))))
                Decide(Literal.Of(variable, buys), guide: null);
        }

        bool[] values = new bool[guide.Length];
        for (int variable = 0; variable < values.Length; variable++)
        {
            if (IsOpen(variable) && (!buys || _program.Objective[variable] > 0))
                Decide(Literal.Of(variable, true), guide);
        }

        for (int variable = 0; variable < values.Length; variable++)
        {
            if (IsOpen(variable))
                Decide(Literal.Of(variable, false), guide: null);
            values[variable] = _truths[Literal.Of(variable, true)] == Truth.True;
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reset()
    {
        Array.Clear(_truths);
        (_assigned, _applied, _waste) = (0, 0, 0);
        for (int row = 0; row < _rows.Length; row++)
            _rows[row] = (matrix.Limits[row], matrix.LiteralsOf[row].Length - matrix.Limits[row]);
        for (int row = 0; row < _rooms.Length; row++)
            _rooms[row] = _program.Rows[row].Limit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOpen(int variable) => _truths[2 * variable] == Truth.Open;

    /// <summary>For lightness, those with a cost; otherwise those that do not wait for one of several alternatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] FindLeaders()
    {
        List<int> leaders = [];
        for (int variable = 0; variable < matrix.VariableCount; variable++)
        {
            bool waits = false;
            foreach (int row in matrix.RowsOf[Literal.Of(variable, true)])
                waits |=
                    matrix.Limits[row] > 1
                    && matrix.LiteralsOf[row].Length == matrix.Limits[row] + 1
                    && !Literal.IsPositive(matrix.LiteralsOf[row][^1]);
            if (goal == Goal.Lightness ? _program.Objective[variable] < 0 : !waits)
                leaders.Add(variable);
        }

        return [.. leaders];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(int variable)
    {
        bool fits = true;
        foreach (Use use in matrix.UsesOf(variable))
            fits &= use.Amount <= _rooms[use.Row];
        return fits;
    }

    /// <summary>It earns something, or serves a row that still lacks it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsWorthBuying(int variable)
    {
        foreach (int row in _program.Objective[variable] > 0 ? [] : matrix.RowsOf[Literal.Of(variable, false)])
        {
            if (_rows[row].Lacking > 0 && !IsArc(row))
                return true;
        }

        return _program.Objective[variable] > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsArc(int row) => matrix.LiteralsOf[row] is [int first, int second] && ((first ^ second) & 1) == 1;

    /// <summary>With a guide, each row that the literal leaves unmet gets the alternative that the guide likes best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(int literal, double[]? guide)
    {
        int mark = _assigned;
        bool holds = Assume(literal, mostForced: _waste > WastedPasses * _program.Size ? 1 : int.MaxValue);
        foreach (int row in guide is null ? [] : matrix.RowsOf[literal])
        {
            if (holds && _rows[row].Lacking > 0 && BestAlternative(row, guide!) is >= 0 and int alternative)
                holds = Fits(Literal.Variable(alternative)) && Assume(alternative, int.MaxValue);
        }

        if (holds)
            return;

        UndoTo(mark);
        if (Assume(Literal.Not(literal), int.MaxValue))
            return;

        // Neither value holds. The rest is still rounded, as a start for a search that mends rows.
        while (_applied < _assigned)
            Apply(_trail[_applied++]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestAlternative(int row, double[] guide)
    {
        int best = -1;
        foreach (int literal in matrix.LiteralsOf[row])
        {
            bool isOption = !Literal.IsPositive(literal) && _truths[literal] == Truth.Open;
            if (isOption && (best < 0 || guide[Literal.Variable(literal)] > guide[Literal.Variable(best)]))
                best = Literal.Not(literal);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Assume(int literal, int mostForced)
    {
        int mark = _assigned;
        Assign(literal);
        while (_applied < _assigned)
        {
            if (_assigned - mark > mostForced || !Apply(_trail[_applied++]))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assign(int literal)
    {
        (_truths[literal], _truths[Literal.Not(literal)]) = (Truth.True, Truth.False);
        _trail[_assigned++] = literal;
    }

    /// <summary>Counts a true literal in its rows, and assigns what they then force. False if one is broken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Apply(int literal)
    {
        bool holds = Count(literal, 1);
        foreach (int row in holds ? matrix.RowsOf[literal] : [])
        {
            holds &= _rows[row].Slack >= 0;
            foreach (int other in _rows[row] is { Slack: 0, Lacking: > 0 } ? matrix.LiteralsOf[row] : [])
            {
                if (_truths[other] == Truth.Open)
                    Assign(Literal.Not(other));
            }
        }

        return holds;
    }

    /// <summary>Says whether the weighted rows that it loads still hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Count(int literal, int times)
    {
        foreach (int row in matrix.RowsOf[literal])
            _rows[row].Slack -= times;
        foreach (int row in matrix.RowsOf[Literal.Not(literal)])
            _rows[row].Lacking -= times;
        bool holds = true;
        foreach (Use use in matrix.UsesOf(Literal.Variable(literal)))
        {
            if (use.Amount > 0 == Literal.IsPositive(literal))
                holds &= (_rooms[use.Row] -= times * Math.Abs(use.Amount)) >= 0;
        }

        return holds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UndoTo(int mark)
    {
        for (; _assigned > mark; _waste++)
        {
            int literal = _trail[--_assigned];
            _truths[literal] = _truths[Literal.Not(literal)] = Truth.Open;
            if (_assigned < _applied)
                Count(literal, -1);
        }

        _applied = mark;
    }
}
