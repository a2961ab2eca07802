namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>
/// Applies a reading, whoever made it. It guesses nothing, and reports each cell that it does not use.
/// </summary>
internal sealed class Application(BoundReading reading, TableEntries entries)
{
    // Each table is read after those that say what its cells may name.
    private readonly BoundTable[] _tables = [.. reading.UsedTables.OrderBy(TurnOf)];

    private Draft Draft => entries.Draft;

    public void Run()
    {
        Draft.Needs = reading.Needs;
        if (Array.Find(_tables, table => table.Links || table.IsBacklog)!.Table.Sheet.Delimiter is char delimiter)
            Draft.Numbers.PointIsUsual = delimiter is ',' or '|';
        entries.Limits.Read(reading);
        foreach (BoundTable table in _tables)
            entries.NoteWithdrawn(table);

        UnusedColumns[] unused = Array.ConvertAll(_tables, ReadRecords);
        foreach (BoundTable table in _tables)
            entries.Pins.Read(table);
        foreach (BoundTable table in _tables)
            new Relations(table, entries).Read();
        entries.Pins.Close(reading.Needs);
        entries.Budgets.Close();

        Leftovers.ReportRows(reading, Draft);
        Leftovers.ReportTables(reading, entries);
        Array.ForEach(unused, columns => columns.Report(entries));
        entries.WarnOfItemsWithoutNeeds();
        CloseValues([.. unused.SelectMany(columns => columns.Numeric)]);
        entries.Limits.CheckUnit();
    }

    private static int TurnOf(BoundTable table) =>
        table.ListsElements && !table.IsMatrix ? 0
        : table.Item is not null && !table.Links ? (table.Has(ColumnRole.Profit) ? 1 : 2)
        : table.Links ? (table.Has(ColumnRole.Profit) ? 3 : 4)
        : 5;

    private UnusedColumns ReadRecords(BoundTable table)
    {
        UnusedColumns unused = new(table);
        new RecordReader(table, entries, unused).Read();
        entries.ElementsAreListed |= table.ListsElements && !table.IsMatrix;
        return unused;
    }

    private void CloseValues(string[] numericHeaders)
    {
        string place = Array.Find(_tables, table => table.Links || table.IsBacklog)!.Table.Place;
        if (entries.Items.Ids.Count == 0 && !Draft.HasFaults)
            Draft.Warn(place, "There are no rows below the header, so there is nothing to choose.");
        foreach (ValuedIds ids in (ValuedIds[])[entries.Items, entries.Elements])
            ids.Close(
                place,
                numericHeaders is []
                    ? ""
                    : $" If {Excerpt.List(numericHeaders)} holds them, name it in the option '{ids.ValueName}Column'."
            );
    }
}
