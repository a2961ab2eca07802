namespace Sukp.Solver.Formats;

/// <summary>Refuses the files that are neither text nor a workbook.</summary>
internal static class ForeignFormats
{
    // A binary header has zero bytes within these.
    private const int SearchedBytes = 512;

    public static void Refuse(ReadOnlySpan<byte> file, string place)
    {
        ReadOnlySpan<byte> start = file[..Math.Min(file.Length, SearchedBytes)].TrimEnd((byte)0);

        // UTF-16 and UTF-32 have zero bytes too.
        bool isWide = start is [0xff, 0xfe, ..] or [0xfe, 0xff, ..] or [0, ..] or [_, 0, ..];
        if (start.StartsWith("%PDF-"u8) || start.StartsWith("{\\rtf"u8) || (!isWide && start.IndexOf("\0\0"u8) >= 0))
            throw Refusal(place);
    }

    public static InvalidInputException Refusal(string place) =>
        new(
            place,
            "This kind of file is not read: it may be a PDF, an image, a document, a database, an archive or .xlsb. "
                + "Send its tables as .xlsx or CSV."
        );
}
