using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>
/// Keeps a table's totals and its budget out of the instance, and warns of each row that might be either.
/// </summary>
internal sealed class TotalRows(Table table, Columns columns, TableEntries entries)
{
    private readonly Slot _slot = columns.Slots is [Slot first, ..] ? first : new Slot(-1, -1);
    private (Row Row, decimal Sum, int Count)? _lastLoose;

    private ValuedIds ValuedIds => columns.Item >= 0 ? entries.Items : entries.Elements;

    private int IdColumn => columns.Item >= 0 ? columns.Item : _slot.Element;

    private int ValueColumn => columns.Item >= 0 ? columns.Profit : _slot.Weight;

    public bool SetsAside(Row row)
    {
        // Exports that repeat the capacity on every row have no totals, whatever their ids.
        string element = columns.Links ? row[_slot.Element] : "";
        if (!Marks.IsNull(row[columns.Capacity]))
            return false;
        if (
            !Marks.IsNull(element)
            && !SummaryRows.IsTotal(element)
            && (!row.FollowsBlank || SummaryRows.CapacityIn(row) is null)
        )
        {
            _lastLoose = null;
            return false;
        }

        if ((row.FollowsBlank || columns is { Links: true, Profit: >= 0 }) && entries.TryTakeCapacity(table.Sheet, row))
            return Warn(row, "states the capacity, and was not read as a row of the table");

        string label = row[IdColumn] == "" ? row.FirstFilled : row[IdColumn];
        if (!Marks.IsNull(element))
            return (row[IdColumn] == "" || SummaryRows.SubtotalOf(label) is not null || SummaryRows.IsTotal(label))
                && !entries.Elements.Knows(element)
                && Warn(row, "was read as a total, and left out");

        _lastLoose = (row, ValuedIds.Total, ValuedIds.Ids.Count);
        string? owner = SummaryRows.IsTotal(label) ? "" : SummaryRows.SubtotalOf(label);
        if (owner is null || ValuedIds.Knows(label))
            return false;

        bool isSure = columns.Links
            ? owner == "" || ValuedIds.Knows(owner) || row[_slot.Weight] != ""
            : row[ValueColumn] == "";
        if (isSure || (ValuedIds.Ids.Count > 1 && IsSum(row, ValuedIds.Total)))
            return Warn(row, "was read as a total, and left out");

        _lastLoose = null;
        return !Warn(row, $"looks like a total, but was read as an {ValuedIds.Name}. If it is a total, delete the row");
    }

    /// <summary>A total in other words shows by its value.</summary>
    public void Close()
    {
        if (
            _lastLoose is (Row row, decimal sum, > 2)
            && columns.Links
            && ValuedIds.Knows(row[IdColumn])
            && IsSum(row, sum)
        )
            Warn(
                row,
                "needs nothing and earns as much as all other items, but was read as an item. If it is a total, "
                    + "delete the row"
            );
    }

    private bool IsSum(Row row, decimal sum) =>
        sum > 0
        && ValuedIds.Amounts.Parse(row[ValueColumn], row.IsExact(ValueColumn), decimal.MaxValue, out decimal value)
            is null
        && value == sum;

    private bool Warn(Row row, string what)
    {
        entries.Draft.Warn(table.PlaceOf(row), $"{Excerpt.Of(row.FirstFilled)} {what}.");
        return true;
    }
}
