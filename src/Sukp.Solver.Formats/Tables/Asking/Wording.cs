namespace Sukp.Solver.Formats.Tables.Asking;

internal static class Wording
{
    /// <summary>"The row 'a' is", or "3 rows, such as 'a', are".</summary>
    public static string Rows(Table table, IReadOnlyList<int> rows, string one = "is", string several = "are") =>
        rows.Count == 1
            ? $"The row {Excerpt.Of(table.LabelOf(rows[0]))} {one}"
            : $"{rows.Count:N0} rows, such as {Excerpt.Of(table.LabelOf(rows[0]))}, {several}";

    /// <summary>The two ways in which a column of text may say what each item needs.</summary>
    public static IEnumerable<Reply> AsNeeds(Column column, Survey survey, string before = "") =>
        (survey.Needs is Needs said ? [said] : (Needs[])[Needs.All, Needs.Any]).Select(needs => new Reply(
            $"{(needs == Needs.All ? "all" : "any")} {column.Name}",
            $"{before}Each thing needs {(needs == Needs.All ? "all" : "any one")} of what it has under {column}, and things share those",
            () =>
            {
                // Numbered columns are one list.
                foreach (
                    Column same in column
                        .Table.Open.Where(other =>
                            other == column || (other.Heading.Stem == column.Heading.Stem && other.Header != "")
                        )
                        .ToArray()
                )
                    same.Take(ColumnRole.Element);
                survey.Needs = needs;
            }
        ));
}
