using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>Enough of a table to tell what its columns hold, without its repeated headers and notes.</summary>
internal sealed class TableSample
{
    // The rows of most tables that people keep, and fewer of a wide matrix.
    private const int MaxRows = 2000;
    private const int MaxCells = 200_000;

    private const int MaxValues = 200;

    // A column with fewer values among the first rows is looked at to its end.
    private const int FewValues = 2;

    private readonly Table _table;
    private readonly Dictionary<int, string[]> _values = [];
    private readonly Amounts _amounts = new(new LocalNumbers(null));
    private HashSet<string>[]? _allValues;

    public TableSample(Table table)
    {
        _table = table;
        int count = Math.Clamp(MaxCells / Math.Max(1, table.Header.Cells.Length), 20, MaxRows);
        IsWhole = table.RowCount <= count;
        Rows = [.. table.Rows().Take(count).Where(row => !table.RepeatsHeader(row))];
        Width = Rows.Select(row => row.Cells.AsSpan().LastIndexOfAnyExcept("") + 1).DefaultIfEmpty().Max();
        Body = Array.FindAll(Rows, IsBody);
    }

    public Row[] Rows { get; }

    /// <summary>Whether those are all of the table's.</summary>
    public bool IsWhole { get; }

    /// <summary>Those that are plainly data: no totals, limits or lone cells.</summary>
    public Row[] Body { get; }

    public int Width { get; }

    /// <summary>Some of the different things that the column holds. Words for nothing are left out.</summary>
    public string[] ValuesOf(BoundColumn column)
    {
        if (_values.TryGetValue(column.Index, out string[]? values))
            return values;

        values = [.. Body.Select(row => row[column.Index]).Where(IsValue).Distinct().Take(MaxValues)];
        if (values.Length < FewValues && !IsWhole && column.Index < Width + MaxValues)
            values = [.. (_allValues ??= AllValues())[column.Index]];
        return _values[column.Index] = values;
    }

    public bool HoldsMarks(BoundColumn column) =>
        ValuesOf(column) is [_, ..] values && values.All(cell => Marks.Under(column.Header, cell) is not null);

    /// <summary>Whether most of its values are, so that one slip is reported and does not change its role.</summary>
    public bool HoldsAmounts(BoundColumn column) =>
        ValuesOf(column) is var values
        && 2 * values.Count(cell => Amounts.LooksLikeOne(cell) || CellError.Is(cell)) > values.Length;

    public bool HoldsText(BoundColumn column) =>
        ValuesOf(column) is [_, ..] && !HoldsAmounts(column) && !HoldsMarks(column);

    public bool IsUnique(BoundColumn column) =>
        Body.Select(row => row[column.Index])
            .Where(cell => cell != "")
            .CountBy(cell => cell)
            .All(same => same.Value == 1);

    /// <summary>Whether rows that agree in one column agree in another, wherever both have a value.</summary>
    public bool Determines(BoundColumn key, BoundColumn other) =>
        Body.Where(row => row[key.Index] != "" && row[other.Index] != "")
            .GroupBy(row => row[key.Index], row => row[other.Index])
            .All(cells => cells.Distinct().Count() == 1);

    /// <summary>A cell's number, near enough for a guess. Null if it is none.</summary>
    public decimal? AmountIn(Row row, BoundColumn column)
    {
        string cell = row[column.Index];
        bool isExact = row.IsExact(column.Index);
        return
            cell != ""
            && _amounts.Parse(cell, isExact, NumberRange.Limit, out decimal value) is var fault
            && (fault is null || value != 0)
            ? value
            : null;
    }

    private static bool IsValue(string cell) => !Marks.IsNone(cell);

    private static bool IsBody(Row row) =>
        row.FilledCount > 1 && !SummaryRows.IsSummary(row.FirstFilled) && SummaryRows.CapacityIn(row) is null;

    private HashSet<string>[] AllValues()
    {
        HashSet<string>[] values = [.. Enumerable.Range(0, Width + MaxValues).Select(_ => new HashSet<string>())];
        foreach (Row row in _table.Rows().Where(row => !_table.RepeatsHeader(row) && row.FilledCount > 1))
        {
            for (int column = 0; column < Math.Min(values.Length, row.Cells.Length); column++)
            {
                if (values[column].Count < MaxValues && IsValue(row[column]) && !values[column].Contains(row[column]))
                    values[column].UnionWith(IsBody(row) ? [row[column]] : []);
            }
        }

        return values;
    }
}
