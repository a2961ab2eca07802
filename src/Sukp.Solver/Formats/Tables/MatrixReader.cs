using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>
/// Reads a table of marks. Its rows are items, with a column for their profits, and its columns are elements, with a
/// row for their weights; or the other way round, where its first header says so.
/// </summary>
internal sealed class MatrixReader
{
    // Enough rows to tell marks from data. A matrix may be wide, so they are few.
    private const int SampledRows = 300;

    private readonly Table _table;
    private readonly Heading[] _headings;
    private readonly int _idColumn;
    private readonly int _valueColumn;
    private readonly int[] _markColumns;
    private readonly bool _rowsAreItems;
    private readonly bool _orientationIsStated;

    public MatrixReader(Table table)
    {
        (_table, _headings) = (table, table.Headings());
        Row[] sample = [.. table.Rows().Take(SampledRows)];
        _idColumn = Enumerable
            .Range(0, _headings.Length)
            .FirstOrDefault(column => sample.Any(row => row[column] != ""));
        _idColumn = Array.FindIndex(_headings, heading => heading is { Role: Role.Item, Clarity: <= Clarity.Named })
            is >= 0
                and int named
            ? named
            : _idColumn;
        Role[] labels = [.. sample.Select(row => Heading.Of(row[_idColumn], table.Options).Role)];
        Role corner = _headings[_idColumn].Role;
        _rowsAreItems =
            corner == Role.Item
            || (
                corner != Role.Element
                && !labels.Contains(Role.Profit)
                && _headings.ElementAtOrDefault(_idColumn + 1)?.Role != Role.Weight
            );
        _valueColumn = Array.FindIndex(_headings, heading =>
            heading.Role == (_rowsAreItems ? Role.Profit : Role.Weight)
        );
        _orientationIsStated = corner is Role.Item or Role.Element || _valueColumn >= 0 || labels.Contains(CrossRole);

        Row[] body = [.. sample.Where(row => !IsValueRow(row) && !IsAside(row))];
        int[] others =
        [
            .. Enumerable
                .Range(0, _headings.Length)
                .Where(column =>
                    column != _idColumn
                    && column != _valueColumn
                    && _headings[column].Text != ""
                    && !SummaryRows.IsTotal(_headings[column].Text)
                ),
        ];
        _markColumns = Array.FindAll(others, column =>
            body.All(row => Marks.Of(row[column]) is not null || Amounts.LooksLikeOne(row[column]))
        );
        int clean = _markColumns.Count(column => body.All(row => Marks.Of(row[column]) is not null));
        bool namesElements =
            _rowsAreItems
            && _headings.Any(heading =>
                heading is { Role: Role.Element, Clarity: <= Clarity.Named, IsNumbered: false }
            );
        bool hasMark = body.Any(row => _markColumns.Any(column => Marks.Of(row[column]) == true));
        IsLikely =
            hasMark
            && !_headings.Any(heading =>
                heading.Role == Role.AnyOf || (heading.Clarity == Clarity.Verb && corner == Role.Element)
            )
            && !namesElements
            && (body.Length < sample.Length && sample.Any(IsValueRow) ? clean > 0 : clean > 1)
            && 2 * clean > others.Length;
    }

    public bool IsLikely { get; }

    private Role CrossRole => _rowsAreItems ? Role.Weight : Role.Profit;

    public TableReading Read(TableEntries entries)
    {
        (ValuedIds down, ValuedIds across) = _rowsAreItems
            ? (entries.Items, entries.Elements)
            : (entries.Elements, entries.Items);
        if (_valueColumn >= 0)
            down.ExpectValues(_table, _valueColumn, _headings[_valueColumn].Unit);
        int[] crossing = ReadHeader(across, entries);
        foreach (Row row in _table.Rows())
        {
            if (IsValueRow(row))
                ReadValues(row, across, crossing);
            else if (!IsAside(row))
                ReadMarks(row, down, crossing, entries);
            else if (!entries.TryTakeCapacity(_table.Sheet, row))
                entries.Draft.Warn(
                    _table.PlaceOf(row),
                    $"{Excerpt.Of(row.FirstFilled)} was read as a total, and left out."
                );
        }

        return TableReading.Of(_table, "matrix", column => column == _idColumn ? down.Name
            : column == _valueColumn ? down.ValueName
            : _markColumns.Contains(column) ? across.Name
            : null);
    }

