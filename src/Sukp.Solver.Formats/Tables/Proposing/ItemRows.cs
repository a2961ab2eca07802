using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Proposes the layout in which an item's elements go on across its row.</summary>
internal static class ItemRows
{
    /// <summary>Where the caller asks for it, the first cells are items and the header is optional.</summary>
    public static BoundTable Of(BoundTable table, ReadingTable? correction, ReadOptions options, bool alone)
    {
        bool hasWeights = table.Open(Topic.Weight) is not [] && (table.Open(Topic.Element) is not [] || !alone);
        bool hasOnlyProfits = !alone && table.Columns is [_, { Topic: Topic.Profit }];
        if (hasWeights || hasOnlyProfits || correction?.Columns.Any(column => column.Header != "") == true)
            return table;

        bool hasHeader = table.Columns[0] is { Index: 0, Topic: Topic.Item or Topic.Name };
        if (!hasHeader)
        {
            Table rows = table.Table;
            HeaderCandidate? above = rows.Sheet.HeaderCandidates.LastOrDefault(row =>
                row.Row.Line < (rows.Groups ?? rows.Header).Line
            );
            int headerCount = rows.Groups is null ? 1 : 2;
            table = new BoundTable(
                rows with
                {
                    Header = new Row(rows.Header.Line, []),
                    Groups = null,
                    Offset = above?.End ?? 0,
                    RowCount = rows.RowCount + headerCount,
                },
                options
            );
        }

        foreach ((int nth, BoundColumn column) in table.Columns.Index())
            column.Take(
                nth == 0 ? ColumnRole.Item
                : nth == 1 && column.Topic == Topic.Profit ? ColumnRole.Profit
                : ColumnRole.Element
            );
        return table;
    }

    /// <summary>Cells beyond the header are more elements, where it ends with a column of those.</summary>
    public static void ProposeSpill(BoundTable table)
    {
        BoundColumn? last = Array.FindLast(table.Columns, column => column.Header != "");
        foreach (BoundColumn column in table.Columns.Where(column => column.IsOpen && column.Index > last?.Index))
            column.Take(last!.Role == ColumnRole.Element ? ColumnRole.Element : null);
    }
}
