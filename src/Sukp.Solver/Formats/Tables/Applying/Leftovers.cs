namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Reports the rows and the whole tables that a reading leaves out, or keeps with a doubt.</summary>
internal static class Leftovers
{
    public static void ReportRows(BoundReading reading, Draft draft)
    {
        foreach (IGrouping<string?, BoundRow> alike in reading.Rows.GroupBy(row => row.Finding))
        {
            BoundRow[] rows = [.. alike];
            if (alike.Key is null)
                Array.ForEach(Array.FindAll(rows, row => row.Role is null or RowRole.Ignore), row =>
                    draft.ListUnused($"{row.Place}: {Excerpt.Of(row.Label)}")
                );
            else
                draft.Warn(
                    rows[0].Place,
                    rows[0].Doubt
                        + (
                            rows.Length == 1
                                ? ""
                                : $" So it is for {Excerpt.List(rows.Skip(1).Select(row => row.Label))}{(rows.Length > 21 ? $", {rows.Length:N0} rows in all" : "")}."
                        )
                );
        }
    }

    public static void ReportTables(BoundReading reading, TableEntries entries)
    {
        foreach (BoundTable table in reading.Tables.Where(table => table.Used != true))
        {
            string headers = Excerpt.List(table.Columns.Select(column => column.Header).Where(header => header != ""));
            bool isText = table.Columns.All(column =>
                column.Topic is Topic.None or Topic.Name
                && !table.Sample.HoldsAmounts(column)
                && !table.Sample.HoldsMarks(column)
            );
            int idColumns = table.Columns.Count(column =>
                table.Sample.ValuesOf(column).Any(cell => entries.Items.Knows(cell) || entries.Elements.Knows(cell))
            );
            bool isPreamble =
                isText
                && idColumns == 0
                && table.Columns.Length == 2
                && reading.UsedTables.Any(other =>
                    other.Table.Sheet == table.Table.Sheet && other.Table.Offset > table.Table.Offset
                );
            if (
                table.Used == false
                || table.Table.RowCount == 0 && table.Columns.All(column => !Amounts.LooksLikeOne(column.Header))
                || isPreamble
            )
                entries.Draft.ListUnused($"{table.Table.Place}: the table headed {headers}");
            else
                entries.Draft.Warn(
                    table.Table.Place,
                    $"The table headed {headers} was ignored. {Advice(table, idColumns)}; to leave it out, set its 'used' to false."
                );
        }
    }

    private static string Advice(BoundTable table, int idColumns) =>
        idColumns > 1
            ? "It may hold dependencies or conflicts. To use it, give one column the role 'item' or 'element', and the other 'requires' or 'conflicts'"
        : idColumns == 1
            ? "It names items or elements. To use it, give that column the role 'item' or 'element', and the others theirs"
        : table.Columns.Any(table.Sample.HoldsAmounts)
            ? "It may hold budgets. To use it, give its columns the roles 'budget' and 'capacity', and the column that draws on them 'budget' or 'use'"
        : "To use it, give its columns their roles";
}
