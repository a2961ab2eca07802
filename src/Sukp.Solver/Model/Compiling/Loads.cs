using System.Numerics;

namespace Sukp.Solver.Model.Compiling;

/// <summary>The sums of a program's side rows at some values, to tell whether a change of those breaks one.</summary>
internal sealed class Loads(Program program, bool[] values)
{
    private readonly Columns _columns = program.Columns;
    private readonly BigInteger[] _sums = Array.ConvertAll(program.Columns.Origins, origin =>
        origin.Row.Sum.ValueAt(values)
    );

    /// <summary>Flips all the variables in the values, unless that breaks a row.</summary>
    public bool TryFlip(ReadOnlySpan<int> variables)
    {
        Flip(variables);
        bool holds = FirstBroken(variables, counts: null) < 0;
        if (!holds)
            Flip(variables);
        return holds;
    }

    /// <summary>Of the rows that count, one that flipping them all would break, with its sum as it stands.</summary>
    public (Origin Origin, BigInteger Value)? BrokenBy(ReadOnlySpan<int> variables, Predicate<Origin> counts)
    {
        Flip(variables);
        int row = FirstBroken(variables, counts);
        Flip(variables);
        return row < 0 ? null : (_columns.Origins[row], _sums[row]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(ReadOnlySpan<int> variables)
    {
        foreach (int variable in variables)
        {
            values[variable] = !values[variable];
            foreach (int row in _columns.RowsOf(variable))
            {
                LinearSum sum = _columns.Origins[row].Row.Sum;
                BigInteger amount = sum.Amounts is null ? 1 : sum.AmountOf(variable);
                _sums[row] += values[variable] ? amount : -amount;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FirstBroken(ReadOnlySpan<int> variables, Predicate<Origin>? counts)
    {
        foreach (int variable in variables)
        {
            foreach (int row in _columns.RowsOf(variable))
            {
                if (!_columns.Origins[row].Row.Allows(_sums[row]) && counts?.Invoke(_columns.Origins[row]) != false)
                    return row;
            }
        }

        return -1;
    }
}
