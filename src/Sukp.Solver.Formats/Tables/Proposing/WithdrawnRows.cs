using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Finds the rows that somebody put aside: hidden, struck out or commented out. Such an item is left out. An element
/// stays, since an item in plain sight may need it.
/// </summary>
internal sealed class WithdrawnRows
{
    private readonly BoundTable _table;
    private readonly int[] _idColumns;
    private readonly bool _hashesAreIds;

    public WithdrawnRows(BoundTable table)
    {
        _table = table;

        // In a table of pairs, striking out the element withdraws the pair.
        bool hasPairs = table.First(ColumnRole.Weight, Subject.Element) is not null && table.Element is not null;
        BoundColumn? other = hasPairs ? table.Element : table.First(ColumnRole.Name, Subject.Item);
        _idColumns = [table.Id!.Index, (other ?? table.Id).Index];
        Row[] sample = table.Sample.Rows;
        _hashesAreIds = table.RepeatsCapacity || 2 * sample.Count(row => IsComment(row.FirstFilled)) > sample.Length;
    }

    public static bool IsComment(string text) =>
        text switch
        {
            ['#'] or ['#', ' ', ..] or ['/', '/', ' ', ..] => true,
            ['#', char first, ..] => char.IsLetter(first) && !CellError.Is(text),
            _ => false,
        };

    /// <summary>Null for a row like any other.</summary>
    public BoundRow? Judge(Row row)
    {
        if (!_hashesAreIds && IsComment(row.FirstFilled) && row.FilledCount > 1 && SummaryRows.CapacityIn(row) is null)
            return LeftOut(row, "commented out");

        bool isStruck = row.StruckOut?.Intersect(_idColumns).Any() == true;
        string state = isStruck ? "struck out" : "hidden or filtered out";
        if (isStruck || row.IsHidden)
            return _table.Item is not null
                ? LeftOut(row, state)
                : Kept(
                    row,
                    $"is {state}, but was read, since an item may need it. To rule it out, "
                        + "mark it in a column 'Excluded'."
                );

        return row.StruckOut is int[] struck && HasRoleAmong(struck)
            ? Kept(row, "has a cell that is struck out, which was read all the same. If it does not count, empty it.")
            : null;
    }

    private bool HasRoleAmong(int[] columns) =>
        _table.Columns.Any(column => column.IsUsed && columns.Contains(column.Index));

    private BoundRow Kept(Row row, string finding) => _table.Odd(row, RowRole.Data, finding);

    private BoundRow LeftOut(Row row, string state) =>
        new(_table.Table.Sheet, row)
        {
            Finding = $"is {state}, and was left out. To keep it, give the row the role 'data'.",
            IsWithdrawn = true,
        };
}
