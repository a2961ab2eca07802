using System.Runtime.CompilerServices;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Primitives;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Rows;

/// <summary>
/// A local search on row weights. It holds the objective just above the best, and so always breaks some rows. A step
/// picks a broken row, flips the variable that mends most weight for its cost, and undoes the least useful flips until
/// the objective is high enough again. Then each broken row gets heavier, which is what leads out of local optima.
/// </summary>
internal sealed class RowWeighting
{
    // Of more candidates than this, so many are drawn.
    private static readonly int Sample = (int)Tune.Of("sample", 64);

    // A variable stays as it is for 1 step to this many after it was undone.
    private static readonly int Tenure = (int)Tune.Of("tenure", 3);

    private readonly RowMatrix _matrix;
    private readonly FlipState _state;

    // The weight that a flip mends in counting rows, less the weight that it breaks.
    private readonly long[] _scores;
    private readonly long[] _flippedAt;
    private readonly float[] _inverseCosts;
    private readonly long[] _weights;
    private readonly double[] _weightsPerAmount;
    private readonly IndexSet _broken;

    // The variables whose flip would raise the objective.
    private readonly IndexSet _costly;
    private SplitMix _draws;
    private long _step = 10;
    private long _work;

    public RowWeighting(RowMatrix matrix, bool[] start, RandomSource random)
    {
        (_matrix, _state, _draws) = (matrix, new FlipState(matrix), random.Fork());
        (int count, int rows) = (matrix.VariableCount, matrix.Limits.Length);
        (_scores, _flippedAt, _costly) = (new long[count], new long[count], new IndexSet(count));
        (_weights, _broken) = (new long[rows], new IndexSet(rows));
        Array.Fill(_weights, 1);
        _weightsPerAmount = Array.ConvertAll(matrix.MeanAmounts, mean => 1 / mean);
        long[] costs = matrix.Program.Objective[..count];
        float least = costs.Where(cost => cost != 0).Select(cost => (float)Math.Abs(cost)).DefaultIfEmpty(1).Min();
        _inverseCosts = Array.ConvertAll(costs, cost => 1 / Math.Max(Math.Abs(cost), least));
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
            int mended = -1;
            if (_broken.Count > 0 || !_state.WeightedRowsHold)
                Flip(mended = ChooseMend());
            if (_broken.Count == 0 && _state.WeightedRowsHold && _state.Value > floor)
            {
                (best, floor, mended) = ([.. _state.Values], _state.Value, -1);
                _work += best.Length / 8;
            }

            while (_state.Value <= floor && ChooseUndo(mended) is >= 0 and int variable)
                Flip(variable);
            RaiseWeights();
        }

        return best;
    }

    /// <summary>The weight that a flip mends, for each unit of the objective that it costs or gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Merit(int variable) =>
        (_weightsPerAmount.Length == 0 ? _scores[variable] : (float)(_scores[variable] + WeightedScore(variable)))
        * _inverseCosts[variable];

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseMend()
    {
        ReadOnlySpan<int> literals = DrawBrokenRow();
        int stride = 1 + (literals.Length / (16 * Sample));
        (int best, float most, long oldEnough) = (-1, float.NegativeInfinity, _step - 1 - _draws.Below(Tenure));
        for (int at = _draws.Below(stride); at < literals.Length; at += stride)
        {
            int variable = Literal.Variable(literals[at]);
            float merit = Merit(variable);
            if (merit < most || _flippedAt[variable] >= oldEnough || !_state.IsTrue(literals[at]))
                continue;
            if (merit > most || _flippedAt[variable] < _flippedAt[best])
                (best, most) = (variable, merit);
        }

        _work += literals.Length / stride;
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

    /// <summary>Ties go to the oldest. The variable that was just flipped is spared unless there is no other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseUndo(int spared)
    {
        ReadOnlySpan<int> costly = _costly.Members;
        (int best, float most, int tries) = (-1, float.NegativeInfinity, Math.Min(costly.Length, Sample));
        for (int turn = 0; turn < tries; turn++)
        {
            int variable = costly[costly.Length <= Sample ? turn : _draws.Below(costly.Length)];
            float merit = Merit(variable);
            if (merit >= most && variable != spared && (merit > most || _flippedAt[variable] < _flippedAt[best]))
                (best, most) = (variable, merit);
        }

        _work += tries;
        return best >= 0 || costly.IsEmpty ? best : costly[0];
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
        long score = _scores[variable];
        _state.Flip(variable, new Listener(this));
        (_scores[variable], _flippedAt[variable]) = (-score, _step);
        _work += _matrix.RowsOf[2 * variable].Length + _matrix.RowsOf[(2 * variable) + 1].Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RaiseWeights()
    {
        _work += 10;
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
    private void CreditAll(int row, long amount)
    {
        Unchecked<long> scores = _scores;
        ReadOnlySpan<int> literals = _matrix.LiteralsOf[row];
        foreach (int literal in literals)
            scores[Literal.Variable(literal)] += amount;
        _work += literals.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Credit(int row, long ifTrue, long ifFalse)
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
        private void Resist(int row, long amount, int soleSupport)
        {
            if (owner._state.IsClause(row))
                owner._scores[soleSupport] += amount;
            else
                owner.Credit(row, ifTrue: 0, ifFalse: amount);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Reward(int row, long amount)
        {
            if (owner._state.IsClause(row))
                owner.CreditAll(row, amount);
            else
                owner.Credit(row, ifTrue: amount, ifFalse: 0);
        }
    }
}
