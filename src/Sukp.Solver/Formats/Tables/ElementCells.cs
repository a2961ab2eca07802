using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>Reads one column of elements with its weights, whether a cell holds one or a list.</summary>
internal sealed class ElementCells
{
    private readonly Table _table;
    private readonly Slot _slot;
    private readonly TableEntries _entries;
    private readonly bool _byKnown;
    private readonly string? _separator;
    private bool _splits;

    public ElementCells(Table table, Columns columns, Slot slot, TableEntries entries)
    {
        (_table, _slot, _entries) = (table, slot, entries);
        ReadOptions options = table.Options;
        if (columns.Item < 0 || options.Layout is TableLayout.Pairs or TableLayout.Rows)
            return;

        _separator = options.ListSeparator;
        _byKnown = entries.ElementsAreListed && _separator is null;
        _splits = _separator is not null;
        if (!_byKnown && !_splits && table.Sheet.MayHoldLists(slot.Element))
        {
            ListSurvey survey = new(table, columns, slot);
            (_separator, _splits) = (
                survey.Separator,
                options.Layout == TableLayout.Lists || survey.ShowsLists(entries.Draft)
            );
        }
    }

    public bool FoundLists => _splits;

    public bool IsEmpty(Row row, int column) =>
        Marks.IsNull(row[column])
        && Marks.IsNull(row[_slot.Weight])
        && (row[column] == "" || _slot.Weight >= 0 || !_entries.Elements.Knows(row[column]));

    /// <summary>Enters the cell's elements, as needs of the item unless that is -1.</summary>
    public void Read(Row row, int column, int item)
    {
        if (!_byKnown && !_splits)
        {
            Enter(row, column, item, row[column], row[_slot.Weight]);
            return;
        }

        string[] ids = _byKnown
            ? ListCell.SplitIntoKnown(row[column], _entries.Elements.Knows)
            : ListCell.Split(row[column], _separator);
        string[] weights = WeightsOf(row, ids.Length);
        _splits |= ids.Length > 1;
        for (int nth = 0; nth < ids.Length; nth++)
            Enter(row, column, item, ids[nth], weights.ElementAtOrDefault(nth) ?? "");
    }

    private string[] WeightsOf(Row row, int count)
    {
        string cell = row[_slot.Weight];
        if (Marks.IsNull(cell) || count == 0)
            return [];
        if (count == 1 && !ListCell.IsBracketed(cell))
            return [cell];

        string[] weights = ListCell.Split(
            cell,
            _separator ?? ListCell.Separators.FirstOrDefault(row[_slot.Element].Contains)
        );
        if (weights.Length == count)
            return weights;

        string place = _table.PlaceOf(row, _slot.Weight);
        if (_entries.ElementsAreListed)
            _entries.Draft.Warn(
                place,
                "One weight stands beside a list of elements. It was ignored, since they have their own."
            );
        else
            _entries.Draft.Report(
                place,
                $"Expected {count} weights, one for each element, found {Excerpt.Of(cell)}. A sum cannot be shared out."
            );
        return [];
    }

    private void Enter(Row row, int column, int item, string id, string weight)
    {
        int element = _entries.Elements.Add(id, _table, row, column);
        _entries.Elements.SetValue(element, weight, _table, row, _slot.Weight);
        _entries.AddPair(item, element, _table, row);
    }
}
