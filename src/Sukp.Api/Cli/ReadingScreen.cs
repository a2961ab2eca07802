using Sukp.Api.Http;
using Sukp.Solver.Formats;

namespace Sukp.Api.Cli;

/// <summary>A reading for a terminal: each table, with the role and the first cells of each column.</summary>
internal static class ReadingScreen
{
    private const int CellsShown = 3;

    public static IEnumerable<string> Lines(Reading? reading, IEnumerable<string> unused)
    {
        foreach (ReadingTable table in reading?.Tables ?? [])
        {
            string layout = table.Layout is ReadingLayout known ? $" of {Choices.Name(known)}" : "";
            yield return $"{table.Place}: {table.RowCount:N0} rows{layout}{(table.Used == true ? "" : ", not used")}";
            foreach (ReadingColumn column in table.Layout == ReadingLayout.Fixed ? [] : table.Columns)
                yield return $"  {HeaderOf(column)}: {RoleOf(column)}{SampleOf(column)}";
        }

        foreach (ReadingRow row in reading?.Rows ?? [])
            yield return $"{row.Place}: {Excerpt.Of(row.Label)}: {NameOf(row.Role, row.Budget, row.Doubt)}";
        foreach (string place in unused)
            yield return $"Unused: {place}";
    }

    private static string HeaderOf(ReadingColumn column) =>
        column.Header == "" ? $"Column {column.Number}" : column.Header;

    private static string RoleOf(ReadingColumn column) => NameOf(column.Role, column.Budget, column.Doubt);

    private static string NameOf(Enum? role, string? budget, string? doubt) =>
        (role is null ? "unused" : Choices.Name(role))
        + (budget is null ? "" : $" of {Excerpt.Of(budget)}")
        + (doubt is null ? "" : ", in doubt");

    private static string SampleOf(ReadingColumn column) =>
        column.Cells.Where(cell => cell != "").Take(CellsShown).ToArray() is [_, ..] cells
            ? $" ({Excerpt.List(cells)})"
            : "";
}
