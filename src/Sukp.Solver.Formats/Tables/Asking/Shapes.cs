using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Finds the tables, and settles where their headers are.</summary>
internal static class Shapes
{
    // A list of settings, or of what is known of each thing, has no more rows.
    private const int MaxLabels = 50;

    public static void FindTables(Survey survey)
    {
        foreach (Sheet sheet in survey.Source.Sheets.Where(sheet => sheet.RowCount > 0 && !survey.Fixed.Takes(sheet)))
        {
            if (HasNoHeader(sheet, survey.Said))
                survey.Tables.Add(AsLists(new(sheet, new(sheet), Enumerable.Range(0, sheet.RowCount))));
            else
                new TableFinder(sheet, survey).Find();
        }
        foreach (
            Table settings in survey.Tables.Where(table => survey.Tables.Count > 1 && HoldsSettings(table)).ToArray()
        )
        {
            survey.Tables.Remove(settings);
            survey.Notes.AddRange(
                settings.Header.Rows.Concat(settings.Rows).Select(row => new Note(settings.Sheet, settings.RowAt(row)))
            );
        }
        if (survey.Tables is [])
            throw new InvalidInputException(
                survey.Notes.FirstOrDefault()?.Place ?? "file",
                "Expected JSON, benchmark text, or a table with a header and at least two columns."
            );
        if (survey.Tables.TrueForAll(table => table.Rows is [] && !table.Header.IsOwn))
            throw new InvalidInputException(survey.Tables[0].Place, "Expected rows below the header, found none.");
        for (int at = 0; at < survey.Tables.Count; at++)
            survey.Tables[at] = WithItsHeader(survey.Tables[at], survey);
    }

    private static bool HasNoHeader(Sheet sheet, Reading said) =>
        (
            said.Layout == TableLayout.Rows
            || said.Tables is [{ Layout: ReadingLayout.Rows, HeaderRows: [], Columns: [{ Header: "" }, ..] }]
        )
        && !sheet.Rows.Take(MaxLabels).Any(row => Heading.Score(row.Cells) > 1)
        && Heading.Of(sheet.RowAt(0).FirstFilled) is not { IsBasic: true, IsPlain: true };

    private static bool HoldsSettings(Table table)
    {
        bool hasLabels = table.Columns is [{ Topic: not (Topic.Item or Topic.Element or Topic.Team) }, _];
        bool hasRemarks = table.Columns is [{ Topic: Topic.None }, _, { HoldsNumbers: false }];
        return (hasLabels || hasRemarks) && table.Rows.Count <= MaxLabels
            ? table.Rows.Exists(row => SummaryRows.StatesLimit(table.RowAt(row)))
            : table is { Columns.Length: 3, Rows.Count: > 0 }
                && table.Rows.TrueForAll(row => SummaryRows.IsSign(table.Columns[1][row]));
    }

    private static Table WithItsHeader(Table table, Survey survey)
    {
        if (table.Header is { IsOwn: true } or { Rows: [] } || table.Rows is [] || survey.Said.ItemColumn is not null)
            return table;
        (Column first, Column[] others) = (table.Columns[0], table.Columns[1..]);
        bool namesAmounts = others.Any(column => column.Topic is Topic.Profit or Topic.Weight);
        bool isMatrix = 2 * others.Count(Matrices.HoldsMarks) > others.Length;
        int labels =
            namesAmounts || table.Rows.Count > MaxLabels
                ? 0
                : first
                    .Values.Select(Heading.Of)
                    .Where(label => label is { IsPlain: true, Topic: Topic.Profit or Topic.Weight })
                    .CountBy(label => label.Topic)
                    .Count();
        bool isWide =
            !namesAmounts
            && !isMatrix
            && others.Length > table.Rows.Count + 1
            && first.Topic is not (Topic.Team or Topic.Limit or Topic.Period);
        bool mayBeTurned =
            labels == 2
            || (isWide && (labels == 1 || (survey.Tables.Count == 1 && others.All(column => column.HoldsNumbers))));
        bool hasMarksOnTop = isMatrix && others.All(column => Marks.Of(column.Header) is not null) && others.Length > 2;
        bool mayBeData =
            hasMarksOnTop
            || (
                !isMatrix
                && !table.Columns.Any(column => column.Heading.IsPlain)
                && others.Any(column => ReadsAsData(column, others))
            );
        bool isAllText = !isMatrix && !others.Any(column => column.HoldsNumbers);
        List<(string, string, Func<Table>)> readings =
        [
            ("top", $"In its first row: {Excerpt.List(table.Columns.Take(5).Select(column => column.Header))}", () =>
                table
            ),
        ];
        if (mayBeTurned)
            readings.Insert(
                0,
                (
                    "left",
                    $"In its first column: {Excerpt.List(first.Values.Take(5))}. Each other column is one thing",
                    () => Turned(table)
                )
            );
        if (mayBeData && (!isAllText || survey.Tables.Count == 1))
            readings.Insert(
                0,
                isAllText
                    ? ("lists", "It has none. Each row is one thing, and then what it needs", () =>
                        AsLists(Headless(table))
                    )
                    : ("none", "It has none", () => Headless(table))
            );
        Matter matter = table.About(
            DoubtCode.Header,
            survey.Tables.Count == 1 ? "" : first.Name,
            table.HeaderRow,
            table.Rows[0]
        );
        return survey.Doubts.Ask(
            matter with
            {
                IsPlain =
                    readings.Count == 1
                    || labels == 2
                    || hasMarksOnTop
                    || (mayBeData && !isAllText && survey.Tables.Count > 1),
            },
            "Where are this table's headers?",
            readings
        )();
    }

    /// <summary>Whether its header is a number that is no year, or is a word from the cells.</summary>
    private static bool ReadsAsData(Column column, Column[] all) =>
        column.HoldsNumbers
            ? Amounts.LooksLikeOne(column.Header) && column.Header is not ['2', '0', _, _]
            : all.Length <= MaxLabels
                && (
                    column.Header == ""
                        ? !all.Any(other => other.HoldsNumbers)
                        : all.Any(other => other.Has(column.Header))
                );

    private static Table Headless(Table table) =>
        new(table.Sheet, new(table.Sheet), table.Header.Rows.Concat(table.Rows), table.EndColumn);

    private static Table AsLists(Table table)
    {
        foreach (Column column in table.Columns)
            column.Take(column == table.Columns[0] ? ColumnRole.Item : ColumnRole.Element);
        return table;
    }

    private static Table Turned(Table table)
    {
        Sheet sheet = table.Sheet.With(
            table.Columns.Select(column => new Row(
                column.Index + 1,
                [column.Header, .. table.Rows.Select(row => column[row])]
            )
            {
                Exact = [false, .. table.Rows.Select(column.IsExact)],
                IsHidden = table.Sheet.HiddenColumns.Contains(column.Index),
            }),
            isTurned: true
        );
        return new(sheet, new(sheet, 0), Enumerable.Range(1, sheet.RowCount - 1));
    }
}
