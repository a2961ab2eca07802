using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Lays the caller's reading over the tables. What it says is settled, except where it still carries a doubt: that is
/// proposed anew, and settled only if the caller changed it.
/// </summary>
internal sealed class Corrections(Reading? sent)
{
    private readonly IReadOnlyList<ReadingTable> _tables = sent?.Tables ?? [];
    private readonly HashSet<ReadingColumn> _changed = new(ReferenceEqualityComparer.Instance);
    private readonly List<(ReadingColumn Sent, BoundColumn Column)> _doubted = [];
    private readonly ILookup<string, ReadingRow> _rows = (sent?.Rows ?? [])
        .Where(row => row.Role is not null)
        .ToLookup(row => row.Label.Trim());

    public bool HasRows => _rows.Count > 0;

    public bool KnowsHeader(Row row) =>
        row.FilledCount > 1
        && _tables.Any(table =>
            KeyHeaders(table) is [_, _, ..] headers
            && headers.All(header => row.Cells.Any(cell => AreOne(cell, header)))
        );

    /// <summary>Whether the caller's reading has each of these, which stand side by side, as a table.</summary>
    public bool KnowsAll(Table[] blocks) => blocks.All(block => _tables.Any(table => Fits(table, block)));

    /// <summary>The caller's word on each table, or null. Each of the caller's tables must be there.</summary>
    public ReadingTable?[] Match(List<Table> tables, string[] headers)
    {
        ReadingTable?[] matches = new ReadingTable?[tables.Count];
        var pairs =
            from wanted in _tables.Index()
            from found in tables.Index()
            where Fits(wanted.Item, found.Item)
            orderby Likeness(wanted.Item, found.Item) descending
            select (Wanted: wanted.Index, Found: found.Index);
        HashSet<int> matched = [];
        foreach ((int wanted, int found) in pairs)
        {
            if (matches[found] is null && matched.Add(wanted))
                matches[found] = _tables[wanted];
        }

        foreach ((int index, ReadingTable table) in _tables.Index().Where(table => !matched.Contains(table.Index)))
        {
            if (
                table.Used != false
                && table.Layout != ReadingLayout.Fixed
                && table.Columns.Any(IsUsed)
                && !IsLeftOver(table)
            )
                throw new InvalidInputException(
                    $"reading.tables[{index}]",
                    $"Expected a table with the headers {Excerpt.List(KeyHeaders(table))}, "
                        + $"found the headers {Excerpt.List(headers)}."
                )
                {
                    Headers = headers,
                };
        }

        return matches;
    }

    public void Settle(BoundTable table, ReadingTable correction)
    {
        (table.Used, table.CrossMeansNo) = (correction.Used, correction.CrossMeansNo);
        HashSet<BoundColumn> taken = [];
        foreach (ReadingColumn wanted in correction.Columns)
        {
            BoundColumn? column = table
                .Columns.Where(column => AreOne(column.Header, wanted.Header) && !taken.Contains(column))
                .MinBy(column => Math.Abs(column.Index + 1 - (wanted.Number ?? 0)));
            if (column is null)
                continue;

            taken.Add(column);
            if (wanted.Doubt is not null && !_changed.Contains(wanted))
            {
                _doubted.Add((wanted, column));
                continue;
            }

            column.Take(wanted.Role, wanted.Of);
            (column.IsSettled, column.Separator, column.Budget) = (true, wanted.Separator, wanted.Budget);
            (column.Unit, column.Statuses) = (wanted.Unit ?? column.Unit, wanted.Statuses);
        }
    }

    /// <summary>After a proposal: whether the caller changed a doubted column, so that it must be made again.</summary>
    public bool NoteChanges()
    {
        int before = _changed.Count;
        foreach ((ReadingColumn wanted, BoundColumn column) in _doubted)
        {
            if ((wanted.Role, wanted.Of, wanted.Separator) != (column.Role, column.Of, column.Separator))
                _changed.Add(wanted);
        }

        _doubted.Clear();
        return _changed.Count > before;
    }

    /// <summary>Null where the caller has not settled it.</summary>
    public RowRole? RoleOf(Row row) =>
        WordOn(row) is ReadingRow word && (word.Doubt is null || word.Role == RowRole.Ignore) ? word.Role : null;

    public void Settle(BoundRow row)
    {
        if (WordOn(row.Row) is ReadingRow wanted && (wanted.Doubt is null || wanted.Role != row.Role))
            (row.Role, row.Budget, row.Finding) = (wanted.Role, wanted.Budget, null);
    }

    private static bool AreOne(string header, string other) =>
        header.Equals(other.Trim(), StringComparison.OrdinalIgnoreCase);

    private static bool IsUsed(ReadingColumn column) => column.Role is not (null or ColumnRole.Ignore);

    /// <summary>One that an earlier reply listed and did not use need not be there again.</summary>
    private static bool IsLeftOver(ReadingTable table) => table is { Used: null, Place: not null, Layout: null };

    /// <summary>Those that a table must have to be this one. A matrix's columns of marks come and go.</summary>
    private static string[] KeyHeaders(ReadingTable table)
    {
        ReadingColumn[] named = [.. table.Columns.Where(column => column.Header != "")];
        ReadingColumn[] used = Array.FindAll(named, column => IsUsed(column) && column.Role != ColumnRole.Mark);
        return Array.ConvertAll(named.Any(IsUsed) ? used : named, column => column.Header);
    }

    private static IEnumerable<string> HeadersOf(Table table) =>
        Enumerable.Range(0, table.Header.Cells.Length).Where(table.Holds).Select(table.HeaderOf);

    private static bool Fits(ReadingTable wanted, Table table) =>
        KeyHeaders(wanted) is [_, ..] headers
            ? headers.All(header => HeadersOf(table).Any(own => AreOne(own, header)))
            : wanted.Columns.Count > 0 || wanted.Sheet is null || wanted.Sheet == (table.Sheet.Tab ?? table.Sheet.Name);

    private static (int Shared, bool Sheet, bool Line) Likeness(ReadingTable wanted, Table table) =>
        (
            2 * wanted.Columns.Count(column => HeadersOf(table).Any(own => AreOne(own, column.Header)))
                - HeadersOf(table).Take(100).Count(header => header != ""),
            wanted.Sheet == (table.Sheet.Tab ?? table.Sheet.Name),
            wanted.HeaderRows.Contains(table.Header.Line)
        );

    private ReadingRow? WordOn(Row row) =>
        HasRows ? _rows[BoundReading.Shortened(row.FirstFilled).Trim()].FirstOrDefault() : null;
}
