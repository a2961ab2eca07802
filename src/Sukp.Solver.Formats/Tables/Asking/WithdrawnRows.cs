using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Asks about the rows that somebody put aside or remarked on.</summary>
internal static class WithdrawnRows
{
    public static void Settle(Table table, Survey survey)
    {
        Column id = table.Id!;
        bool IsRemark(int code) =>
            table.Sheet.Texts.StartOf(code) is '#' or '/'
            && table.Sheet.Texts[code] is ['#', not (>= '0' and <= '9'), ..] or ['/', '/', ..]
            && !CellError.Is(table.Sheet.Texts[code]);
        Column first = table.Columns[0];
        bool hasRemarks =
            !table.Header.IsOwn && first.Codes.Count(IsRemark) is > 0 and int count && count < first.Codes.Count;
        Ask(table, survey, "hidden or filtered out", row => table.Sheet.MarkedAt(row)?.IsHidden == true);
        Ask(table, survey, "struck out", row =>
            table
                .Sheet.MarkedAt(row)
                ?.StruckOut?.Any(column =>
                    column == id.Index
                    || table.Sheet.IsAmount(row, column)
                    || table.First(ColumnRole.Name)?.Index == column
                ) == true
        );
        Ask(table, survey, "commented out", row => hasRemarks && IsRemark(first.CodeAt(row)));
    }

    /// <summary>Once every column has its role.</summary>
    public static void SettleComments(Table table, Survey survey)
    {
        Sheet sheet = table.Sheet;
        HashSet<int> used =
        [
            .. table
                .Columns.Where(column => column.Role is not (null or ColumnRole.Ignore or ColumnRole.Label))
                .Select(column => column.Index),
        ];
        ILookup<int, string> byLine = sheet
            .Comments.Where(comment => used.Contains(comment.Key.Column))
            .ToLookup(comment => comment.Key.Line, comment => comment.Value);
        foreach (int row in byLine.Count == 0 ? [] : table.Rows.FindAll(row => byLine.Contains(sheet.LineOf(row))))
            survey.Doubts.Settle(
                table.About(DoubtCode.Comment, table.LabelOf(row), row) with
                {
                    Cells = byLine[sheet.LineOf(row)],
                    Others = table.Rows.Where(other => byLine.Contains(sheet.LineOf(other))).Select(table.LabelOf),
                },
                $"The row {Excerpt.Of(table.LabelOf(row))} has the comment {Excerpt.Of(byLine[sheet.LineOf(row)].First())}. Does it count as its cells say?",
                new("data", "Yes"),
                new("excluded", "No, it is ruled out", () => table.Pin([row], ColumnRole.Excluded))
            );
    }

    private static void Ask(Table table, Survey survey, string how, Predicate<int> isSo)
    {
        List<int> rows = table.Rows.FindAll(row =>
            isSo(row) && Corrections.WordOn(table.RowAt(row), survey.Said) is null
        );
        if (rows is [])
            return;

        // An element that is left out may still be needed.
        Reply[] replies = table.Item is null
            ?
            [
                new("data", "They count like the others"),
                new("excluded", "They cannot be had", () => table.Pin(rows, ColumnRole.Excluded)),
            ]
            :
            [
                new("ignore", "Leave them out", () => survey.LeaveOut(table, rows)),
                new("data", "They count like the others"),
            ];
        survey.Doubts.Settle(
            table.About(DoubtCode.Withdrawn, $"{table.Id!.Name}, {how.Split(' ')[0]}", rows),
            $"{Wording.Rows(table, rows)} {how}. What should be done with such rows?",
            replies
        );
    }
}
