namespace Sukp.Solver.Formats.Cells;

/// <summary>What a cell shows in place of a value. It is never a number, a mark or an empty cell.</summary>
internal static class CellError
{
    /// <summary>Stands for a formula whose result was never computed.</summary>
    public const string Uncomputed = "#UNCOMPUTED!";

    public static bool Is(string cell) => cell is Uncomputed or "#N/A" or "#REF!" or "#VALUE!" or "#NAME?" or "#DIV/0!";

    /// <summary>Null if the cell is no error, and otherwise what to do about it.</summary>
    public static string? Fault(string cell) =>
        cell == Uncomputed ? "The formula was never computed. Open the workbook in a spreadsheet, and save it."
        : Is(cell) ? $"The cell shows the error {cell}. Mend its formula."
        : null;
}
