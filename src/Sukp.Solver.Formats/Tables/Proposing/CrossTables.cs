using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Proposes a grid with items both down and across. Its marks tie items to each other, and are no needs of elements.
/// </summary>
internal static class CrossTables
{
    /// <summary>Whether its headers are the labels of its own rows.</summary>
    public static bool IsSquare(BoundTable table)
    {
        string[] labels = table.Sample.Rows.Select(row => row[table.Columns[0].Index]).ToArray();
        return table.Columns is [_, _, _, ..] && table.Columns.Skip(1).All(column => labels.Contains(column.Header));
    }

    public static void Propose(BoundTable table, KnownIds known)
    {
        // Asking for the items takes a pass over their tables.
        if (!table.Columns.Any(column => column.Topic == Topic.None && table.Sample.HoldsMarks(column)))
            return;

        BoundColumn[] columns =
        [
            .. table.Columns.Where(column =>
                known.IsItem(column.Header) && (table.Sample.HoldsMarks(column) || table.Sample.ValuesOf(column) is [])
            ),
        ];
        if (table.Item is not BoundColumn item || columns.Length < 2)
            return;

        HashSet<(string, string)> ties =
        [
            .. from Row row in table.Sample.Rows
            from column in columns
            where Marks.Of(row[column.Index]) == true
            select (row[item.Index], column.Header),
        ];
        bool isMutual = ties.All(tie => ties.Contains((tie.Item2, tie.Item1)));
        bool saysConflicts = table.IsTitled(Topic.Conflicts);
        foreach (BoundColumn column in columns.Where(column => column.IsOpen))
            column.Take(saysConflicts || isMutual ? ColumnRole.Conflicts : ColumnRole.Requires, Subject.Item);
        if (!saysConflicts && !columns[0].IsSettled)
            columns[0].Doubt =
                (
                    isMutual
                        ? "A mark in these columns was read as a conflict between the two items. "
                        : "A mark in these columns was read as the row's item requiring the column's. "
                ) + "If it means something else, give each the role 'requires', 'requiredBy' or 'conflicts'.";
    }
}
