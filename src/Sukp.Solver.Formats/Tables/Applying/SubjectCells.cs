using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Reads what a row says of its item, or of its element: names, keys, a weight and uses of budgets.</summary>
internal sealed class SubjectCells
{
    private readonly BoundTable _table;
    private readonly TableEntries _entries;
    private readonly Subject _subject;
    private readonly BoundColumn[] _aliases;
    private readonly BoundColumn[] _uses;
    private readonly BoundColumn? _team;

    public SubjectCells(BoundTable table, Subject subject, BoundColumn? weight, TableEntries entries)
    {
        (_table, _subject, Weight, _entries) = (table, subject, weight, entries);
        _aliases = Array.FindAll(table.Columns, column =>
            column.Role is ColumnRole.Name or ColumnRole.Key && column.Of == subject
        );
        _uses = Array.FindAll(table.Columns, column => column.Role == ColumnRole.Use && column.Of == subject);
        bool hasTeam = subject == Subject.Element || table.First(ColumnRole.Weight, Subject.Element) is null;
        _team = hasTeam && weight is not null ? table.First(ColumnRole.Budget) : null;
        if (weight is not null)
            entries.Elements.ExpectValues(table.Table, weight.Index, weight.Unit);
        else if (_uses is [BoundColumn first, ..])
            entries.Elements.ExpectValues(table.Table, first.Index, unit: null);
    }

    public BoundColumn? Weight { get; }

    private Table Table => _table.Table;

    public void ReadItem(Row row, int item)
    {
        ReadAliases(row, item);
        if ((Weight ?? _uses.FirstOrDefault()) is not BoundColumn effort)
            return;

        // Beside other needs, an empty cell is no effort. In a backlog it is a missing one.
        if (
            (_table.Links || _entries.ElementsAreListed)
            && Marks.IsNull(row[effort.Index])
            && _uses.All(use => row[use.Index] == "")
        )
            return;

        if (_entries.Draft.OwnElements.ContainsKey(item) && !AddsToEarlierRow(row))
            _entries.Draft.Warn(
                Table.PlaceOf(row),
                $"{Excerpt.Of(row[_table.Item!.Index])} has an earlier row too, and both were read as one item. "
                    + "If they are two, give each an id of its own."
            );

        int element = _entries.OwnElement(item, Table, row, effort.Index);
        if (element >= 0 && _entries.Draft.Builder.ItemNames.TryGetValue(item, out string? name))
            _entries.Draft.Builder.ElementNames.TryAdd(element, name);
        ReadAmounts(row, element, UnitCells.AmountIn(_table, row, Weight));
    }

    public void ReadElement(Row row, int element, string weight)
    {
        ReadAliases(row, element);
        ReadAmounts(row, element, weight);
    }

    /// <summary>An item may have a row for each of its needs, dependencies or teams.</summary>
    private bool AddsToEarlierRow(Row row) =>
        _table.Links
        || _table.Columns.Any(column =>
            column.Role is ColumnRole.Requires or ColumnRole.RequiredBy or ColumnRole.Conflicts or ColumnRole.Budget
            && row[column.Index] != ""
        );

    private void ReadAliases(Row row, int index)
    {
        foreach (BoundColumn column in _aliases)
        {
            string cell = row[column.Index];
            if (index < 0 || Marks.IsNull(cell))
                continue;

            if (column.Role == ColumnRole.Name)
                _entries.Of(_subject).Aliases.AddName(index, cell, Table);
            else
                _entries.Of(_subject).Aliases.AddKey(index, cell, Table);
        }
    }

    private void ReadAmounts(Row row, int element, string weight)
    {
        if (element < 0)
            return;

        // An element may have a row for each team that works on it.
        string team = row[_team?.Index ?? -1];
        if (_team is not null && !Marks.IsNone(team))
        {
            _entries.Budgets.Add(team, element, _table, row, Weight!);
            _entries.Budgets.WeighByUses(element);
        }
        else if (Weight is not null)
        {
            _entries.Elements.SetValue(element, weight, Table, row, Weight.Index);
            if (_team is not null)
                _entries.Budgets.NoteTeamless(element, Table, row);
        }

        if (Weight?.Budget is string budget)
            _entries.Budgets.Add(budget, element, _table, row, Weight);
        foreach (BoundColumn use in _uses)
            _entries.Budgets.Add(use.Budget ?? use.Header, element, _table, row, use);
        if (Weight is null && _uses.Length > 0)
            _entries.Budgets.WeighByUses(element);
    }
}
