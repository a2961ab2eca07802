using System.Buffers;

namespace Sukp.Solver.Formats.Csv;

/// <summary>Keeps the text inside quoted cells from deciding a file's format or its delimiter.</summary>
internal static class QuotedCells
{
    /// <summary>A file's header, its first rule or its first fence must start within these.</summary>
    public const int SearchedBytes = 1 << 16;

    // A quoted cell that starts within the searched bytes is followed so far, which is the limit on a row.
    private const int MaxCellBytes = 1 << 20;

    private static readonly SearchValues<byte> Boundaries = SearchValues.Create(",;\t|\r\n"u8);

    /// <summary>The start of the text, with spaces for the delimiters and line ends within quoted cells.</summary>
    public static byte[] MaskedStart(ReadOnlySpan<byte> text)
    {
        byte[] masked = text[..Math.Min(text.Length, SearchedBytes)].ToArray();
        text = text[..Math.Min(text.Length, SearchedBytes + MaxCellBytes)];
        bool startsCell = true;
        for (int at = 0; at < masked.Length; at++)
        {
            if (startsCell && text[at] == '"' && LengthOfQuoted(text[at..]) is int length)
            {
                masked.AsSpan(at, Math.Min(length, masked.Length - at)).ReplaceAny(Boundaries, (byte)' ');
                at += length - 1;
            }

            startsCell = Boundaries.Contains(text[at]) || (startsCell && text[at] == ' ');
        }

        return masked;
    }

    /// <summary>Null unless the closing quote ends a cell, so that a stray quote in a title hides nothing.</summary>
    private static int? LengthOfQuoted(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (text[length..] is [(byte)'"', ..])
        {
            int close = text[(length + 1)..].IndexOf((byte)'"');
            if (close < 0)
                return null;
            length += close + 2;
        }

        return text[length..].TrimStart((byte)' ') is [byte next, ..] && !Boundaries.Contains(next) ? null : length;
    }
}
