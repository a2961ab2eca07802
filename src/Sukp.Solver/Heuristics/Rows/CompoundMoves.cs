using System.Runtime.InteropServices;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Rows;

/// <summary>
/// Moves that keep every counting row. One flips a variable, then whatever mends the rows that this breaks, and then
/// whatever has become free and is worth its price. So an item brings its elements, and an element takes its items away.
/// </summary>
internal sealed class CompoundMoves(RowMatrix matrix)
{
    private readonly int[] _blocks = new int[matrix.VariableCount];
    private readonly int[] _movedIn = new int[matrix.VariableCount];
    private readonly List<int> _flipped = [];
    private readonly List<int> _broken = [];
    private readonly List<int> _freed = [];
    private int _move;
    private double _netGain;

    public FlipState State { get; } = new(matrix);

    /// <summary>Each variable's profit, less the price of what it uses.</summary>
    public float[] NetProfits { get; } = new float[matrix.VariableCount];

    /// <summary>The variables of the last move.</summary>
    public ReadOnlySpan<int> Flipped => CollectionsMarshal.AsSpan(_flipped);

    /// <summary>The values must keep every counting row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(bool[] values)
    {
        State.Load(values);
        Array.Clear(_blocks);
        for (int row = 0; row < matrix.Limits.Length; row++)
        {
            if (State.SlackOf(row) == 0)
                Block(row, 1, State.SoleSupportOf(row), flipped: -1);
        }
    }

    /// <summary>How many rows a flip of the variable would break.</summary>
    public int BlocksOf(int variable) => _blocks[variable];

    /// <summary>False if it would take more flips, lose more on the way, or flip something twice. It must then be undone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(int variable, int mostFlips, double mostLoss, ref SplitMix draws)
    {
        (_move, _netGain) = (_move + 1, 0);
        _flipped.Clear();
        _broken.Clear();
        _freed.Clear();
        Take(variable);
        for (int next = 0; next < _broken.Count; next++)
        {
            while (State.SlackOf(_broken[next]) < 0)
            {
                if (
                    _flipped.Count >= mostFlips
                    || _netGain < -mostLoss
                    || ChooseMend(_broken[next], ref draws) is not (>= 0 and int mend)
                )
                    return false;
                Take(mend);
            }
        }

        for (int next = 0; next < _freed.Count; next++)
        {
            int free = _freed[next];
            if (_blocks[free] == 0 && _movedIn[free] != _move && NetGainOf(free) > 0)
                Take(free);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        for (int at = _flipped.Count - 1; at >= 0; at--)
            Flip(_flipped[at]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float NetGainOf(int variable) => State.Values[variable] ? -NetProfits[variable] : NetProfits[variable];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(int variable)
    {
        (_movedIn[variable], _netGain) = (_move, _netGain + NetGainOf(variable));
        _flipped.Add(variable);
        Flip(variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int variable) => State.Flip(variable, new Listener(this));

    /// <summary>Of the row's true literals, one that loses little and breaks few other rows, with some chance in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseMend(int row, ref SplitMix draws)
    {
        (int best, double most) = (-1, double.NegativeInfinity);
        foreach (int literal in matrix.LiteralsOf[row])
        {
            int variable = Literal.Variable(literal);
            if (_movedIn[variable] == _move || !State.IsTrue(literal))
                continue;

            double gain = Math.Min(0, NetGainOf(variable)) - 1e-9;
            gain *= (1 + _blocks[variable]) * draws.Unit();
            (best, most) = gain > most ? (variable, gain) : (best, most);
        }

        return best;
    }

    /// <summary>Counts a row for or against each of its false literals but the flipped variable's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Block(int row, int change, int soleSupport, int flipped)
    {
        if (State.IsClause(row))
        {
            Block(soleSupport, change);
            return;
        }

        foreach (int literal in matrix.LiteralsOf[row])
        {
            if (!State.IsTrue(literal) && Literal.Variable(literal) != flipped)
                Block(Literal.Variable(literal), change);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Block(int variable, int change)
    {
        if ((_blocks[variable] += change) == 0)
            _freed.Add(variable);
    }

    /// <summary>A row without slack, or a broken one, blocks its false literals.</summary>
    private readonly struct Listener(CompoundMoves owner) : IRowListener
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Tightened(int row, int slack, int flipped)
        {
            if (slack == 0)
            {
                owner.Block(row, 1, owner.State.SoleSupportOf(row), flipped);
                return;
            }

            owner._blocks[flipped]--;
            owner._broken.Add(row);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Loosened(int row, int slack, int flipped)
        {
            if (slack == 1)
                owner.Block(row, -1, owner.State.SoleSupportOf(row) ^ flipped, flipped);
            else
                owner._blocks[flipped]++;
        }
    }
}
