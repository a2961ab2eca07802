using System.Runtime.InteropServices;

namespace Sukp.Solver.Formats.Cells;

/// <summary>
/// The rows of one file or worksheet that have something in them, counted from 0. A cell is the code of its text.
/// </summary>
/// <param name="name">How messages name it, or null where it is the only one.</param>
/// <param name="rowWord">What its file calls a row.</param>
/// <param name="texts">The texts of the whole upload.</param>
/// <param name="cancellation">Ends the work on it.</param>
internal sealed class Sheet(string? name, string rowWord, Texts texts, CancellationToken cancellation)
{
    // Each is twice a code, and one more for a cell that its file holds as a number.
    private readonly List<int> _cells = [];
    private readonly List<int> _ends = [0];

    // Each is negative where a blank row comes before it.
    private readonly List<int> _lines = [];
    private readonly Dictionary<int, Row> _marked = [];
    private string[] _above = [];
    private bool _afterBlank;

    public string? Name => name;

    public Texts Texts => texts;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The worksheet's own name, or that of the full one that it continues.</summary>
    public string? Tab { get; init; }

    /// <summary>What separates its cells, in text.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The columns that a person does not see.</summary>
    public HashSet<int> HiddenColumns { get; private init; } = [];

    /// <summary>The comments on its cells, by a row's line and a column from 0.</summary>
    public Dictionary<(int Line, int Column), string> Comments { get; private init; } = [];

    public int RowCount => _lines.Count;

    public IEnumerable<Row> Rows => Enumerable.Range(0, RowCount).Select(RowAt);

    /// <summary>Empty beyond the row's end.</summary>
    public string this[int row, int column] => texts[CodeAt(row, column)];

    public int CodeAt(int row, int column) => CellAt(row, column) >> 1;

    public bool IsExact(int row, int column) => (CellAt(row, column) & 1) == 1;

    public bool IsAmount(int row, int column) => texts.IsAmount(CodeAt(row, column));

    public int WidthOf(int row) => _ends[row + 1] - _ends[row];

    public int FilledCount(int row) => WidthOf(row) - CellsOf(row).Count(0);

    public int FirstFilled(int row) => CellsOf(row).IndexOfAnyExcept(0);

    public int LastFilled(int row) => CellsOf(row).LastIndexOfAnyExcept(0);

    public int LineOf(int row) => Math.Abs(_lines[row]);

    public bool FollowsBlank(int row) => _lines[row] < 0;

    /// <summary>The row, if it is hidden, struck out, merged or otherwise more than its text.</summary>
    public Row? MarkedAt(int row) => _marked.Count == 0 ? null : _marked.GetValueOrDefault(row);

    public Row RowAt(int row) =>
        MarkedAt(row)
        ?? new(LineOf(row), [.. Enumerable.Range(0, WidthOf(row)).Select(column => this[row, column])])
        {
            Exact = [.. Enumerable.Range(0, WidthOf(row)).Select(column => IsExact(row, column))],
        };

    public string PlaceOf(int line) => name is null ? $"{rowWord} {line}" : $"{name}, {rowWord} {line}";

    /// <summary>Growing by steps would leave as much again for the collector.</summary>
    public void Expect(int rows, int cells)
    {
        _cells.EnsureCapacity(cells);
        _ends.EnsureCapacity(rows + 1);
        _lines.EnsureCapacity(rows);
    }

    public void AddBlank() => _afterBlank = true;

    public void Add(Row row)
    {
        cancellation.ThrowIfCancellationRequested();
        if (row.FilledCount == 0)
        {
            AddBlank();
            return;
        }

        for (int column = 0; column < row.Cells.Length; column++)
        {
            // A table of pairs repeats most cells of the row above.
            bool repeats = column < _above.Length && _above[column] == row[column];
            int code = repeats ? CodeAt(RowCount - 1, column) : texts.Add(row[column]);
            _cells.Add((2 * code) + (code != 0 && row.IsExact(column) ? 1 : 0));
        }

        if (row.IsMarked)
            _marked[RowCount] = row;
        _ends.Add(_cells.Count);
        _lines.Add(_afterBlank ? -row.Line : row.Line);
        (_above, _afterBlank) = (row.Cells, false);
    }

    /// <summary>Another sheet of the same name, for a table that is cut out of this one, or turned.</summary>
    public Sheet With(IEnumerable<Row> rows, bool isTurned = false)
    {
        Sheet part = new(name, isTurned ? "column" : rowWord, texts, cancellation)
        {
            Tab = Tab,
            HiddenColumns = isTurned ? [] : HiddenColumns,
            Comments = isTurned ? [] : Comments,
        };
        foreach (Row row in rows)
            part.Add(row);
        return part;
    }

    private int CellAt(int row, int column) => (uint)column < WidthOf(row) ? _cells[_ends[row] + column] : 0;

    private ReadOnlySpan<int> CellsOf(int row) => CollectionsMarshal.AsSpan(_cells).Slice(_ends[row], WidthOf(row));
}
