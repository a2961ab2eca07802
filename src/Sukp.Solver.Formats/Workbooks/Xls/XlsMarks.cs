using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Xls;

/// <summary>One sheet's errors, struck-out cells and hidden rows, in a byte for each cell.</summary>
internal sealed class XlsMarks
{
    /// <summary>Beside the format's own codes for errors.</summary>
    public const byte Uncomputed = 0x3f;

    // The format's limit.
    private const int MaxColumns = 256;

    // A mark is these flags, and an error's code in the bits below them.
    private const byte IsStruck = 0x80;
    private const byte IsError = 0x40;

    private readonly Dictionary<int, byte[]> _rows = [];

    public HashSet<int> HiddenRows { get; } = [];

    public void StrikeOut(int row, int column) => Add(row, column, IsStruck);

    public void SetError(int row, int column, byte code) => Add(row, column, IsError | (code & (IsError - 1)));

    public bool IsStruckOut(int row, int column) => (At(row, column) & IsStruck) != 0;

    public Cell? ErrorAt(int row, int column) =>
        (At(row, column) & IsError) == 0
            ? null
            : CellError.Of(
                (At(row, column) & (IsError - 1)) switch
                {
                    0x00 => "#NULL!",
                    0x07 => "#DIV/0!",
                    0x0f => "#VALUE!",
                    0x17 => "#REF!",
                    0x1d => "#NAME?",
                    0x24 => "#NUM!",
                    Uncomputed => CellError.Uncomputed,
                    _ => "#N/A",
                }
            );

    private byte At(int row, int column) =>
        column < MaxColumns && _rows.TryGetValue(row, out byte[]? marks) ? marks[column] : default;

    private void Add(int row, int column, int mark)
    {
        if (column < MaxColumns)
            (_rows.GetValueOrDefault(row) ?? (_rows[row] = new byte[MaxColumns]))[column] |= (byte)mark;
    }
}
