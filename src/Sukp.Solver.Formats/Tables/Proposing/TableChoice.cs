namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Says what each table's layout is, now that its columns have roles, and whether it is used.</summary>
internal static class TableChoice
{
    public static void Propose(BoundReading reading, ReadOptions options)
    {
        foreach (BoundTable table in reading.Tables)
            table.Layout = table.Used == false ? table.WantedLayout : LayoutOf(table);

        // Two sheets that each hold a plan may be two versions of it. The first is proposed, and the caller must say.
        BoundTable[] plans =
        [
            .. reading.Tables.Where(table =>
                table.Used != false && table.Table.Sheet.FirstTab is not null && HoldsPlan(table, reading)
            ),
        ];
        string[] tabs = [.. plans.Select(table => table.Table.Sheet.FirstTab!).Distinct()];
        bool isOpen = tabs.Length > 1 && options.Sheet is null && plans.Skip(1).Any(table => table.Used is null);
        if (isOpen)
            reading.RivalSheets = tabs;
        foreach (BoundTable table in reading.Tables.Where(table => table.Used is null && table.Layout is not null))
            table.Used = isOpen && plans.Contains(table) && table.Table.Sheet.FirstTab != tabs[0] ? null : true;
    }

    private static bool HoldsPlan(BoundTable table, BoundReading reading) =>
        table.IsMatrix
        || table is { Item: not null, Element: not null }
        || (table.IsBacklog && table.Has(ColumnRole.Profit) && !reading.Tables.Exists(other => other.Links));

    private static ReadingLayout? LayoutOf(BoundTable table)
    {
        bool hasMore = table.Columns.Any(column =>
            column.IsUsed
            && column != table.Id
            && column.Role is not (ColumnRole.Name or ColumnRole.Key or ColumnRole.Capacity)
        );
        BoundColumn[] elements = [.. table.With(ColumnRole.Element)];
        return table switch
        {
            { IsMatrix: true } => ReadingLayout.Matrix,
            { Item: null, Element: null } => table.Has(ColumnRole.Budget) && table.Has(ColumnRole.Capacity)
                ? ReadingLayout.Budgets
                : null,
            _ when !hasMore && !table.Has(ColumnRole.Name) => null,
            { Item: null } => ReadingLayout.Elements,
            { Element: null } => table.Has(ColumnRole.AnyOf) ? ReadingLayout.Lists : ReadingLayout.Items,
            _ when elements.Any(column => HoldsLists(table, column)) => ReadingLayout.Lists,
            _ => elements.Length > 1 ? ReadingLayout.Rows : ReadingLayout.Pairs,
        };
    }

    private static bool HoldsLists(BoundTable table, BoundColumn column) =>
        column.Separator is [_, ..]
        || (
            column.Separator is null
            && table.First(ColumnRole.Weight, Subject.Element) is null
            && table.Sample.IsUnique(table.Item!)
            && table
                .Sample.ValuesOf(column)
                .Any(cell => ListCell.IsBracketed(cell) || ListCell.Separators.Any(cell.Contains))
        );
}
