using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Finds the rows that sum those below them: a total on top, or each epic above its stories. One such row may be
/// chance, so they must divide the whole table among them.
/// </summary>
internal static class ParentRows
{
    // Fewer rows than this add up by chance too often to be left out unasked.
    private const int SureCount = 5;

    public static void Propose(BoundTable table)
    {
        if (!table.IsBacklog || !table.Sample.IsWhole)
            return;

        BoundColumn[] columns = Array.FindAll(table.Columns, column => column.HoldsAmounts);
        Row[] rows = [.. table.DataRows()];
        decimal?[][] amounts = Array.ConvertAll(rows, row =>
            Array.ConvertAll(columns, column => table.Sample.AmountIn(row, column))
        );
        List<int> parents = [];
        int parent = 0;
        while (parent < rows.Length)
        {
            parents.Add(parent);
            if (ChildCount(amounts, parent) is not int children)
                return;
            parent += 1 + children;
        }

        bool isSure = rows.Length >= SureCount && (columns.Length > 1 || parents.Count > 1);
        foreach (Row row in parents.Select(parent => rows[parent]))
            table.OddRows[row.Line] = isSure
                ? table.Odd(row, role: null, TotalRows.LeftOut)
                : table.Odd(row, RowRole.Data, TotalRows.Kept);
    }

    private static int? ChildCount(decimal?[][] amounts, int parent)
    {
        RunningTotals children = new(amounts[parent].Length);
        foreach (decimal?[] child in amounts.Skip(parent + 1))
        {
            children.Add(child);
            if (children.IsExactSum(amounts[parent]))
                return children.RowCount;
        }

        return null;
    }
}
