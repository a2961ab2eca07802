using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>Finds a sheet's tables: below a title, one above another, or side by side.</summary>
internal sealed class TableFinder(Sheet sheet, Survey survey)
{
    // Facts about a table, with no blank row below them, end within these.
    private const int MaxPreamble = 20;
    private const int MaxTables = 2_000;

    public void Find()
    {
        (Header? header, int first) = (null, 0);
        for (int row = 0; row < sheet.RowCount; row++)
        {
            if (header is null ? !StartsFirst(row) : !StartsAnother(row, header))
                continue;

            bool hasGroups =
                row > first
                && (row == 1 || sheet.FollowsBlank(row - 1) || header is null)
                && Header.TakesTwoRows(sheet, row - 1);
            int[] rows =
                hasGroups ? [row - 1, row]
                : Header.TakesTwoRows(sheet, row) ? [row, row + 1]
                : [row];
            bool hasTitle = rows[0] > first && IsLone(rows[0] - 1);
            Close(header, first, hasTitle ? rows[0] - 1 : rows[0]);
            Close(header: null, hasTitle ? rows[0] - 1 : rows[0], rows[0]);
            (header, first, row) = (new Header(sheet, rows), rows[^1] + 1, rows[^1]);
        }

        Close(header, first, sheet.RowCount);
    }

    private bool IsLone(int row) => sheet.FilledCount(row) == 1;

    private bool IsAllWords(int row) => !IsLone(row) && !ColumnsOf(row).Any(column => sheet.IsAmount(row, column));

    private IEnumerable<int> ColumnsOf(int row) => Enumerable.Range(0, sheet.WidthOf(row));

    private int Score(int row) => Heading.Score(sheet.RowAt(row).Cells);

    private bool HasRowBelow(int row) => row + 1 < sheet.RowCount && !IsLone(row + 1);

    private bool HasWordFor(int row, int other) =>
        ColumnsOf(row)
            .Any(column =>
                sheet.IsAmount(other, column)
                && sheet[row, column] is var cell
                && Marks.Of(cell) is null
                && !CellError.Is(cell)
            );

    private bool StartsFirst(int row)
    {
        if (IsLone(row) || SummaryRows.StatesLimit(sheet.RowAt(row)) || IsFactBelowLimit(row))
            return false;

        // A wider row of words just below makes this one a fact about the table.
        int end = Score(row) > 1 ? row : Math.Min(sheet.RowCount, row + MaxPreamble);
        for (int below = row + 1, widest = sheet.FilledCount(row); below < end && !sheet.FollowsBlank(below); below++)
        {
            if (
                sheet.FilledCount(below) > widest
                && IsAllWords(below)
                && HasRowBelow(below)
                && (HasWordFor(below, below + 1) || Score(below) > 1)
            )
                return false;
            widest = Math.Max(widest, sheet.FilledCount(below));
        }

        return true;
    }

    /// <summary>As "Reserve, 8" below "Budget, 25", with a blank row before the table.</summary>
    private bool IsFactBelowLimit(int row) =>
        row is > 0 and < MaxPreamble
        && !sheet.FollowsBlank(row)
        && SummaryRows.AmountIn(sheet.RowAt(row)) is not null
        && Enumerable.Range(0, row).Any(above => SummaryRows.StatesLimit(sheet.RowAt(above)))
        && Enumerable.Range(row + 1, Math.Min(MaxPreamble, sheet.RowCount - row - 1)).Any(sheet.FollowsBlank);

