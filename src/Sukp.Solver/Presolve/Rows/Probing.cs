namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// Tries each literal of an exact program's weighted rows, and propagates (Savelsbergh 1994). One that breaks a row is
/// false. Where a row then has room to spare whatever else is chosen, the literal may as well use that room. No answer
/// is lost.
/// </summary>
internal sealed class Probing(RowProgram program)
{
    // In entries passed: some tens of milliseconds.
    private const long MaxWork = 10_000_000;

    private readonly Propagation _propagation = new();
    private bool _hasChanged;

    /// <summary>Says whether it changed the program, which then needs compacting.</summary>
    public bool Run()
    {
        List<(int Row, int Entry)>?[] uses = new List<(int, int)>?[program.VariableCount];
        for (int row = 0; row < program.WeightedCount; row++)
        {
            for (int entry = program.Rows[row].Start; entry < program.Rows[row].End; entry++)
                (uses[Literal.Variable(program.Literals[entry])] ??= []).Add((row, entry));
        }

        IEnumerable<int> busiestFirst = Enumerable
            .Range(0, uses.Length)
            .Where(variable => uses[variable] is not null)
            .OrderByDescending(variable => uses[variable]!.Count);
        foreach (int variable in busiestFirst.Take((int)(MaxWork / (2 * program.Size))))
        {
            Try(Literal.Of(variable, true), uses[variable]!);
            Try(Literal.Of(variable, false), uses[variable]!);
        }
        return _hasChanged;
    }

    private void Try(int literal, List<(int Row, int Entry)> uses)
    {
        if (!program.IsOpen(Literal.Variable(literal)))
            return;

        _propagation.Begin(program);
        _propagation.Fix(literal);
        if (!_propagation.Run(program))
        {
            program.Fix(Literal.Not(literal));
            _hasChanged = true;
            return;
        }

        foreach ((int index, int entry) in uses)
        {
            ref Row row = ref program.Rows[index];
            long spare = SpareIn(row);
            if (program.Literals[entry] == literal)
            {
                program.Coefficients[entry] += spare;
            }
            else
            {
                spare = Math.Min(spare, program.Coefficients[entry] - 1);
                (row.Limit, program.Coefficients[entry]) = (row.Limit - spare, program.Coefficients[entry] - spare);
            }
            _hasChanged |= spare > 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long SpareIn(in Row row)
    {
        long spare = row.Limit;
        for (int at = row.Start; at < row.End; at++)
            spare -= _propagation.Truths[program.Literals[at]] == Truth.False ? 0 : program.Coefficients[at];
        return Math.Max(0, spare);
    }
}
