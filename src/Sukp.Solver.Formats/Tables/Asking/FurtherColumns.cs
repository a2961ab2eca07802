namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Gives a use to the columns that are left: measures and labels. Neither changes an answer.</summary>
internal static class FurtherColumns
{
    // Of each kind, in one table. A tracker's export has hundreds of fields that nobody plans by.
    private const int MaxColumns = 30;

    private const int MaxValues = 100;
    private const int MaxLabelLength = 80;

    public static void Settle(Table table)
    {
        Column[] open =
        [
            .. table.Open.Where(column =>
                column.Header != "" && !column.IsEmpty && !table.Sheet.HiddenColumns.Contains(column.Index)
            ),
        ];
        foreach (Column column in open.Where(IsMeasure).Take(MaxColumns))
            Take(column, ColumnRole.Use);
        foreach (Column column in open.Where(column => column.IsOpen && IsLabel(column)).Take(MaxColumns))
            Take(column, ColumnRole.Label);
    }

    public static bool IsLabel(Column column) =>
        column.Codes.Count <= MaxValues
        && !column.Heading.IsKey
        && (!column.IsWhole || column.Codes.Count > 1)
        && (!column.IsUnique || column.Topic is Topic.Team or Topic.Status)
        && column.Values.All(cell =>
            cell.Length <= MaxLabelLength && !cell.Contains('\n') && !cell.Contains("://") && !Vocabulary.HasDate(cell)
        );

    private static bool IsMeasure(Column column) =>
        column.HoldsAmounts && column.Codes.All(column.Table.Sheet.Texts.IsAmount);

    private static void Take(Column column, ColumnRole role)
    {
        column.Take(role);
        column.Of = Subjects.Of(column);
        if (!column.Table.IdOf(column.Of)!.Determines(column))
            column.Take(null);
    }
}
