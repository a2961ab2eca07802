using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>An instance, and how its files were read.</summary>
/// <param name="Instance">In a preview, it may lack a capacity that it needs.</param>
/// <param name="Format">json or text, for a file that is an instance by itself.</param>
/// <param name="Warnings">What was assumed.</param>
internal sealed record ReadResult(Instance Instance, string? Format, IReadOnlyList<string> Warnings)
{
    /// <summary>Null where the file is an instance by itself, and has no tables.</summary>
    public Reading? Reading { get; init; }

    /// <summary>The places of what was left out and gives no cause for a warning, such as free text.</summary>
    public IReadOnlyList<string> Unused { get; init; } = [];

    /// <summary>The tables that were used.</summary>
    public IReadOnlyList<TableReading> Tables => [.. UsedTables.Select(TableReading.Of)];

    /// <summary>That of the table that says what items need; or json, or text.</summary>
    public string Layout => Format ?? TableReading.Of(UsedTables.MinBy(table => table.Layout)!).Layout;

    private IEnumerable<ReadingTable> UsedTables =>
        Reading?.Tables.Where(table => table is { Used: true, Layout: not (null or ReadingLayout.Fixed) }) ?? [];
}

/// <summary>How one table was read.</summary>
/// <param name="Place">Where its header is.</param>
/// <param name="Layout">One of pairs, lists, rows and matrix; or items or elements, for a table of only those.</param>
/// <param name="RowCount">The rows below its header.</param>
/// <param name="Columns">Its first 100 columns.</param>
internal sealed record TableReading(string Place, string Layout, int RowCount, IReadOnlyList<ColumnReading> Columns)
{
    internal static TableReading Of(ReadingTable table) =>
        new(
            table.Place ?? "",
            NameOf(table.Layout)!,
            table.RowCount,
            [.. table.Columns.Select(column => new ColumnReading(column.Header, NameOf(RoleOf(column, table))))]
        );

    private static ColumnRole? RoleOf(ReadingColumn column, ReadingTable table) =>
        column.Role switch
        {
            ColumnRole.Ignore => null,
            ColumnRole.Mark => table.Columns.Any(id => id.Role == ColumnRole.Item)
                ? ColumnRole.Element
                : ColumnRole.Item,
            _ => column.Role,
        };

    private static string? NameOf(Enum? value) =>
        value is null ? null : JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}

/// <summary>How one column was read.</summary>
/// <param name="Header">As in the file.</param>
/// <param name="Role">
/// One of item, profit, element, weight, capacity, needed, requires, anyOf and group. Null if it was ignored.
/// </param>
internal sealed record ColumnReading(string Header, string? Role);