    private bool StartsAnother(int row, Header above)
    {
        bool afterBreak = sheet.FollowsBlank(row) || (!above.IsOwn && IsLone(row - 1));
        if (!afterBreak && sheet.IsAmount(row, sheet.LastFilled(row)))
            return false;
        int first = sheet.FirstFilled(row);
        if (IsLone(row) || sheet.IsAmount(row, first) || above.IsRepeatedAt(row))
            return false;
        if (!afterBreak)
            return !above.IsOwn
                && EndsNumbers(row)
                && IsAllWords(row)
                && sheet.RowAt(row).Cells.All(cell => cell == "" || Heading.Of(cell).IsPlain);

        bool isOtherShape = sheet.LastFilled(row) + 1 != above.Width || first != sheet.FirstFilled(above.Rows[^1]);
        bool fitsBelow =
            HasRowBelow(row) && !sheet.FollowsBlank(row + 1) && sheet.LastFilled(row + 1) <= sheet.LastFilled(row);
        Topic topic = Heading.Of(sheet[row, first]).Topic;
        if (!IsAllWords(row))
            return topic is Topic.Team or Topic.Item or Topic.Element
                && fitsBelow
                && ColumnsOf(row).All(column => !sheet.IsAmount(row, column) || sheet[row, column] is ['2', '0', _, _]);

        bool hasOtherCells = HasWordFor(row, above.Rows[^1] + 1) || (HasRowBelow(row) && HasWordFor(row, row + 1));
        return Score(row) > 1
            || sheet.CodeAt(row, first) == sheet.CodeAt(above.Rows[^1], first)
            || (fitsBelow && (hasOtherCells || (isOtherShape && sheet.FollowsBlank(row) && above.Width > 2)))
            || sheet.RowAt(row).Cells.Count(cell => Heading.Of(cell).IsPlain) == sheet.FilledCount(row);
    }

    /// <summary>Whether the row has a word where the one above has a number. Few do, so this saves reading the rest.</summary>
    private bool EndsNumbers(int row)
    {
        for (int column = sheet.WidthOf(row) - 1; column >= 0; column--)
        {
            int code = sheet.CodeAt(row, column);
            if (
                code != 0
                && code != sheet.CodeAt(row - 1, column)
                && sheet.IsAmount(row - 1, column)
                && !sheet.IsAmount(row, column)
            )
                return true;
        }

        return false;
    }

    private void Close(Header? header, int first, int end)
    {
        IEnumerable<int> rows = Enumerable.Range(first, end - first);
        if (header is null)
        {
            survey.Notes.AddRange(rows.Select(row => new Note(sheet, sheet.RowAt(row))));
            return;
        }

        if (survey.Tables.Count == MaxTables)
            throw new LimitExceededException(
                sheet.Name ?? "file",
                $"The upload is over the limit of {MaxTables:N0} tables."
            );
        Table table = new(sheet, header, rows);
        int split = SplitOf(table);
        survey.Tables.Add(split < 0 ? table : new(sheet, header, rows, split));
        if (split >= 0)
            new TableFinder(
                sheet.With(header.Rows.Concat(rows).Select(row => sheet.RowAt(row).Within(split, int.MaxValue))),
                survey
            ).Find();
    }

    /// <summary>An empty column parts two tables, unless what follows it reads as more columns of the first.</summary>
    private static int SplitOf(Table table)
    {
        Column[] columns = table.Columns;
        for (int at = 2; at + 1 < columns.Length; at++)
        {
            Column next = columns[at];
            if (next.Index == columns[at - 1].Index + 1)
                continue;

            bool namesRows = next.Topic is Topic.Item or Topic.Element or Topic.Name or Topic.Team or Topic.Limit;
            bool isOtherLength = next.FilledRows.Count != columns[0].FilledRows.Count;
            bool repeats = columns[..at].Any(column => column.Topic == next.Topic || column.Topic == Topic.Needs);
            if (
                next.Header == ""
                || (namesRows ? isOtherLength || repeats : next.Topic == Topic.None && isOtherLength && next.HoldsText)
            )
                return next.Index;
        }

        return -1;
    }
}

/// <summary>A row outside the tables that are used.</summary>
internal sealed record Note(Sheet Sheet, Row Row)
{
    public RowRole? Role { get; set; }

    public string Place => Sheet.PlaceOf(Row.Line);
}
