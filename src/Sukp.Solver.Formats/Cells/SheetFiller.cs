namespace Sukp.Solver.Formats.Cells;

/// <summary>
/// Fills a sheet from a grid whose rows come in order, whatever its container. Only cells with something in them
/// count against the limits. Lines count from 1, and columns from 0.
/// </summary>
internal sealed class SheetFiller(Sheet sheet, SheetCollector file)
{
    /// <summary>The columns of a worksheet.</summary>
    public const int MaxColumns = 1 << 14;

    /// <summary>In characters. A row is held in memory whole.</summary>
    public const int MaxRowLength = 1 << 22;

    // Comments are held in memory. Their start is enough to ask about them.
    private const int MaxComments = 10_000;
    private const int MaxCommentLength = 500;

    private readonly List<Cell> _cells = [];
    private readonly List<(int First, int Last, long LastLine)> _startingMerges = [];
    private readonly List<(int First, int Last, long LastLine)> _covers = [];
    private readonly Dictionary<int, (int Last, long LastLine, Cell Cell)> _openMerges = [];
    private readonly List<(long First, long Count)> _hiddenColumns = [];
    private readonly List<(int First, int Last)> _totals = [];
    private long _rowLength;
    private int _widest;

    public Sheet Sheet => sheet;

    /// <summary>The row that is being filled.</summary>
    public long Line { get; private set; } = 1;

    public void Set(long column, Cell cell, long repeats = 1)
    {
        if (cell.Text == "")
            return;
        if (column + repeats > MaxColumns || (_rowLength += cell.Text.Length * repeats) > MaxRowLength)
            throw new LimitExceededException(
                sheet.Name!,
                $"Row {Line} is over the limit of {MaxColumns:N0} columns, or of {MaxRowLength:N0} characters in a row."
            );

        while (_cells.Count < column + repeats)
            _cells.Add(Cell.Empty);
        for (int at = (int)column; at < column + repeats; at++)
            _cells[at] = cell;
        if (cell.LostStruckText || cell.IsShownScaled)
            file.NoteOn(cell, $"{sheet.Name}, cell {CellAddress.Of(Line, (int)column)}");
    }

    /// <summary>For a range that starts in this row, once its cell is set. Each of its rows shows that cell alone.</summary>
    public void Merge(long column, long columns, long rows)
    {
        if (column < 0)
            throw new InvalidDataException("No such column.");
        if ((columns > 1 || rows > 1) && column < MaxColumns)
            _startingMerges.Add(((int)column, (int)Math.Min(column + columns, MaxColumns) - 1, Line + rows - 1));
        if (_startingMerges.Count > MaxColumns)
            throw new InvalidDataException("Merged ranges overlap.");
    }

    /// <summary>For columns of this row.</summary>
    public void DeclareTotals(int first, int last) => _totals.Add((first, last));

    public void Comment(long line, long column, string text)
    {
        if (text.Trim() is [_, ..] comment && sheet.Comments.Count < MaxComments)
            sheet.Comments[((int)line, (int)column)] = comment[..Math.Min(comment.Length, MaxCommentLength)];
    }

    /// <summary>For empty cells that take work all the same.</summary>
    public void CountCovered(int cells) => file.Count(sheet, Line, cells, characters: 0);

    public void HideColumns(long first, long count)
    {
        if (_hiddenColumns.Count < MaxColumns)
            _hiddenColumns.Add((first, count));
    }

    /// <summary>Passes over the rows that a file leaves out.</summary>
    public void SkipTo(long line)
    {
        if (line < Line)
            throw new InvalidDataException("The rows are out of order.");
        EndRow(isHidden: false, line - Line);
    }

    public void EndRow(bool isHidden, long repeats = 1)
    {
        foreach ((int first, int last, long lastLine) in _startingMerges)
        {
            _covers.Add((first, last, lastLine));
            if (first < _cells.Count && _cells[first].Text != "")
                _openMerges[first] = (last, lastLine, _cells[first]);
        }

        if (_covers.Count > 0 && _cells.Count > 0)
            EmptyCoveredCells();

        long end = Line + repeats;
        for (; Line < end && (_cells.Count > 0 || _openMerges.Count > 0); Line++)
            AddRow(isHidden);
        if (Line < end)
            sheet.AddBlank();

        (Line, _rowLength) = (end, 0);
        _cells.Clear();
        _startingMerges.Clear();
        _totals.Clear();
    }

    /// <summary>Hidden columns often run to the sheet's edge. Only those up to its last cell are kept.</summary>
    public void Finish()
    {
        long next = 0;
        foreach ((long first, long count) in _hiddenColumns.Order())
        {
            for (next = Math.Max(next, first); next < Math.Min(first + count, _widest); next++)
                sheet.HiddenColumns.Add((int)next);
        }
    }

    /// <summary>What a merge covers may still hold a value, which nobody sees.</summary>
    private void EmptyCoveredCells()
    {
        _covers.RemoveAll(cover => cover.LastLine < Line);
        foreach ((int first, int last, _) in _covers)
        {
            int end = Math.Min(last + 1, _cells.Count);
            CountCovered(Math.Max(1, end - first));
            for (int column = first; column < end; column++)
                _cells[column] = Cell.Empty;
        }
    }

    private void AddRow(bool isHidden)
    {
        int width = _cells.Count;
        foreach (int column in _openMerges.Keys)
            width = Math.Max(width, column + 1);
        _widest = Math.Max(_widest, width);

        (string[] texts, bool[] exact) = (new string[width], new bool[width]);
        List<int>? struckOut = null;
        List<(int, int)>? merges = null;
        long length = 0;
        for (int column = 0; column < width; column++)
        {
            Cell cell = column < _cells.Count ? _cells[column] : Cell.Empty;
            if (
                _openMerges.Count > 0
                && _openMerges.TryGetValue(column, out (int Last, long LastLine, Cell Cell) merge)
            )
            {
                cell = merge.Cell;
                if (merge.Last > column)
                    (merges ??= []).Add((column, merge.Last));
                if (merge.LastLine <= Line)
                    _openMerges.Remove(column);
            }

            (texts[column], exact[column]) = (cell.Text, cell.IsExact);
            length += cell.Text.Length;
            if (cell.IsStruckOut)
                (struckOut ??= []).Add(column);
        }

        file.Count(sheet, Line, width, length);
        sheet.Add(
            new Row((int)Line, texts)
            {
                Exact = exact,
                IsHidden = isHidden,
                Totals = _totals is [] ? null : [.. _totals],
                StruckOut = struckOut?.ToArray(),
                Merges = merges?.ToArray(),
            }
        );
    }
}
