using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Reads one column of elements with its weights, whether a cell holds one or a list.</summary>
internal sealed class ElementCells(BoundTable table, BoundColumn column, SubjectCells attributes, TableEntries entries)
{
    private readonly int _weight = attributes.Weight?.Index ?? -1;
    private readonly bool _byKnown = table.Item is not null && column.Separator is null && entries.ElementsAreListed;
    private readonly string? _separator =
        table.Item is not null && column.Separator is [_, ..] ? column.Separator : null;

    // "NA" is nothing, unless some row shows that it is an id.
    private readonly List<(Row Row, int Item, string Word)> _doubtful = [];
    private bool _warnedOfSlash;

    public int Index => column.Index;

    private Table Table => table.Table;

    /// <summary>Enters the cell's elements, as needs of the item unless that is -1. False if it has none.</summary>
    public bool Read(Row row, int at, int item)
    {
        string cell = row[at];
        if (Marks.IsNone(cell) && Marks.IsNone(row[_weight]) && (cell == "" || !entries.Elements.Knows(cell)))
        {
            if (cell != "" && _weight >= 0 && _doubtful.Count < entries.Draft.Limits.MaxItems)
                _doubtful.Add((new Row(row.Line, []), item, cell));
            return false;
        }

        if (!_byKnown && _separator is null)
        {
            Enter(row, at, item, cell, UnitCells.AmountIn(table, row, attributes.Weight));
            return true;
        }

        string[] ids = _byKnown ? ListCell.SplitIntoKnown(cell, IsKnown) : ListCell.Split(cell, _separator);
        string[] weights = WeightsOf(row, ids.Length);
        WarnOfSlash(row, at, ids);
        for (int nth = 0; nth < ids.Length; nth++)
        {
            if (_byKnown && !entries.Elements.Knows(ids[nth]) && AlternativesIn(ids[nth]) is int[] anyOf)
                AddAnyOf(row, item, anyOf);
            else
                Enter(row, at, item, ids[nth], weights.ElementAtOrDefault(nth) ?? "");
        }

        return true;
    }

    public void Close()
    {
        foreach ((Row row, int item, string word) in _doubtful)
            entries.AddPair(item, entries.Elements.IndexOf(word), Table, row);
    }

    private bool IsKnown(string id) => entries.Elements.Knows(id) || AlternativesIn(id) is not null;

    /// <summary>The elements of "cards or wallet". Null unless all are known.</summary>
    private int[]? AlternativesIn(string text)
    {
        if (!text.Contains(" or ", StringComparison.OrdinalIgnoreCase))
            return null;

        int[] members = Array.ConvertAll(
            text.Trim('(', ')').Split([" or ", " OR "], StringSplitOptions.TrimEntries),
            entries.Elements.IndexOf
        );
        return members.Contains(-1) ? null : members;
    }

    private void AddAnyOf(Row row, int item, int[] members)
    {
        int anyOf = item < 0 ? -1 : entries.Draft.Builder.AddAnyOf(item);
        foreach (int member in members)
            entries.Add(entries.Draft.Builder.AnyOfMembers, anyOf, member, Table, row);
    }

    private void WarnOfSlash(Row row, int at, string[] ids)
    {
        if (_warnedOfSlash || !_byKnown || ids.Length < 2 || !row[at].Contains('/') || ids.Any(id => id.Contains('/')))
            return;

        _warnedOfSlash = true;
        entries.Draft.Warn(
            Table.PlaceOf(row, at),
            $"{Excerpt.Of(row[at])} was read as needing all of them. If one is enough, "
                + "write 'or' in place of the slash; "
                + "if not, set the option 'listSeparator' to the slash."
        );
    }

    private string[] WeightsOf(Row row, int count)
    {
        string cell = row[_weight];
        if (Marks.IsNull(cell) || count == 0)
            return [];
        if (count == 1 && !ListCell.IsBracketed(cell))
            return [UnitCells.AmountIn(table, row, attributes.Weight)];

        string[] weights = ListCell.Split(
            cell,
            _separator ?? ListCell.Separators.Append(" ").FirstOrDefault(row[Index].Contains)
        );
        if (weights.Length == count)
            return weights;

        string place = Table.PlaceOf(row, _weight);
        if (entries.ElementsAreListed)
            entries.Draft.Warn(
                place,
                "One weight stands beside a list of elements. It was ignored, since they have their own."
            );
        else
            entries.Draft.Report(
                place,
                $"Expected {count} weights, one for each element, found {Excerpt.Of(cell)}. A sum cannot be shared out."
            );
        return [];
    }

    private void Enter(Row row, int at, int item, string id, string weight)
    {
        int element = entries.Elements.Add(id, Table, row, at);
        attributes.ReadElement(row, element, weight);
        entries.AddPair(item, element, Table, row);
    }
}
