namespace Sukp.Solver.Formats.Cells;

/// <summary>What one cell shows, on its way into a <see cref="Row"/>.</summary>
/// <param name="Text">Trimmed.</param>
/// <param name="IsExact">Whether it is an invariant number, perhaps with a unit beside it.</param>
internal readonly record struct Cell(string Text, bool IsExact = false)
{
    public static Cell Empty => new("");

    public static Cell Uncomputed => new(CellError.Uncomputed);

    /// <summary>Whether all of its text is struck out.</summary>
    public bool IsStruckOut { get; init; }

    /// <summary>Whether a part was struck out, and is missing from the text.</summary>
    public bool LostStruckText { get; init; }

    /// <summary>Whether its format shows thousands or millions, where the text has the whole number.</summary>
    public bool IsShownScaled { get; init; }

    public static Cell Of(bool truth) => new(truth ? "TRUE" : "FALSE");
}
