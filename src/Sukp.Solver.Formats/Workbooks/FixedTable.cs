using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>A <see cref="FixedSheet"/> as it was found. It reads cells by header, and reports their faults.</summary>
internal sealed class FixedTable(FixedSheet kind, Sheet sheet, HeaderCandidate header, Draft draft)
{
    // A title and notes may stand above the header.
    private const int RowsSearched = 10;

    private readonly Dictionary<string, int> _columns = kind.Header.ToDictionary(
        name => name,
        name => ColumnOf(header.Row, name)
    );

    public FixedSheet Kind => kind;

    public Sheet Sheet => sheet;

    /// <summary>By its name alone.</summary>
    public static FixedSheet? KindOf(Sheet sheet) =>
        Array.Find(FixedSheet.All, kind => AreOneWord(kind.Name, sheet.FirstTab ?? ""));

    public static FixedTable? Find(Sheet sheet, Draft draft)
    {
        FixedSheet? kind = KindOf(sheet);
        HeaderCandidate? header = sheet
            .HeaderCandidates.Take(RowsSearched)
            .FirstOrDefault(candidate => kind?.Header.All(name => ColumnOf(candidate.Row, name) >= 0) == true);
        return header is null ? null : new FixedTable(kind!, sheet, header, draft);
    }

    public ReadingTable ToReading() =>
        new()
        {
            Place = PlaceOf(header.Row),
            Sheet = sheet.Tab,
            HeaderRows = [header.Row.Line],
            RowCount = sheet.RowCount - header.Index - 1,
            Layout = ReadingLayout.Fixed,
            Used = true,
            Columns = [.. kind.Header.Select(name => new ReadingColumn { Header = name, Number = _columns[name] + 1 })],
        };

    /// <summary>The rows below the header. It warns of anything that is left unread.</summary>
    public IEnumerable<Row> Rows()
    {
        foreach (Row above in sheet.Rows(0, header.Index).Where(row => row.FilledCount > 1))
            draft.Warn(sheet.PlaceOf(above.Line), "This row is above the header, and was ignored.");

        HashSet<int> known = [.. _columns.Values];
        foreach (Row row in sheet.Rows(header.End, sheet.RowCount - header.Index - 1))
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (row[column] != "" && known.Add(column))
                    draft.Warn(
                        sheet.PlaceOf(row.Line),
                        $"Column {column + 1}, headed {Excerpt.Of(header.Row[column])}, was ignored."
                    );
            }

            yield return row;
        }
    }

    public string PlaceOf(Row row) => sheet.PlaceOf(row.Line);

    public void Report(Row row, string column, string message) =>
        draft.Report($"{PlaceOf(row)}, column {column}", message);

    /// <summary>Null after a fault.</summary>
    public string? Text(Row row, string column)
    {
        string text = CsvCell.Read(row[_columns[column]]);
        if (Draft.TextFault(text, draft.Limits) is not string fault)
            return text;

        Report(row, column, fault);
        return null;
    }

    public string? OptionalText(Row row, string column) => row[_columns[column]] == "" ? null : Text(row, column);

    /// <summary>The index of the id in the cell, or -1 after a fault.</summary>
    public int IndexIn(IdList ids, string what, Row row, string column)
    {
        if (Text(row, column) is not string id)
            return -1;

        int index = ids.IndexOf(id);
        if (index < 0)
            Report(row, column, $"Expected the id of one of the {what}s, found the unknown {what} {Excerpt.Of(id)}.");
        return index;
    }

    /// <summary>The place of the cell's word among the choices, or -1 after a fault.</summary>
    public int Choice(Row row, string column, string[] choices)
    {
        string cell = row[_columns[column]];
        int index = Array.FindIndex(choices, choice => AreOneWord(choice, cell));
        if (index < 0)
            Report(row, column, $"Expected one of {string.Join(", ", choices)}, found {Excerpt.Of(cell)}.");
        return index;
    }

    public decimal Amount(Row row, string column, Amounts amounts, decimal max)
    {
        int at = _columns[column];
        if (amounts.Parse(row[at], row.IsExact(at), max, out decimal value) is not string fault)
            return value;

        Report(row, column, fault);
        return 0;
    }

    public int? OptionalCount(Row row, string column)
    {
        if (row[_columns[column]] == "")
            return null;

        decimal value = Amount(row, column, new Amounts(draft.Numbers), decimal.MaxValue);
        if (Numbers.CountFault(value) is not string fault)
            return (int)value;

        Report(row, column, fault);
        return 0;
    }

    private static int ColumnOf(Row header, string name) =>
        Array.FindIndex(header.Cells, cell => AreOneWord(name, cell));

    private static bool AreOneWord(string one, string other) =>
        string.Concat(one.Where(char.IsLetterOrDigit))
            .Equals(string.Concat(other.Where(char.IsLetterOrDigit)), StringComparison.OrdinalIgnoreCase);
}
