using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Rows;

/// <summary>
/// A local search on row weights. It holds the objective just above the best, and so always breaks some rows. A step
/// picks a broken row, flips the variable that mends most weight for its cost, and undoes the least useful flips until
/// the objective is high enough again. Then each broken row gets heavier, which is what leads out of local optima.
/// </summary>
internal sealed class RowWeighting
{
    // Of more candidates than this, about so many are looked at.
    private const int Sample = 1024;

    // Each step of age adds this to a merit: enough to break a tie, and too little to outweigh a score.
    private const double WorthOfAge = 1e-11;

    // What a step costs besides its rows, in entries.
    private const int StepOverhead = 10;

    private readonly RowMatrix _matrix;
    private readonly FlipState _state;

    // The weight that a flip mends in counting rows, less the weight that it breaks. It is a whole number.
    private readonly double[] _scores;
    private readonly (double InverseCost, double Youth)[] _variables;
    private readonly double[] _weights;
    private readonly double[] _weightsPerAmount;
    private readonly IndexSet _broken;

    // The variables whose flip would raise the objective.
    private readonly IndexSet _costly;
    private SplitMix _draws;
    private long _step = 2;
    private long _work;

    public RowWeighting(RowMatrix matrix, bool[] start, RandomSource random)
    {
        (_matrix, _state, _draws) = (matrix, new FlipState(matrix), random.Fork());
        (int count, int rows) = (matrix.VariableCount, matrix.Limits.Length);
        (_scores, _costly) = (new double[count], new IndexSet(count));
        (_weights, _broken) = (new double[rows], new IndexSet(rows));
        Array.Fill(_weights, 1);
        _weightsPerAmount = Array.ConvertAll(matrix.MeanAmounts, mean => 1 / mean);
        long[] costs = matrix.Program.Objective[..count];
        double least = costs.Where(cost => cost != 0).Select(Math.Abs).DefaultIfEmpty(1).Min();
        _variables = Array.ConvertAll(costs, cost => (least / Math.Max(Math.Abs(cost), least), 0.0));
        MoveTo(start);
    }

    public long Flips => _state.Flips;

    /// <summary>Goes on from other values, with the weights that it has learnt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(bool[] values)
    {
        _state.Load(values);
        Array.Clear(_scores);
        _broken.Clear();
        _costly.Clear();
        for (int row = 0; row < _weights.Length; row++)
        {
            int slack = _state.SlackOf(row);
            if (slack < 0)
                _broken.Add(row);
            foreach (int literal in slack <= 0 ? _matrix.LiteralsOf[row] : [])
                _scores[Literal.Variable(literal)] +=
                    !_state.IsTrue(literal) ? -_weights[row]
                    : slack < 0 ? _weights[row]
                    : 0;
        }

        for (int variable = 0; variable < values.Length; variable++)
        {
            if (_state.GainOf(variable) > 0)
                _costly.Add(variable);
        }
    }

