using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>Reads a table whose rows each hold an item, or elements, or both: every layout but the matrix.</summary>
internal sealed class RecordReader
{
    // Enough rows to tell what a column holds.
    private const int SampledRows = 1000;

    private readonly Table _table;
    private readonly Columns _columns;
    private readonly TableEntries _entries;
    private readonly ElementCells[] _cells;
    private readonly TotalRows _totals;
    private readonly int _width;

    // Elements go on across the row from this column.
    private readonly int _spillFrom;
    private bool _spilled;
    private bool _sawItem;
    private string? _lastCapacity;

    // The first of the latest rows without an item. At the end they are unused elements; elsewhere, likely merged
    // cells.
    private Row? _itemless;

    public RecordReader(Table table, Columns columns, TableEntries entries)
    {
        (_table, _columns, _entries) = (table, columns, entries);
        _width = Array.FindLastIndex(table.Header.Cells, cell => cell != "") + 1;
        columns.Flag = FindFlag();

        // In a table of pairs, a column of needs may as well be the item's, so only plain words count as prerequisites.
        if (
            columns.Requires >= 0
            && (
                columns.Flag >= 0
                || (
                    columns.Links
                    && columns.Headings[columns.Requires].Stem.StartsWith("need", StringComparison.Ordinal)
                )
            )
        )
            columns.Requires = -1;
        _cells = [.. columns.Slots.Select(slot => new ElementCells(table, columns, slot, entries))];
        _totals = new TotalRows(table, columns, entries);
        bool spills =
            columns is { Links: true, Slots: [.., { Weight: < 0 } last] }
            && last.Element == _width - 1
            && table.Options.Layout is (null or TableLayout.Rows);
        _spillFrom = spills ? _width : int.MaxValue;
        Ignored = new IgnoredColumns(table, columns);
    }

    public IgnoredColumns Ignored { get; }

    public TableReading Read()
    {
        if (_columns is { Profit: >= 0, Item: >= 0 })
            _entries.Items.ExpectValues(_table, _columns.Profit, _columns.Headings[_columns.Profit].Unit);
        foreach (Slot slot in _columns.Slots.Where(slot => slot.Weight >= 0))
            _entries.Elements.ExpectValues(_table, slot.Weight, _columns.Headings[slot.Weight].Unit);

        foreach (Row row in _table.Rows())
        {
            if (IsWhole(row) && !_totals.SetsAside(row))
                ReadRow(row);
        }

        _totals.Close();
        if (_itemless is not null)
            _entries.Draft.Warn(
                _table.PlaceOf(_itemless),
                "The rows from here on name no item, and were read as elements that nothing needs. "
                    + "If they are merged cells, fill in their item."
            );

        string layout = _columns switch
        {
            { Slots: [], AnyOf: [_, ..] } => "lists",
            { Slots: [] } => "items",
            { Item: < 0 } => "elements",
            _ when _cells.Any(cells => cells.FoundLists) => "lists",
            _ => _spilled || _cells.Length > 1 ? "rows" : "pairs",
        };
        return TableReading.Of(_table, layout, _columns.RoleOf);
    }

    private int FindFlag()
    {
        int column = Array.FindIndex(_columns.Headings, heading =>
            heading is { Role: Role.Element, Clarity: Clarity.Verb }
        );
        if (column < 0 || !_columns.Links || _columns.RoleOf(column) is not (null or "requires"))
            return -1;

        string[] cells = [.. _table.Rows().Take(SampledRows).Select(row => row[column])];
        return cells.All(cell => Marks.Of(cell) is not null) && cells.Any(cell => Marks.Of(cell) == true) ? column : -1;
    }

    private bool IsWhole(Row row)
    {
        int width = _table.Header.Cells.Length;
        if (_table.Sheet.Delimiter is not char delimiter)
            return true;

        if (row.Cells.Length > width && _spillFrom == int.MaxValue && row.Cells.AsSpan(width).ContainsAnyExcept(""))
            _entries.Draft.Report(
                _table.PlaceOf(row),
                $"Expected {width} cells, found {row.Cells.Length}. Quote any cell that contains '{delimiter}'."
            );
        else if (
            row.IsOpenEnded
            && row.Cells.Length < _width
            && _cells.Length == 1
            && _table.EndColumn == int.MaxValue
            && SummaryRows.CapacityIn(row) is null
        )
            _entries.Draft.Report(
                _table.PlaceOf(row),
                $"Expected {width} cells, found {row.Cells.Length}: the file is cut short."
            );
        else
            return true;
        return false;
    }

    private void ReadRow(Row row)
    {
        Ignored.Observe(row, _spillFrom);
        if (row[_columns.Capacity] is string capacity && capacity != _lastCapacity && !Marks.IsNull(capacity))
            _entries.SetCapacity(
                _lastCapacity = capacity,
                row.IsExact(_columns.Capacity),
                _table.PlaceOf(row, _columns.Capacity)
            );

        int? item = ReadItem(row);
        int needer = IsNeeded(row) ? item ?? -1 : -1;
        (int known, bool hasElement) = (_entries.Elements.Ids.Count, false);
        for (int nth = 0; nth < _cells.Length; nth++)
            hasElement |= ReadElements(_cells[nth], row, _columns.Slots[nth].Element, needer);
        for (int column = _spillFrom; column < row.Cells.Length; column++)
            _spilled |= ReadElements(_cells[^1], row, column, needer);

        if (_columns.Links)
            CheckLink(row, item, hasElement, isNew: _entries.Elements.Ids.Count > known);
    }

    /// <summary>Null if the row has none, and -1 after a fault.</summary>
    private int? ReadItem(Row row)
    {
        (string id, string profit) = (row[_columns.Item], row[_columns.Profit]);
        if (_columns.Item < 0 || (_columns.Profit < 0 ? id == "" : Marks.IsNull(id) && Marks.IsNull(profit)))
            return null;

        int item = _entries.Items.Add(id, _table, row, _columns.Item);
        _entries.Items.SetValue(item, profit, _table, row, _columns.Profit);
        _sawItem = true;
        return item;
    }

    private bool IsNeeded(Row row)
    {
        bool? mark = _columns.Flag < 0 ? true : Marks.Of(row[_columns.Flag]);
        if (mark is null)
            _entries.Draft.Report(
                _table.PlaceOf(row, _columns.Flag),
                $"Expected 0 or 1, found {Excerpt.Of(row[_columns.Flag])}."
            );
        return mark == true;
    }

    private static bool ReadElements(ElementCells cells, Row row, int column, int item)
    {
        if (cells.IsEmpty(row, column))
            return false;
        cells.Read(row, column, item);
        return true;
    }

    private void CheckLink(Row row, int? item, bool hasElement, bool isNew)
    {
        // A row that ends before its element has lost a field, where an empty cell says that there is none.
        bool endsEarly = row.Cells.Length <= _columns.Slots[0].Element && _table.Sheet.Delimiter is not null;
        if (item is int index && !endsEarly)
            _entries.NoteNeedsStated(index);

        if (item is null && hasElement && _sawItem)
            _itemless ??= row;
        if (_itemless is Row first && (item is not null || (hasElement && !isNew)))
        {
            _itemless = null;
            _entries.Draft.Report(
                _table.PlaceOf(first),
                "The row names no item, which is ambiguous. Fill in the item, "
                    + "or move an element that nothing needs to the top."
            );
        }
    }
}
