namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Reports the rows and the whole tables that a reading leaves out, or keeps with a doubt.</summary>
internal static class Leftovers
{
    private const int MaxLabels = 10;

    public static void ReportRows(BoundReading reading, Draft draft)
    {
        foreach (BoundRow row in reading.Rows.Where(row => row is { Finding: null, Role: null or RowRole.Ignore }))
            draft.ListUnused($"{row.Place}: {Excerpt.Of(row.Label)}");

        IEnumerable<BoundRow> doubted = reading.Rows.Where(row => row.Finding is not null);
        foreach (BoundRow[] alike in doubted.GroupBy(row => row.Finding, (_, rows) => rows.ToArray()))
            draft.Warn(alike[0].Place, alike[0].Doubt + Others(alike));
    }

    public static void ReportTables(BoundReading reading, TableEntries entries)
    {
        bool IsId(string cell) => entries.Items.Knows(cell) || entries.Elements.Knows(cell);

        foreach (BoundTable table in reading.Tables.Where(table => table.Used != true))
        {
            string headers = Excerpt.List(table.Columns.Select(column => column.Header).Where(header => header != ""));
            int idColumns = table.Columns.Count(column => table.Sample.ValuesOf(column).Any(IsId));
            if (
                table.Used == false
                || IsEmpty(table)
                || (idColumns == 0 && (IsPreamble(table, reading) || IsLog(table)))
            )
                entries.Draft.ListUnused($"{table.Table.Place}: the table headed {headers}");
            else
                entries.Draft.Warn(
                    table.Table.Place,
                    $"The table headed {headers} was ignored. {Advice(table, idColumns)}; "
                        + "to leave it out, set its 'used' to false."
                );
        }
    }

    private static string Others(BoundRow[] alike) =>
        alike.Length is > 1 and <= MaxLabels
            ? $" So it is for {Excerpt.List(alike.Skip(1).Select(row => row.Label))}."
            : Draft.AndOthers(alike.Length);

    private static bool IsEmpty(BoundTable table) =>
        table.Table.RowCount == 0 && !table.Columns.Any(column => Amounts.LooksLikeOne(column.Header));

    /// <summary>Labels and words above the real table, such as its author and its date.</summary>
    private static bool IsPreamble(BoundTable table, BoundReading reading) =>
        table.Columns.Length == 2
        && table.Columns.All(table.Sample.HoldsText)
        && reading.UsedTables.Any(other =>
            other.Table.Sheet == table.Table.Sheet && other.Table.Offset > table.Table.Offset
        );

    /// <summary>A legend or a list of revisions: words that name nothing, perhaps numbered.</summary>
    private static bool IsLog(BoundTable table) =>
        table.Columns.Length > 2
        && table.Columns.All(column => column.Topic is Topic.None or Topic.Name)
        && table.Columns.Skip(1).All(table.Sample.HoldsText);

    private static string Advice(BoundTable table, int idColumns) =>
        idColumns switch
        {
            _ when table.IsSideways => "Its headers seem to be in its first column. To use it, turn it "
                + "so that they are in its first row",
            > 1 when table.Columns.Any(column => table.Sample.ValuesOf(column).Any(Vocabulary.NamesTie)) =>
                "It seems to hold links of several kinds. To use them, give each kind a column of its own, "
                    + "such as 'Blocks' and 'Conflicts with'",
            > 1 => "It may hold dependencies or conflicts. To use it, give one column the role 'item' or 'element', "
                + "and the other 'requires' or 'conflicts'",
            1 => "It names items or elements. To use it, give that column the role 'item' or 'element', "
                + "and the others theirs",
            _ when table.Columns.Any(table.Sample.HoldsAmounts) => "It may hold budgets. To use it, give its columns "
                + "the roles 'budget' and 'capacity', and the column that draws on them 'budget' or 'use'",
            _ => "To use it, give its columns their roles",
        };
}
