namespace Sukp.Solver.Formats.Cells;

/// <summary>A row with something in it. Its cells are trimmed, and say what a person sees in them.</summary>
internal sealed class Row(int line, string[] cells)
{
    public int Line => line;

    public string[] Cells => cells;

    /// <summary>
    /// Which cells their file holds as numbers, which no locale affects. A unit may stand beside one. Null in text.
    /// </summary>
    public bool[]? Exact { get; set; }

    /// <summary>Whether it has no line end, as the last row of a file that was cut short has not.</summary>
    public bool IsOpenEnded { get; set; }

    /// <summary>Hidden, filtered out or folded away.</summary>
    public bool IsHidden { get; set; }

    /// <summary>The ranges of columns that its file declares a table's totals row or tfoot. Null where there are none.</summary>
    public (int First, int Last)[]? Totals { get; set; }

    /// <summary>The columns whose whole text is struck out. Null where there are none.</summary>
    public int[]? StruckOut { get; set; }

    /// <summary>Cells that are merged across columns. Only the first has the text. Null where there are none.</summary>
    public (int First, int Last)[]? Merges { get; set; }

    public int FilledCount => cells.Length - cells.AsSpan().Count("");

    public string FirstFilled => Array.Find(cells, cell => cell != "") ?? "";

    /// <summary>Empty beyond the row's end, and for the column -1.</summary>
    public string this[int column] => (uint)column < cells.Length ? cells[column] : "";

    /// <summary>By column, since a longer table may stand beside the one that ends here.</summary>
    public bool IsTotal(int column)
    {
        foreach ((int first, int last) in Totals ?? [])
        {
            if (first <= column && column <= last)
                return true;
        }

        return false;
    }

    public bool IsExact(int column) => Exact is not null && (uint)column < Exact.Length && Exact[column];

    /// <summary>Whether it is more than its text.</summary>
    public bool IsMarked =>
        IsOpenEnded || IsHidden || Totals is not null || StruckOut is not null || Merges is not null;

    /// <summary>With nothing outside these columns.</summary>
    public Row Within(int first, int end) =>
        new(line, [.. cells.Take(end).Select((cell, column) => column < first ? "" : cell)])
        {
            Exact = Exact,
            IsHidden = IsHidden,
            Totals = Totals,
            StruckOut = StruckOut,
            Merges = Merges,
        };

    public override string ToString() => string.Join(", ", cells.Where(cell => cell != ""));
}
