using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// The items and elements that the tables have so far, to tell what other cells name. Each set is gathered when it is
/// first asked for, and holds hashes: a guess needs no more.
/// </summary>
internal sealed class KnownIds(IReadOnlyList<BoundTable> tables)
{
    private readonly Dictionary<BoundColumn, HashSet<int>> _hashes = [];

    /// <summary>Whether a table has elements and no items, and amounts beside them.</summary>
    public bool ElementsAreListed =>
        tables.Any(table =>
            table is { Used: not false, Item: null, Element: not null }
            && table.Columns.Any(column =>
                column.Role is ColumnRole.Weight or ColumnRole.Use
                || (column.IsOpen && table.Sample.HoldsAmounts(column))
            )
        );

    public bool HasItems => tables.Any(table => table is { Used: not false, Item: not null });

    public bool HasLinks => tables.Any(table => table is { Used: not false, Links: true });

    public bool IsItem(string id) => Anywhere(Subject.Item, id, _ => true);

    public bool IsElement(string id) => Anywhere(Subject.Element, id, _ => true);

    /// <summary>Whether a table of elements has it.</summary>
    public bool IsListedElement(string id) => Anywhere(Subject.Element, id, table => table.Item is null);

    /// <summary>Whether another table has it, as the kind of thing that this one's rows are.</summary>
    public bool IsOutside(BoundTable own, string id) =>
        Anywhere(own.Item is null ? Subject.Element : Subject.Item, id, table => table != own);

    public bool IsIn(BoundTable table, BoundColumn column, string id) => HashesOf(table, column).Contains(Hash(id));

    /// <summary>The weights near the top of the tables of elements.</summary>
    public Dictionary<string, decimal> ListedWeights()
    {
        Dictionary<string, decimal> weights = [];
        foreach (BoundTable table in tables.Where(table => table is { Used: not false, Item: null, Element: not null }))
        {
            if (table.First(ColumnRole.Weight) is not BoundColumn column)
                continue;

            foreach (Row row in table.Sample.Body)
            {
                if (table.Sample.AmountIn(row, column) is decimal weight and >= 0 and <= Model.Instance.MaxValue)
                    weights[row[table.Element!.Index]] = weight;
            }
        }

        return weights;
    }

    /// <summary>The share of what the cells list that passes a test.</summary>
    public static double Share(IEnumerable<string> cells, Func<string, bool> knows) =>
        cells
            .Select(cell => ListCell.SplitIntoKnown(cell, knows))
            .Where(parts => parts is not [])
            .Select(parts => parts.Count(knows) / (double)parts.Length)
            .DefaultIfEmpty()
            .Average();

    private static int Hash(string id) => id.GetHashCode(StringComparison.OrdinalIgnoreCase);

    private bool Anywhere(Subject subject, string id, Func<BoundTable, bool> counts) =>
        tables.Any(table =>
            table.Used != false
            && counts(table)
            && table.Columns.Any(column => Identifies(column, subject) && IsIn(table, column, id))
        );

    private static bool Identifies(BoundColumn column, Subject subject) =>
        column.Role == (subject == Subject.Item ? ColumnRole.Item : ColumnRole.Element)
        || (column.Role is ColumnRole.Key or ColumnRole.Name && column.Of == subject);

    private HashSet<int> HashesOf(BoundTable table, BoundColumn column)
    {
        if (_hashes.TryGetValue(column, out HashSet<int>? hashes))
            return hashes;

        _hashes[column] = hashes = [];
        foreach (Row row in table.Table.Rows().Where(row => row[column.Index] != ""))
            hashes.Add(Hash(row[column.Index]));
        return hashes;
    }
}
