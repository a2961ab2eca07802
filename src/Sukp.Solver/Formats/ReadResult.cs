using Sukp.Solver.Formats.Tables;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>An instance, and how its files were read.</summary>
/// <param name="Instance">Its capacity is 0 if there is none.</param>
/// <param name="HasCapacity">False only in a preview.</param>
/// <param name="Layout">That of the table that says what items need; or json, or text.</param>
/// <param name="Tables">The tables that were used.</param>
/// <param name="Warnings">What was assumed.</param>
internal sealed record ReadResult(
    Instance Instance,
    bool HasCapacity,
    string Layout,
    IReadOnlyList<TableReading> Tables,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Null where the file is an instance by itself, and has no tables.</summary>
    public Reading? Reading { get; init; }

    /// <summary>The places of what was left out and gives no cause for a warning, such as free text.</summary>
    public IReadOnlyList<string> Unused { get; init; } = [];
}

/// <summary>How one table was read.</summary>
/// <param name="Place">Where its header is.</param>
/// <param name="Layout">One of pairs, lists, rows and matrix; or items or elements, for a table of only those.</param>
/// <param name="RowCount">The rows below its header.</param>
/// <param name="Columns">Its first 100 columns.</param>
internal sealed record TableReading(string Place, string Layout, int RowCount, IReadOnlyList<ColumnReading> Columns)
{
    internal static TableReading Of(Table table, string layout, Func<int, string?> roleOf)
    {
        IEnumerable<int> columns = Enumerable
            .Range(0, table.Header.Cells.Length)
            .Where(column => table.Holds(column) && (table.Header[column] != "" || roleOf(column) is not null));
        return new(
            table.Place,
            layout,
            table.RowCount,
            [.. columns.Take(100).Select(column => new ColumnReading(table.Header[column], roleOf(column)))]
        );
    }
}

/// <summary>How one column was read.</summary>
/// <param name="Header">As in the file.</param>
/// <param name="Role">
/// One of item, profit, element, weight, capacity, needed, requires, anyOf and group. Null if it was ignored.
/// </param>
internal sealed record ColumnReading(string Header, string? Role);
