using System.Text;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>A <see cref="FixedSheet"/> as it was found. It reads cells by header, and reports their faults.</summary>
internal sealed class FixedTable(FixedSheet kind, Sheet sheet, int headerRow, Draft draft)
{
    // A title and notes may stand above the header.
    private const int RowsSearched = 10;

    private readonly Dictionary<string, int> _columns = kind
        .Header.Concat(kind.Optional)
        .Select(name => (name, column: ColumnOf(sheet.RowAt(headerRow), name)))
        .Where(found => found.column >= 0)
        .ToDictionary();

    public FixedSheet Kind => kind;

    public Sheet Sheet => sheet;

    /// <summary>By its name alone.</summary>
    public static FixedSheet? KindOf(Sheet sheet) =>
        Array.Find(FixedSheet.All, kind => AreOneWord(kind.Name, sheet.Tab ?? ""));

    public static FixedTable? Find(Sheet sheet, Draft draft)
    {
        FixedSheet? kind = KindOf(sheet);
        int headerRow = Enumerable
            .Range(0, kind is null ? 0 : Math.Min(RowsSearched, sheet.RowCount))
            .FirstOrDefault(row => kind!.Header.All(name => ColumnOf(sheet.RowAt(row), name) >= 0), -1);
        return headerRow < 0 ? null : new FixedTable(kind!, sheet, headerRow, draft);
    }

    public ReadingTable ToReading() =>
        new()
        {
            Place = sheet.PlaceOf(sheet.LineOf(headerRow)),
            Sheet = sheet.Tab,
            HeaderRows = [sheet.LineOf(headerRow)],
            RowCount = sheet.RowCount - headerRow - 1,
            Layout = ReadingLayout.Fixed,
            Used = true,
            Columns =
            [
                .. _columns.Select(column => new ReadingColumn { Header = column.Key, Number = column.Value + 1 }),
            ],
        };

    /// <summary>The rows below the header. Any other column is asked about.</summary>
    public IEnumerable<Row> Rows()
    {
        HashSet<int> known = [.. _columns.Values];
        foreach (Row above in sheet.Rows.Take(headerRow))
            draft.Source.Note($"{PlaceOf(above)}: {Excerpt.Of(above.FirstFilled)}");
        foreach (Row row in sheet.Rows.Skip(headerRow + 1))
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (row[column] != "" && known.Add(column))
                    draft.Source.Doubts.Confirm(
                        new(DoubtCode.Column, PlaceOf(row), $"{kind.Name}, {sheet[headerRow, column]}")
                        {
                            Cells = [row[column]],
                        },
                        $"Column {column + 1} is headed {Excerpt.Of(sheet[headerRow, column])}, but this sheet has only "
                            + $"{string.Join(", ", kind.Header.Concat(kind.Optional))}. Mend the header, or leave it out.",
                        "Leave it out"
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
