using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Judges the last rows of a table, where they have a profit and nothing that costs anything. Below a blank row they
/// are remarks with a number. Straight under the table they may be items.
/// </summary>
internal sealed class TrailingRows(BoundTable table)
{
    // More than this are a part of the table.
    private const int MaxCount = 10;

    private readonly bool _applies = table.Has(ColumnRole.Profit) && !table.RepeatsCapacity;
    private readonly List<Row> _rows = [];
    private int _wholeCount;
    private int _looseCount;

    public void AddWhole()
    {
        _rows.Clear();
        _wholeCount++;
    }

    public void AddLoose(Row row)
    {
        _looseCount++;
        if (_applies && _rows.Count <= MaxCount)
            _rows.Add(row);
    }

    public void Close()
    {
        bool isApart = false;
        bool othersAreWhole = _wholeCount > 1 && _looseCount == _rows.Count;
        foreach (Row row in _wholeCount > 0 && _rows.Count <= MaxCount ? _rows : [])
        {
            isApart |=
                row.FollowsBlank || table.OddRows.GetValueOrDefault(row.Line - 1) is { Role: null, IsWithdrawn: false };
            if (isApart)
                Note(
                    row,
                    null,
                    "stands under the table and needs nothing, so it was left out. To keep it, "
                        + "give the row the role 'data'."
                );
            else if (othersAreWhole && table.Links && SaysNothingOfNeeds(row))
                Note(
                    row,
                    RowRole.Data,
                    "ends the table and needs nothing, so it was read as an item that costs nothing. If it is one, "
                        + "write a dash for its needs; if not, give the row the role 'ignore'."
                );
        }
    }

    /// <summary>A line of text that ends early has a warning of its own.</summary>
    private bool SaysNothingOfNeeds(Row row) =>
        table
            .With(ColumnRole.Element)
            .All(column =>
                row[column.Index] == "" && (column.Index < row.Cells.Length || table.Table.Sheet.Delimiter is null)
            );

    private void Note(Row row, RowRole? role, string finding) =>
        table.OddRows.TryAdd(row.Line, table.Odd(row, role, finding));
}
