using Sukp.Api.Http;
using Sukp.Solver.Formats;

namespace Sukp.Api.Instances;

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

    private static string? NameOf(Enum? value) => value is null ? null : Choices.Name(value);
}

/// <summary>How one column was read.</summary>
/// <param name="Header">As in the file.</param>
/// <param name="Role">
/// One of item, profit, element, weight, capacity, needed, requires, anyOf and group. Null if it was ignored.
/// </param>
internal sealed record ColumnReading(string Header, string? Role);
