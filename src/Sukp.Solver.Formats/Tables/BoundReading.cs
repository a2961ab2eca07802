namespace Sukp.Solver.Formats.Tables;

/// <summary>A <see cref="Reading"/>, tied to the cells that it speaks of. A proposal fills it in.</summary>
internal sealed class BoundReading
{
    private const int RowsShown = 100;
    private const int MaxCellLength = 80;

    public Needs? Needs { get; set; }

    public List<BoundTable> Tables { get; } = [];

    /// <summary>The rows outside any table that is used.</summary>
    public List<BoundRow> Notes { get; } = [];

    /// <summary>Worksheets that each hold a plan, where the caller has not said which to read.</summary>
    public string[] RivalSheets { get; set; } = [];

    public IEnumerable<BoundTable> UsedTables => Tables.Where(table => table.Used == true);

    public IEnumerable<BoundRow> Rows => Notes.Concat(UsedTables.SelectMany(table => table.OddRows.Values));

    public string[] Headers =>
        [.. Tables.SelectMany(table => table.Columns, (_, column) => column.Header).Except([""])];

    /// <summary>Short enough to show, and to store with an instance.</summary>
    public static string Shortened(string cell) =>
        cell.Length <= MaxCellLength && !cell.Contains('\0')
            ? cell
            : string.Concat(cell.EnumerateRunes().Take(MaxCellLength).Where(rune => rune.Value != 0));

    public Reading ToReading() =>
        new()
        {
            Needs = Needs,
            Tables = [.. Tables.Take(RowsShown).Select(table => table.ToReading())],
            Rows = [.. Rows.OrderBy(row => row.Role is null).Take(RowsShown).Select(row => row.ToReading())],
        };
}
