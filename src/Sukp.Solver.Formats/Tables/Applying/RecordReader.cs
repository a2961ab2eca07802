using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Reads the items and elements on a table's rows, with their amounts and what needs what.</summary>
internal sealed class RecordReader
{
    private readonly BoundTable _table;
    private readonly TableEntries _entries;
    private readonly UnusedColumns _unused;
    private readonly SubjectCells _itemCells;
    private readonly ElementCells[] _elementCells;
    private readonly MarkCells? _marks;
    private readonly BoundColumn? _item;
    private readonly BoundColumn? _profit;
    private readonly BoundColumn? _capacity;
    private readonly BoundColumn[] _flags;
    private readonly int[] _substitutes;
    private readonly int _width;

    // Elements go on across the row from this column.
    private readonly int _spillFrom;
    private bool _sawItem;
    private string? _lastCapacity;

    // The first of the latest rows without an item. At the end they are unused elements; elsewhere, likely merged
    // cells.
    private Row? _itemless;

    public RecordReader(BoundTable table, TableEntries entries, UnusedColumns unused)
    {
        (_table, _entries, _unused) = (table, entries, unused);
        (_item, _profit) = (table.Item, table.First(ColumnRole.Profit));
        _capacity = table.Id!.Role == ColumnRole.Budget ? null : table.First(ColumnRole.Capacity);
        _flags = [.. table.With(ColumnRole.Needed), .. table.With(ColumnRole.NotNeeded)];
        _substitutes = [.. table.With(ColumnRole.Substitutes).Select(column => column.Index)];
        if (_profit is not null)
            entries.Items.ExpectValues(Table, _profit.Index, _profit.Unit);

        BoundColumn[] weights = [.. table.With(ColumnRole.Weight).Where(column => column.Of == Subject.Element)];
        _itemCells = new SubjectCells(table, Subject.Item, table.First(ColumnRole.Weight, Subject.Item), entries);
        _elementCells =
        [
            .. table
                .With(ColumnRole.Element)
                .Select(
                    (column, nth) =>
                        new ElementCells(
                            table,
                            column,
                            new SubjectCells(table, Subject.Element, weights.ElementAtOrDefault(nth), entries),
                            entries
                        )
                ),
        ];
        _marks = table.IsMatrix ? new MarkCells(table, entries) : null;
        _width = Math.Max(
            Table.Header.Cells.Length,
            table.Columns.Max(column => column.IsSettled || column.IsUsed ? column.Index + 1 : 0)
        );
        bool spills = _item is not null && weights is [] && table.Columns[^1].Role == ColumnRole.Element;
        _spillFrom = spills ? table.Columns[^1].Index + 1 : int.MaxValue;
    }

    private Table Table => _table.Table;

    private Draft Draft => _entries.Draft;

    public void Read()
    {
        foreach (Row row in _table.DataRows())
        {
            if (IsWhole(row))
                ReadRow(row);
        }

        Array.ForEach(_elementCells, cells => cells.Close());
        if (_itemless is not null)
            Draft.Warn(
                Table.PlaceOf(_itemless),
                "The rows from here on name no item, and were read as elements that nothing needs. "
                    + "If they are merged cells, fill in their item."
            );
    }

    private bool IsWhole(Row row)
    {
        if (Table.Sheet.Delimiter is not char delimiter || Table.EndColumn != int.MaxValue)
            return true;

        int width = Table.Header.Cells.Length;
        bool isCutShort =
            row.IsOpenEnded
            && _elementCells.Length == 1
            && row.Cells.Length <= Table.Header.Cells.AsSpan().LastIndexOfAnyExcept("");
        if (row.Cells.Length > _width && _spillFrom == int.MaxValue && row.Cells.AsSpan(_width).ContainsAnyExcept(""))
            Draft.Report(
                Table.PlaceOf(row),
                $"Expected {width} cells, found {row.Cells.Length}. Quote any cell that contains '{delimiter}'."
            );
        else if (isCutShort)
            Draft.Report(
                Table.PlaceOf(row),
                $"Expected {width} cells, found {row.Cells.Length}: the file is cut short."
            );
        else
            return true;
        return false;
    }

    private void ReadRow(Row row)
    {
        _unused.Observe(row, _spillFrom);
        ReadCapacity(row);
        if (_item is not null && _profit is null && _entries.IsWithdrawn(row[_item.Index]))
            return;

        int? item = ReadItem(row);
        int needer = IsNeeded(row) ? item ?? -1 : -1;
        (int known, bool hasElement) = (_entries.Elements.Ids.Count, false);
        foreach (ElementCells cells in _elementCells)
            hasElement |= cells.Read(row, cells.Index, needer);
        for (int column = _spillFrom; column < row.Cells.Length; column++)
            hasElement |= _elementCells[^1].Read(row, column, needer);

        if (_marks is not null)
            _marks.Read(row, item ?? AddIdOf(row));
        else if (_item is not null && _elementCells.Length > 0)
            CheckLink(row, item, hasElement, isNew: _entries.Elements.Ids.Count > known);
    }

    private void ReadCapacity(Row row)
    {
        if (_capacity?.Index is not int column || row[column] == _lastCapacity || Marks.IsNull(row[column]))
            return;

        _lastCapacity = row[column];
        _entries.Limits.SetCapacity(row[column], row.IsExact(column), _capacity.Unit, Table.PlaceOf(row, column));
    }

    private int AddIdOf(Row row)
    {
        ValuedIds ids = _item is null ? _entries.Elements : _entries.Items;
        return ids.Add(row[_table.Id!.Index], Table, row, _table.Id.Index);
    }

    /// <summary>Null if the row has none, and -1 after a fault.</summary>
    private int? ReadItem(Row row)
    {
        if (_item is null)
            return null;

        (string id, string profit) = (row[_item.Index], UnitCells.AmountIn(_table, row, _profit));
        bool hasAmounts = !Marks.IsNull(profit) || !Marks.IsNull(row[_itemCells.Weight?.Index ?? -1]);
        if (!hasAmounts && (id == "" || (_profit is not null && Marks.IsNull(id) && !_entries.Items.Knows(id))))
            return null;

        int item = _entries.Items.Add(id, Table, row, _item.Index);
        _entries.Items.SetValue(item, profit, Table, row, _profit?.Index ?? -1);
        _itemCells.ReadItem(row, item);
        _sawItem = true;
        return item;
    }

    /// <summary>An element with substitutes is one of a group, and no need of its own.</summary>
    private bool IsNeeded(Row row)
    {
        bool isNeeded = true;
        foreach (BoundColumn flag in _flags)
            isNeeded &= PinEntries.IsMarked(_table, row, flag, Draft) == (flag.Role == ColumnRole.Needed);
        foreach (int column in _substitutes)
            isNeeded &= Marks.IsNone(row[column]);
        return isNeeded;
    }

    private void CheckLink(Row row, int? item, bool hasElement, bool isNew)
    {
        // A row that ends before its element has lost a field, where an empty cell says that there is none.
        bool endsEarly = row.Cells.Length <= _elementCells[0].Index && Table.Sheet.Delimiter is not null;
        if (item is int index && !endsEarly)
            _entries.NoteNeedsStated(index);

        if (item is null && hasElement && _sawItem)
            _itemless ??= row;
        if (_itemless is Row first && (item is not null || (hasElement && !isNew)))
        {
            _itemless = null;
            Draft.Report(
                Table.PlaceOf(first),
                "The row names no item, which is ambiguous. Fill in the item, "
                    + "or move an element that nothing needs to the top."
            );
        }
    }
}
