using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Resolves a cell that lists items or elements by their ids, keys or names.</summary>
internal sealed partial class References(BoundTable table, BoundColumn column, TableEntries entries)
{
    private readonly string? _separator = column.Separator ?? entries.Draft.Options.ListSeparator;
    private readonly HashSet<string> _unknown = [];

    /// <summary>Elements, which are new ones if no table has them.</summary>
    public int[] ElementsIn(Row row) => Entered(row, entries.Elements);

    /// <summary>Items, which are new ones if no table has them.</summary>
    public int[] ItemsIn(Row row) =>
        row[column.Index] is "all" or "All" or "ALL" or "*" && !entries.Items.Knows(row[column.Index])
            ? [.. Enumerable.Range(0, entries.Items.Ids.Count)]
            : Entered(row, entries.Items);

    /// <summary>
    /// Things of one kind, or else of the other. An item that no table has may be done, so it gets only a warning.
    /// </summary>
    public List<(Subject Kind, int Index)> KnownIn(Row row, Subject first)
    {
        Subject second = first == Subject.Item ? Subject.Element : Subject.Item;
        (Subject, int)? Resolve(string text) =>
            Find(text, entries.Of(first)) is >= 0 and int index ? (first, index)
            : Find(text, entries.Of(second)) is >= 0 and int other ? (second, other)
            : null;

        List<(Subject, int)> found = [];
        string[] names = Split(row, text => Resolve(text) is not null);
        if (
            names.Any(text => Resolve(text) is null && $" {text} ".Contains(" or ", StringComparison.OrdinalIgnoreCase))
        )
        {
            entries.Draft.Warn(
                table.Table.PlaceOf(row, column.Index),
                $"{Excerpt.Of(row[column.Index])} leaves a choice, which this column cannot state, so it was not used. "
                    + "List the elements of which one is needed in a column 'anyOf'."
            );
            return found;
        }

        foreach (string text in names)
        {
            if (Resolve(text) is (Subject, int) known)
                found.Add(known);
            else if ((CellError.Fault(text) ?? entries.Of(first).Aliases.Fault(text, askedBy: null)) is string fault)
                entries.Draft.Report(table.Table.PlaceOf(row, column.Index), fault);
            else if (first == Subject.Element)
                entries.Draft.Report(
                    table.Table.PlaceOf(row, column.Index),
                    $"The element {Excerpt.Of(text)} has no weight. Check its spelling, or add its row."
                );
            else if (_unknown.Add(text))
                entries.Draft.Warn(
                    table.Table.PlaceOf(row, column.Index),
                    entries.IsWithdrawn(text)
                        ? $"{Excerpt.Of(text)} was left out, so what this cell says of it was not used."
                        : $"No row is called {Excerpt.Of(text)}, so what this cell says of it was not used. "
                            + "Check its spelling, or add its row."
                );
        }

        return found;
    }

    private static int Find(string text, ValuedIds ids)
    {
        if (ids.IndexOf(text) is >= 0 and int index)
            return index;

        string bare = Decorated().Match(text) is { Success: true } match ? match.Groups["id"].Value : text;
        return ids.IndexOf(bare) is >= 0 and int plain ? plain : ids.Aliases.IndexInAnyCase(text);
    }

    private int[] Entered(Row row, ValuedIds ids) =>
        [
            .. Split(row, ids.Knows)
                .Where(text => ids != entries.Items || !entries.IsWithdrawn(text))
                .Select(text =>
                    ids.IndexOf(text) is >= 0 and int known ? known : ids.Add(text, table.Table, row, column.Index)
                )
                .Where(index => index >= 0),
        ];

    private string[] Split(Row row, Func<string, bool> knows)
    {
        string cell = row[column.Index];
        if (cell == "" || (Marks.IsNone(cell) && !knows(cell)))
            return [];

        // In a grid of items, a mark names its column's.
        if (!knows(cell) && knows(column.Header) && Marks.Of(cell) is bool isMarked)
            return isMarked && column.Header != row[table.Id!.Index] ? [column.Header] : [];
        if (!knows(cell) && LinkAddress().IsMatch(cell))
            return [.. LinkAddress().Split(cell).Where(name => name != "")];
        if (_separator is not null)
            return _separator == "" ? [cell] : ListCell.Split(cell, _separator);

        string[] parts = ListCell.SplitIntoKnown(cell, knows);
        return parts.Any(knows) ? parts : ListCell.Split(cell, ListCell.Separators.FirstOrDefault(cell.Contains));
    }

    /// <summary>What a wiki's export puts after each page's title.</summary>
    [GeneratedRegex(@"\s*\(https?://[^)\s]*\),?\s*")]
    private static partial Regex LinkAddress();

    /// <summary>"#12" from a tracker, and "3FS+2d" from a schedule.</summary>
    [GeneratedRegex(@"^#?(?<id>[0-9]+)\s*((FS|SS|FF|SF)?\s*([+-].*)?)\z")]
    private static partial Regex Decorated();
}
