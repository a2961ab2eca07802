using System.Text;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>A <see cref="FixedSheet"/> as it was found. It reads cells by header, and reports their faults.</summary>
internal sealed class FixedTable(FixedSheet kind, Sheet sheet, HeaderCandidate header, Draft draft)
{
    // A title and notes may stand above the header.
    private const int RowsSearched = 10;

    private readonly Dictionary<string, int> _columns = kind
        .Header.Concat(kind.Optional)
        .Select(name => (name, column: ColumnOf(header.Row, name)))
        .Where(found => found.column >= 0)
        .ToDictionary();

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
            Columns =
            [
                .. _columns.Select(column => new ReadingColumn { Header = column.Key, Number = column.Value + 1 }),
            ],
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

    public string? OptionalText(Row row, string column) => Has(row, column) ? Text(row, column) : null;

    public bool Has(Row row, string column) => _columns.TryGetValue(column, out int at) && row[at] != "";

    public bool TryAddId(IdList ids, Row row, string column)
    {
        if (Text(row, column) is not string id)
            return false;
        bool isNew = ids.TryAdd(Encoding.UTF8.GetBytes(id));
        if (!isNew)
            Report(row, column, $"Expected a new id, found the duplicate {Excerpt.Of(id)}.");
        return isNew;
    }

    /// <summary>The item or element in the cell. Its index is -1 after a fault.</summary>
    public Member MemberIn(Row row, string column, bool isItem) =>
        new(
            isItem,
            IndexIn(isItem ? draft.Builder.ItemIds : draft.Builder.ElementIds, isItem ? "item" : "element", row, column)
        );

    /// <summary>The same, for a sheet whose first column is of items or of elements.</summary>
    public Member SubjectOf(Row row) => MemberIn(row, kind.Header[0], isItem: kind.Header[0] == "item");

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

    public decimal Amount(Row row, string column, Amounts amounts, NumberRange range)
    {
        int at = _columns[column];
        if (amounts.Parse(row[at], row.IsExact(at), range, out decimal value) is not string fault)
            return value;

        Report(row, column, fault);
        return 0;
    }

    public decimal? OptionalLimit(Row row, string column, Amounts? amounts = null) =>
        Has(row, column) ? Amount(row, column, amounts ?? new(draft.Numbers), NumberRange.Limit) : null;

    private static int ColumnOf(Row header, string name) =>
        Array.FindIndex(header.Cells, cell => AreOneWord(name, cell));

    private static bool AreOneWord(string one, string other) =>
        string.Concat(one.Where(char.IsLetterOrDigit))
            .Equals(string.Concat(other.Where(char.IsLetterOrDigit)), StringComparison.OrdinalIgnoreCase);
}
