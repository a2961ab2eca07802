using System.Runtime.CompilerServices;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Primitives;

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

    /// <summary>Each variable's worth for what it costs, where each profit is shared among the rows that it hangs on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] GreedyGuide()
    {
        int count = matrix.VariableCount;
        (double[] worth, double[] cost) = (new double[count], new double[count]);
        for (int variable = 0; variable < count; variable++)
        {
            long profit = _program.Objective[variable];
            (worth[variable], cost[variable]) = (Math.Max(profit, 0), Math.Max(-profit, 0));
            foreach (Use use in matrix.UsesOf(variable))
                (use.Amount > 0 ? cost : worth)[variable] +=
                    Math.Abs(use.Amount) / (1.0 + _program.Rows[use.Row].Limit);
        }

        double[] own = [.. worth];
        for (int row = 0; row < _rows.Length; row++)
        {
            double stake = 0;
            foreach (int literal in matrix.LiteralsOf[row])
                stake += Literal.IsPositive(literal)
                    ? own[Literal.Variable(literal)] / matrix.RowsOf[literal].Length
                    : 0;
            foreach (int literal in matrix.LiteralsOf[row])
                worth[Literal.Variable(literal)] +=
                    Literal.IsPositive(literal) ? 0
                    : stake > 0 ? stake
                    : 1;
        }

        for (int variable = 0; variable < count; variable++)
        {
            // What needs other variables pays its share of theirs.
            double share = cost[variable];
            foreach (int row in matrix.RowsOf[Literal.Of(variable, true)])
            {
                if (!IsArc(row))
                    continue;
                int needed = Literal.Variable(matrix.LiteralsOf[row][0] ^ matrix.LiteralsOf[row][1]) ^ variable;
                share += cost[needed] * own[variable] / worth[needed];
            }

            own[variable] = worth[variable] / (share + 1e-30);
        }

        return own;
    }

    /// <summary>The values may break rows, where both values of some variable did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[] Round(double[] guide)
    {
        Reset();
        int[] order = Order(guide, falling: goal != Goal.Lightness);
        foreach (int variable in order)
        {
            if (
                IsOpen(variable)
                && (goal == Goal.Lightness ? _program.Objective[variable] < 0 : IsWorthBuying(variable))
            )
                Decide(Literal.Of(variable, goal != Goal.Lightness), guide: null);
        }

        foreach (int variable in order)
        {
            if (IsOpen(variable) && (goal == Goal.Lightness || _program.Objective[variable] > 0))
                Decide(Literal.Of(variable, true), guide);
        }

        bool[] values = new bool[order.Length];
        for (int variable = 0; variable < values.Length; variable++)
        {
            if (IsOpen(variable))
                Decide(Literal.Of(variable, false), guide: null);
            values[variable] = _truths[Literal.Of(variable, true)] == Truth.True;
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Order(double[] guide, bool falling)
    {
        long[] keys = new long[guide.Length];
        for (int variable = 0; variable < keys.Length; variable++)
        {
            // The top 24 bits of a float, made to rise with it.
            int bits = BitConverter.SingleToInt32Bits((float)guide[variable]);
            keys[variable] = (uint)(bits ^ ((bits >> 31) | int.MinValue)) >> 8;
        }

        return falling ? RadixSort.OrderFalling(keys) : RadixSort.OrderRising(keys);
    }

    private void Reset()
    {
        Array.Clear(_truths);
        (_assigned, _applied, _waste) = (0, 0, 0);
        for (int row = 0; row < _rows.Length; row++)
            _rows[row] = (matrix.Limits[row], matrix.LiteralsOf[row].Length - matrix.Limits[row]);
        for (int row = 0; row < _rooms.Length; row++)
            _rooms[row] = _program.Rows[row].Limit;
    }

    private bool IsOpen(int variable) => _truths[2 * variable] == Truth.Open;

    /// <summary>It earns or serves something, and does not wait for one of several alternatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsWorthBuying(int variable)
    {
        foreach (int row in matrix.RowsOf[Literal.Of(variable, true)])
        {
            if (_rows[row] is { Lacking: 1, Slack: > 1 })
                return false;
        }

        if (_program.Objective[variable] > 0)
            return true;

        foreach (int row in matrix.RowsOf[Literal.Of(variable, false)])
        {
            if (_rows[row].Lacking > 0 && !IsArc(row))
                return true;
        }

        return false;
    }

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
                holds = Assume(alternative, int.MaxValue);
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
