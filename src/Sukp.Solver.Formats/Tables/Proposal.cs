namespace Sukp.Solver.Formats.Tables;

/// <summary>Shows what a survey took each table, column and row for.</summary>
internal static class Proposal
{
    private const int RowsShown = 5;

    // Of tables, of each table's columns, and of rows that are no data.
    private const int MostShown = 100;

    public static Reading Of(Survey survey) =>
        survey.Said with
        {
            Tables =
            [
                .. survey.Tables.Take(MostShown).Select(table => Shown(Of(table, survey), table.Said)),
                .. survey.Fixed.Tables.Select(table => Shown(table, said: null)),
            ],
            Rows =
            [
                .. survey
                    .Said.Rows.Concat(
                        OddRows(survey).Take(MostShown).Select(row => row with { Proposed = row.Summary })
                    )
                    .DistinctBy(row => row.Label),
            ],
        };

    public static void NoteUnused(Survey survey)
    {
        HashSet<string> used = [.. survey.Limits.All.Select(limit => limit.Place)];
        IEnumerable<string> OfTable(Table table) =>
            IsUsed(table)
                ? table
                    .Columns.Where(column => (column.IsOpen || column.Role == ColumnRole.Ignore) && !column.IsEmpty)
                    .Select(column => column.PlaceOf(table.HeaderRow))
                    .Concat(
                        table
                            .Aside.Where(row => row.Value is null)
                            .Select(row => $"{table.PlaceOf(row.Key)}: {Excerpt.Of(table.LabelOf(row.Key))}")
                    )
                : [$"{table.Place}: {table}"];
        IEnumerable<string> notes = survey
            .Notes.Where(note => !used.Contains(note.Place))
            .Select(note => $"{note.Place}: {Excerpt.Of(note.Row.FirstFilled)}");
        foreach (string place in notes.Concat(survey.Tables.SelectMany(OfTable)).Take(2 * MostShown))
            survey.Source.Note(place);
    }

    private static ReadingTable Shown(ReadingTable table, ReadingTable? said) =>
        said?.Used is null && said?.Layout is null
            ? table with
            {
                Proposed = table.Summary,
            }
            : table with
            {
                Layout = said.Layout ?? table.Layout,
            };

    private static bool IsUsed(Table table) =>
        !table.IsLeftOut && (table.Id is not null || table.Columns.Any(column => column.IsSpent));

    private static IEnumerable<ReadingRow> OddRows(Survey survey) =>
        survey
            .Notes.Select(note => new ReadingRow
            {
                Label = Excerpt.Short(note.Row.FirstFilled),
                Place = note.Place,
                Role = note.Role,
            })
            .Concat(
                survey
                    .Tables.Where(IsUsed)
                    .SelectMany(
                        table => table.Aside,
                        (table, row) =>
                            new ReadingRow
                            {
                                Label = Excerpt.Short(table.LabelOf(row.Key)),
                                Place = table.PlaceOf(row.Key),
                                Role = row.Value == RowRole.Values ? row.Value : null,
                            }
                    )
            );

    private static ReadingTable Of(Table table, Survey survey) =>
        new()
        {
            Place = table.Place,
            Sheet = table.Sheet.Tab ?? table.Sheet.Name,
            HeaderRows = [.. table.Header.Rows.Select(table.Sheet.LineOf)],
            RowCount = table.Rows.Count + table.Aside.Count,
            Layout = IsUsed(table) ? LayoutOf(table) : null,
            Used = table.Said?.Used
                ?? (IsUsed(table) && survey.Doubts.Open.All(doubt => doubt.Code != "plan") ? true : null),
            CrossMeansNo = table.Said?.CrossMeansNo,
            Columns = [.. table.Columns.Take(MostShown).Select(Of)],
        };

    private static ReadingColumn Of(Column column)
    {
        ReadingColumn shown = new()
        {
            Header = column.Header,
            Number = column.Index + 1,
            Cells =
            [
                .. column
                    .Table.Rows.Take(RowsShown)
                    .Select(row => Excerpt.Short(column.Table.Sheet[row, column.Index])),
            ],
            Doubt = column.Doubt,
        };
        if (column.Said is ReadingColumn said)
            return said with { Number = shown.Number, Cells = shown.Cells, Doubt = shown.Doubt };
        if (column.Doubt is null && !column.Table.IsLeftOut)
            shown = shown with
            {
                Role = column.Role,
                Of = column.Of,
                Separator = column.Separator,
                Unit = column.Role is ColumnRole.Profit or ColumnRole.Weight or ColumnRole.Capacity or ColumnRole.Use
                    ? column.Unit
                    : null,
                Budget = column.Budget,
                Statuses = column.Role == ColumnRole.Status ? column.Meanings : null,
            };
        return shown with { Proposed = shown.Summary };
    }

    private static ReadingLayout LayoutOf(Table table) =>
        table switch
        {
            { IsMatrix: true } => ReadingLayout.Matrix,
            { Item: null, Element: null } => ReadingLayout.Budgets,
            { Item: null } => ReadingLayout.Elements,
            { Element: null } => table.Has(ColumnRole.AnyOf) ? ReadingLayout.Lists : ReadingLayout.Items,
            _ when table.With(ColumnRole.Element).Any(column => column.HoldsLists) => ReadingLayout.Lists,
            _ => table.With(ColumnRole.Element).Count() > 1 ? ReadingLayout.Rows : ReadingLayout.Pairs,
        };
}
