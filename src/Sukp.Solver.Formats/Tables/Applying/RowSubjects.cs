using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Finds again whom a row is about, for the columns that are read once all ids are known.</summary>
internal static class RowSubjects
{
    /// <summary>
    /// One, as a rule; several where the row lists its elements; none, with a warning, where it names none.
    /// </summary>
    public static int[] Of(BoundTable table, Row row, BoundColumn column, TableEntries entries)
    {
        Subject subject = column.Of ?? (column.Role == ColumnRole.UsedBy ? Subject.Element : Subject.Item);
        ValuedIds ids = entries.Of(subject);
        string cell = row[table.IdOf(subject)!.Index];
        int[] found = [.. ListCell.SplitIntoKnown(cell, ids.Knows).Select(ids.IndexOf).Where(index => index >= 0)];
        if (found is [] && !entries.IsWithdrawn(cell) && !entries.Draft.HasFaults)
            entries.Draft.Warn(
                table.Table.PlaceOf(row, column.Index),
                $"{Excerpt.Of(row[column.Index])} was not used, since its row names no {ids.Name}. Fill that in."
            );
        return found;
    }
}