    /// <summary>Does about that much work, and returns the best answer that it met above the floor, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[]? Search(long floor, long work)
    {
        bool[]? best = null;
        for (long until = _work + work; _work < until; _step++)
        {
            if (_broken.Count > 0 || !_state.WeightedRowsHold)
                Flip(ChooseMend());
            if (_broken.Count == 0 && _state.WeightedRowsHold && _state.Value > floor)
            {
                (best, floor) = ([.. _state.Values], _state.Value);
                _work += best.Length / 8;
            }

            while (_state.Value <= floor && ChooseUndo() is >= 0 and int variable)
                Flip(variable);
            RaiseWeights();
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WeightedScore(int variable)
    {
        (double score, int sign) = (0, _state.Values[variable] ? -1 : 1);
        foreach (Use use in _matrix.UsesOf(variable))
        {
            long room = _state.Rooms[use.Row];
            score += _weightsPerAmount[use.Row] * (Math.Min(0, room - (sign * use.Amount)) - Math.Min(0, room));
            _work++;
        }

        return score;
    }

    /// <summary>What was undone in the last step is not taken again at once.</summary>
    private int ChooseMend()
    {
        ReadOnlySpan<int> literals = DrawBrokenRow();
        int best = Best(literals, areLiterals: true, youngest: (_step - 1.5) * WorthOfAge);
        return best >= 0 ? best : Literal.Variable(literals[_draws.Below(literals.Length)]);
    }

    private ReadOnlySpan<int> DrawBrokenRow()
    {
        int drawn = _state.WeightedRowsHold ? _draws.Below(_broken.Count) : _draws.Below(_broken.Count + 1);
        if (drawn < _broken.Count)
            return _matrix.LiteralsOf[_broken.Members[drawn]];

        int row = _draws.Below(_state.Rooms.Length);
        while (_state.Rooms[row] >= 0)
            row = (row + 1) % _state.Rooms.Length;
        return _matrix.Program.LiteralsOf(_matrix.Program.Rows[row]);
    }

    /// <summary>What was flipped in this step is spared, unless there is nothing else.</summary>
    private int ChooseUndo()
    {
        int best = Best(_costly.Members, areLiterals: false, youngest: (_step - 0.5) * WorthOfAge);
        return best >= 0 || _costly.Count == 0 ? best : _costly.Members[0];
    }

    /// <summary>
    /// The variable whose flip mends most weight for each unit of the objective, or −1. Ties go to the oldest. Of
    /// literals, only the true ones count.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Best(ReadOnlySpan<int> candidates, bool areLiterals, double youngest)
    {
        Unchecked<double> scores = _scores;
        Unchecked<(double InverseCost, double Youth)> variables = _variables;
        (int stride, int shift, bool isWeighted) = (
            1 + (candidates.Length / Sample),
            areLiterals ? 1 : 0,
            _weightsPerAmount.Length > 0
        );
        (int best, double most) = (-1, double.NegativeInfinity);
        for (int at = _draws.Below(stride); at < candidates.Length; at += stride)
        {
            int variable = candidates[at] >> shift;
            double score = isWeighted ? scores[variable] + WeightedScore(variable) : scores[variable];
            double merit = (score * variables[variable].InverseCost) - variables[variable].Youth;
            if (merit > most && variables[variable].Youth < youngest && (!areLiterals || _state.IsTrue(candidates[at])))
                (best, most) = (variable, merit);
        }

        _work += candidates.Length / stride / 2;
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int variable)
    {
        long gain = _state.GainOf(variable);
        if (gain > 0)
            _costly.Remove(variable);
        else if (gain < 0)
            _costly.Add(variable);

        // Flipping back would undo exactly what this flip does.
        double score = _scores[variable];
        _state.Flip(variable, new Listener(this));
        (_scores[variable], _variables[variable].Youth) = (-score, _step * WorthOfAge);
        _work += _matrix.RowsOf[2 * variable].Length + _matrix.RowsOf[(2 * variable) + 1].Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RaiseWeights()
    {
        _work += StepOverhead;
        foreach (int row in _broken.Members)
        {
            _weights[row]++;
            if (_state.IsClause(row))
                CreditAll(row, 1);
            else
                Credit(row, ifTrue: 1, ifFalse: -1);
        }

        for (int row = 0; row < _weightsPerAmount.Length; row++)
            _weightsPerAmount[row] += _state.Rooms[row] < 0 ? 1 / _matrix.MeanAmounts[row] : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CreditAll(int row, double amount)
    {
        Unchecked<double> scores = _scores;
        ReadOnlySpan<int> literals = _matrix.LiteralsOf[row];
        foreach (int literal in literals)
            scores[Literal.Variable(literal)] += amount;
        _work += literals.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Credit(int row, double ifTrue, double ifFalse)
    {
        ReadOnlySpan<int> literals = _matrix.LiteralsOf[row];
        foreach (int literal in literals)
            _scores[Literal.Variable(literal)] += _state.IsTrue(literal) ? ifTrue : ifFalse;
        _work += literals.Length;
    }

    /// <summary>A row without slack resists its false literals, and a broken one also rewards its true ones.</summary>
    private readonly struct Listener(RowWeighting owner) : IRowListener
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Tightened(int row, int slack, int flipped)
        {
            if (slack == 0)
            {
                Resist(row, -owner._weights[row], owner._state.SoleSupportOf(row));
            }
            else if (slack == -1)
            {
                owner._broken.Add(row);
                Reward(row, owner._weights[row]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Loosened(int row, int slack, int flipped)
        {
            if (slack == 1)
            {
                Resist(row, owner._weights[row], owner._state.SoleSupportOf(row) ^ flipped);
            }
            else if (slack == 0)
            {
                owner._broken.Remove(row);
                Reward(row, -owner._weights[row]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Resist(int row, double amount, int soleSupport)
        {
            if (owner._state.IsClause(row))
                owner._scores[soleSupport] += amount;
            else
                owner.Credit(row, ifTrue: 0, ifFalse: amount);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Reward(int row, double amount)
        {
            if (owner._state.IsClause(row))
                owner.CreditAll(row, amount);
            else
                owner.Credit(row, ifTrue: amount, ifFalse: 0);
        }
    }
}
