namespace Sukp.Solver.Formats.Cells;

/// <summary>Addresses such as B7, which is line 7 and column 1.</summary>
internal static class CellAddress
{
    // The last column is XFD.
    private const int MaxLetters = 3;

    public static string Of(long line, int column) => $"{Letters(column)}{line}";

    public static int ColumnOf(ReadOnlySpan<char> address)
    {
        (int column, int letters) = (0, 0);
        for (; letters < address.Length && char.IsAsciiLetter(address[letters]); letters++)
            column = (26 * column) + char.ToUpperInvariant(address[letters]) - 'A' + 1;
        return letters is > 0 and <= MaxLetters ? column - 1 : throw new InvalidDataException("No such column.");
    }

    public static int LineOf(ReadOnlySpan<char> address) =>
        address.IndexOfAnyInRange('0', '9') is >= 0 and int at && int.TryParse(address[at..], out int line)
            ? line
            : throw new InvalidDataException("No such row.");

    private static string Letters(int column) =>
        column < 0 ? "" : Letters((column / 26) - 1) + (char)('A' + (column % 26));
}
