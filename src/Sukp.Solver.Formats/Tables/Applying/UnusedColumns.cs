using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>
/// Watches the cells that no role takes. A column that could change the answer gets a warning with the role that would
/// use it, and any other is listed as unused.
/// </summary>
internal sealed class UnusedColumns(BoundTable table)
{
    // Enough cells to tell what a column holds.
    private const int MaxSamples = 100;

    private readonly BoundColumn?[] _columns = ByIndex(table);
    private readonly SortedDictionary<int, Seen> _seen = [];
    private readonly int _id = table.Id!.Index;
    private int _rowCount;

    /// <summary>The headers of those that hold only numbers.</summary>
    public IEnumerable<string> Numeric =>
        _seen
            .Where(seen => seen.Value.Cells.All(Amounts.LooksLikeOne) && At(seen.Key)?.Role is null)
            .Select(seen => table.Table.NameOf(seen.Key));

    public void Observe(Row row, int endColumn)
    {
        _rowCount++;
        for (int column = 0; column < Math.Min(endColumn, row.Cells.Length); column++)
        {
            if (At(column)?.IsUsed == true || Marks.IsNone(row[column]))
                continue;

            if (!_seen.TryGetValue(column, out Seen? seen))
                _seen[column] = seen = new Seen(row);
            seen.Count++;
            seen.CopyCount += row[column].Equals(row[_id], StringComparison.OrdinalIgnoreCase) ? 1 : 0;
            if (seen.Cells.Count < MaxSamples)
                seen.Cells.Add(row[column]);
        }
    }

    public void Report(TableEntries entries)
    {
        Table place = table.Table;
        foreach (BoundColumn column in table.Columns)
        {
            if (column.Doubt is string doubt)
                entries.Draft.Warn(place.PlaceOf(column.DoubtedRow ?? place.Header, column.Index), doubt);
            if (column is { IsUsed: true, IsSettled: false } && place.Sheet.HiddenColumns.Contains(column.Index))
                entries.Draft.Warn(
                    place.PlaceOf(place.Header, column.Index),
                    "This column is hidden, but was read. If it does not count, give it the role 'ignore'."
                );
        }

        foreach ((int index, Seen seen) in _seen.Where(seen => At(seen.Key)?.Doubt is null))
        {
            bool isQuiet = At(index)?.Role == ColumnRole.Ignore || seen.CopyCount == seen.Count;
            UnusedCells cells = new(
                table,
                index,
                At(index)?.Heading,
                seen.Cells,
                IsSparse: seen.Count < _rowCount,
                seen.Count
            );
            if (!isQuiet && cells.Suspicion(entries) is string suspicion)
                entries.Draft.Warn(
                    place.PlaceOf(seen.First, index),
                    $"This column was ignored, but {suspicion}; if not, 'ignore'."
                );
            else
                entries.Draft.ListUnused(place.PlaceOf(place.Header, index));
        }
    }

    private static BoundColumn?[] ByIndex(BoundTable table)
    {
        BoundColumn?[] columns = new BoundColumn?[table.Columns[^1].Index + 1];
        Array.ForEach(table.Columns, column => columns[column.Index] = column);
        return columns;
    }

    private BoundColumn? At(int index) => index < _columns.Length ? _columns[index] : null;

    private sealed record Seen(Row First)
    {
        public HashSet<string> Cells { get; } = [];

        public int Count { get; set; }

        /// <summary>How many only repeat the row's id.</summary>
        public int CopyCount { get; set; }
    }
}
