using System.Buffers;

namespace Sukp.Solver.Formats.Csv;

/// <summary>Text in a CSV cell: never a formula to a spreadsheet, and the same text when read back.</summary>
internal static class CsvCell
{
    private const char Apostrophe = '\'';

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static string Write(string text)
    {
        text = Fence(text);
        if (!text.StartsWith(Apostrophe) && LooksLikeFormula(text))
            text = Apostrophe + text;
        return !text.AsSpan().ContainsAny(NeedQuotes)
            ? text
            : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>Reading trims cells, so apostrophes fence in the spaces that belong to the text.</summary>
    public static string Fence(string text)
    {
        if (IsPadded(text) || IsFenced(text))
            text = Apostrophe + text + Apostrophe;
        return text.StartsWith(Apostrophe) && LooksLikeFormula(text) ? Apostrophe + text : text;
    }

    /// <summary>Takes a trimmed cell without its CSV quotes.</summary>
    public static string Read(string cell)
    {
        if (!cell.StartsWith(Apostrophe))
            return cell;
        if (LooksLikeFormula(cell))
            cell = cell[1..];
        return IsFenced(cell) ? cell[1..^1] : cell;
    }

    private static bool LooksLikeFormula(ReadOnlySpan<char> text) =>
        text.TrimStart(Apostrophe) is ['=' or '+' or '-' or '@', ..];

    private static bool IsPadded(ReadOnlySpan<char> text) => text.Trim().Length != text.Length;

    private static bool IsFenced(ReadOnlySpan<char> text)
    {
        while (text is [Apostrophe, _, .., Apostrophe])
        {
            text = text[1..^1];
            if (IsPadded(text))
                return true;
        }

        return false;
    }
}
