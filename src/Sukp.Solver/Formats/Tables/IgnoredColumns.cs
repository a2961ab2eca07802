using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>
/// Watches the columns that a table's reader does not use, and warns of those that look as if they mattered.
/// </summary>
internal sealed class IgnoredColumns(Table table, Columns columns)
{
    // Enough cells to tell what a column holds, in more columns than people make by hand.
    private const int MaxSamples = 100;
    private const int MaxColumns = 200;

    private readonly bool[] _isUsed =
    [
        .. Enumerable.Range(0, MaxColumns).Select(column => columns.RoleOf(column) is not null),
    ];
    private readonly SortedDictionary<int, Seen> _seen = [];
    private int _rowCount;

    /// <summary>The headers of those that hold only numbers.</summary>
    public IEnumerable<string> Numeric =>
        _seen.Where(seen => seen.Value.Cells.All(Amounts.LooksLikeOne)).Select(seen => table.NameOf(seen.Key));

    public void Observe(Row row, int endColumn)
    {
        _rowCount++;
        for (int column = 0; column < Math.Min(endColumn, Math.Min(row.Cells.Length, MaxColumns)); column++)
        {
            if (_isUsed[column] || row[column] == "")
                continue;

            if (!_seen.TryGetValue(column, out Seen? seen))
                _seen[column] = seen = new Seen(row);
            seen.Count++;
            if (seen.Cells.Count < MaxSamples)
                seen.Cells.Add(row[column]);
        }
    }

    public void Warn(TableEntries entries)
    {
        foreach ((int column, Seen seen) in _seen)
        {
            if (Suspicion(column, seen, entries) is string reason)
                entries.Draft.Warn(table.PlaceOf(seen.First, column), $"This column was ignored, but {reason}.");
        }
    }

    private string? Suspicion(int column, Seen seen, TableEntries entries)
    {
        Heading? heading = columns.Headings.ElementAtOrDefault(column);
        bool isIndex =
            column < Array.FindIndex(table.Header.Cells, cell => cell != "") && seen.Cells.All(Amounts.LooksLikeOne);
        bool varies = seen.Cells.Count > 1 || seen.Count < _rowCount;
        bool isNamed = heading is { Clarity: Clarity.Named or Clarity.NamedSynonym, IsNumbered: false };
        bool isLabel = heading?.Role is Role.Name || (isNamed && heading?.Role is Role.Item or Role.Element);
        bool isSettled = table.Options.Columns.Any(chosen => chosen.Header is not null && chosen.Role == heading?.Role);
        if (isIndex || isLabel)
            return null;
        if (heading is null or { Text: "" })
            return "it has values and no header. If they are more elements, head it 'element 2', "
                + "and its weights 'weight 2'";
        if (heading.Role == Role.Foreign)
            return "its header suggests that it matters. Only items have profits, and only elements have weights, "
                + "once each";
        if (heading.Role is not (Role.None or Role.Item) && !isSettled)
            return $"its header suggests {heading.Role.ToString().ToLowerInvariant()}s";
        if (varies && seen.Cells.All(cell => Marks.Of(cell) is not null))
            return "it says yes or no of each row. Delete the rows that do not count";

        int elementNames = seen.Cells.Count(cell => !Amounts.LooksLikeOne(cell) && entries.Elements.Knows(cell));
        return elementNames * 2 >= seen.Cells.Count ? "it names elements" : null;
    }

    private sealed record Seen(Row First)
    {
        public HashSet<string> Cells { get; } = [];

        public int Count { get; set; }
    }
}
