using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Amounts whose unit stands in the next column.</summary>
internal static class UnitCells
{
    /// <summary>The cell, with its unit as if it were written in it.</summary>
    public static string AmountIn(BoundTable table, Row row, BoundColumn? amount)
    {
        string cell = row[amount?.Index ?? -1];
        if (cell == "" || row[amount!.Index + 1] is not [_, ..] unit)
            return cell;

        foreach (BoundColumn column in table.Columns)
        {
            if (column.Role == ColumnRole.Unit && column.Index == amount.Index + 1)
                return Marks.IsNone(cell) || Amounts.Split(cell).Unit is not null ? cell : $"{cell} {unit}";
        }

        return cell;
    }
}
