namespace Sukp.Solver.Model.Compiling;

/// <summary>A program's side rows that can break, by their variables.</summary>
internal sealed class Columns
{
    private readonly Adjacency? _rowsOf;

    public Columns(Program program)
    {
        Origins = [.. program.SideRows.Where(origin => origin.Row.CanBreak)];
        PairList entries = new();
        foreach ((int row, Origin origin) in Origins.Index())
        {
            foreach (int variable in origin.Row.Sum.Variables.Span)
                entries.Add(row, variable);
        }

        if (entries.Count > 0)
            _rowsOf = Adjacency.FromPairs(Origins.Length, entries).Transpose(program.VariableCount);
    }

    public Origin[] Origins { get; }

    /// <summary>By their places among the origins.</summary>
    public ReadOnlySpan<int> RowsOf(int variable) => _rowsOf is null ? [] : _rowsOf[variable];
}