    private bool IsValueRow(Row row) =>
        (
            Heading.Of(row[_idColumn], _table.Options).Role == CrossRole
            && row[_valueColumn] == ""
            && (
                _valueColumn >= 0
                || row.Cells.Skip(_idColumn + 1)
                    .All(cell => cell == "" || char.IsAsciiDigit(Amounts.Split(cell).Number[0]))
            )
        ) || (row[_idColumn] == "" && Heading.Of(row[_valueColumn], _table.Options).Role == CrossRole);

    private bool IsAside(Row row) =>
        SummaryRows.IsTotal(row[_idColumn])
        || (SummaryRows.CapacityIn(row) is (string amount, _) && Marks.Of(amount) is null);

    private int[] ReadHeader(ValuedIds across, TableEntries entries)
    {
        if (!_orientationIsStated && !entries.ElementsAreListed)
            entries.Draft.Warn(
                _table.Place,
                "The rows were read as items, and the columns as elements. For the reverse, "
                    + "head the first column 'element'."
            );
        foreach (
            int column in Enumerable
                .Range(0, _headings.Length)
                .Except([_idColumn, _valueColumn, .. _markColumns])
                .Where(column => _headings[column].Text != "")
        )
            entries.Draft.Warn(
                _table.PlaceOf(_table.Header, column),
                "This column was ignored, since it is a total or holds more than marks."
            );
        foreach (
            IGrouping<string, int> twice in _markColumns
                .GroupBy(column => _table.Header[column])
                .Where(same => same.Count() > 1)
        )
            entries.Draft.Report(_table.Place, $"Two columns are named {Excerpt.Of(twice.Key)}. Rename or remove one.");

        int[] crossing = Array.ConvertAll(_markColumns, column =>
            across.Add(_table.Header[column], _table, _table.Header, column)
        );
        Array.ForEach(_rowsAreItems ? [] : crossing, entries.NoteNeedsStated);
        return crossing;
    }

    private void ReadValues(Row row, ValuedIds across, int[] crossing)
    {
        across.ExpectValues(_table, _idColumn, unit: null);
        foreach ((int nth, int column) in _markColumns.Index())
            across.SetValue(crossing[nth], row[column], _table, row, column);
    }

    private void ReadMarks(Row row, ValuedIds down, int[] crossing, TableEntries entries)
    {
        int own = down.Add(row[_idColumn], _table, row, _idColumn);
        down.SetValue(own, row[_valueColumn], _table, row, _valueColumn);
        entries.NoteNeedsStated(_rowsAreItems ? own : -1);
        if (row.Cells.AsSpan(Math.Min(row.Cells.Length, _headings.Length)).ContainsAnyExcept(""))
            entries.Draft.Report(_table.PlaceOf(row), $"Expected {_headings.Length} cells, found {row.Cells.Length}.");

        for (int nth = 0; nth < crossing.Length; nth++)
        {
            bool? mark = Marks.Of(row[_markColumns[nth]]);
            if (mark is null)
                entries.Draft.Report(
                    _table.PlaceOf(row, _markColumns[nth]),
                    $"Expected a mark such as 1 or x, or 0 or nothing, found {Excerpt.Of(row[_markColumns[nth]])}."
                );
            else if (mark.Value)
                entries.AddPair(_rowsAreItems ? own : crossing[nth], _rowsAreItems ? crossing[nth] : own, _table, row);
        }
    }
}
