using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// The mean of a program's multipliers and centres over some sweeps. The ascent may circle its optimum, and the mean
/// is then much nearer to that than any one of them.
/// </summary>
internal sealed class AscentAverage(RowProgram program)
{
    private readonly double[] _sums = new double[program.PairCount + program.RowCount + program.VariableCount];
    private int _count;

    public void Add()
    {
        int at = 0;
        foreach (PairRow pair in program.AllPairs)
            _sums[at++] += pair.Multiplier;
        foreach (Row row in program.Rows.AsSpan(0, program.RowCount))
            _sums[at++] += row.Multiplier;
        foreach (double centre in program.Centres.AsSpan(0, program.VariableCount))
            _sums[at++] += centre;
        _count++;
    }

    /// <summary>Gives the program the mean, and keeps its own state instead. So a second call undoes the first.</summary>
    public void Exchange()
    {
        (int at, double share) = (0, 1.0 / _count);
        foreach (ref PairRow pair in program.AllPairs)
            (pair.Multiplier, _sums[at], _) = (_sums[at] * share, pair.Multiplier, at++);
        foreach (ref Row row in program.Rows.AsSpan(0, program.RowCount))
            (row.Multiplier, _sums[at], _) = (_sums[at] * share, row.Multiplier, at++);
        foreach (ref double centre in program.Centres.AsSpan(0, program.VariableCount))
            (centre, _sums[at], _) = (_sums[at] * share, centre, at++);
        _count = 1;
    }

    public void Clear()
    {
        Array.Clear(_sums);
        _count = 0;
    }
}
