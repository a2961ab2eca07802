namespace Sukp.Solver.Formats.Cells;

/// <summary>The part of a cell's style that changes what it says.</summary>
internal sealed record CellStyle(NumberFormat Format, bool IsStruckOut)
{
    /// <summary>Twice what Excel allows in a workbook. Styles are held in memory.</summary>
    public const int MaxCount = 1 << 17;

    public static CellStyle Plain { get; } = new(NumberFormat.General, IsStruckOut: false);
}
