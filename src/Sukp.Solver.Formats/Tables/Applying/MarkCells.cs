using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>
/// Reads the columns of a matrix: each is an element where the rows are items, and the other way round.
/// </summary>
internal sealed class MarkCells
{
    private readonly BoundTable _table;
    private readonly TableEntries _entries;
    private readonly bool _rowsAreItems;
    private readonly int[] _columns;
    private readonly int[] _crossing;

    public MarkCells(BoundTable table, TableEntries entries)
    {
        (_table, _entries, _rowsAreItems) = (table, entries, table.Item is not null);
        _columns = [.. table.With(ColumnRole.Mark).Select(column => column.Index)];
        foreach ((string header, int count) in _columns.CountBy(column => Table.Header[column]))
        {
            if (count > 1)
                entries.Draft.Report(Table.Place, $"Two columns are named {Excerpt.Of(header)}. Rename or remove one.");
        }

        _crossing = Array.ConvertAll(_columns, column => Across.Add(Table.Header[column], Table, Table.Header, column));
        Array.ForEach(_rowsAreItems ? [] : _crossing, entries.NoteNeedsStated);
        foreach (BoundRow values in table.OddRows.Values.Where(row => row.Role == RowRole.Values))
            ReadValues(values);
    }

    private Table Table => _table.Table;

    private ValuedIds Across => _rowsAreItems ? _entries.Elements : _entries.Items;

    public void Read(Row row, int own)
    {
        _entries.NoteNeedsStated(_rowsAreItems ? own : -1);
        bool crossMeansNo = _table.CrossMeansNo == true;
        for (int nth = 0; nth < _columns.Length; nth++)
        {
            string cell = row.Merges is null ? row[_columns[nth]] : MergedCell(row, _columns[nth]);
            bool? mark = Marks.Of(cell, crossMeansNo);
            if (mark is null)
                _entries.Draft.Report(
                    Table.PlaceOf(row, _columns[nth]),
                    CellError.Fault(cell)
                        ?? $"Expected a mark such as 1 or x, or 0 or nothing, found {Excerpt.Of(cell)}."
                );
            else if (mark.Value)
                _entries.AddPair(
                    _rowsAreItems ? own : _crossing[nth],
                    _rowsAreItems ? _crossing[nth] : own,
                    Table,
                    row
                );
        }
    }

    /// <summary>A mark that is merged across columns stands in each.</summary>
    private string MergedCell(Row row, int column)
    {
        foreach ((int first, int last) in row.Merges!)
        {
            if (first < column && column <= last && first >= _columns[0])
                return row[first];
        }

        return row[column];
    }

    private void ReadValues(BoundRow values)
    {
        Across.ExpectValues(Table, _table.Id!.Index, Vocabulary.UnitIn(values.Label));
        foreach ((int nth, int column) in _columns.Index())
            Across.SetValue(_crossing[nth], values.Row[column], Table, values.Row, column);
    }
}
