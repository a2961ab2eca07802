using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>Looks through a workbook's zip for what would exhaust its reader, which trusts its input.</summary>
internal static partial class WorkbookGuard
{
    // Far more files than a real workbook has in its zip.
    private const int MaxParts = 10_000;

    // The bytes scanned at a time.
    private const int ChunkLength = 1 << 16;

    // The workbook reader holds a row, and every open tag, in memory.
    private const int MaxRowBytes = 4 << 20;
    private const int MaxDepth = 100_000;

    // Sheets are streamed. Shared text is held in memory, and styles take many times their size there.
    private const int SharedTextShare = 4;
    private const int OtherPartShare = 16;

    public static void Check(Stream file, string place, ReadOptions options)
    {
        InstanceLimits limits = options.Limits;
        using ZipArchive zip = new(file, ZipArchiveMode.Read, leaveOpen: true);
        if (zip.Entries.Count > MaxParts)
            throw new LimitExceededException(place, $"The workbook is over the limit of {MaxParts:N0} parts.");
        if (zip.Entries.Sum(entry => (double)entry.Length) > limits.MaxBodyBytes)
            throw limits.TooManyBytes(place);
        if (!zip.Entries.Any(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
            throw new InvalidInputException(
                place,
                "This is a zip archive, but no .xlsx workbook. Save it as .xlsx, or send the files themselves."
            );

        foreach (ZipArchiveEntry part in zip.Entries.Where(entry => XmlName().IsMatch(entry.Name)))
        {
            if (Scan(part, place, limits) is string cell)
                options.OnWarning?.Invoke(
                    $"{place}: The cell {cell} of {Excerpt.Of(Path.GetFileNameWithoutExtension(part.Name))} has an "
                        + "error, or a formula with no saved value. Such cells were read as empty."
                );
        }
    }

    public static void CheckRange(long rows, long columns, string place, InstanceLimits limits)
    {
        if ((double)rows * columns > limits.MaxCells || rows > SheetWriter.MaxRows)
            throw limits.TooManyCells(place, rows, columns);
    }

    /// <summary>Returns the first cell that the reader would take for empty, though it is not.</summary>
    private static string? Scan(ZipArchiveEntry part, string place, InstanceLimits limits)
    {
        bool isText = part.Name.Contains("sharedStrings", StringComparison.OrdinalIgnoreCase);
        bool isRead =
            isText || part.Name.ToLowerInvariant() is "styles.xml" or "workbook.xml" or [.., 'r', 'e', 'l', 's'];
        long allowed = Math.Max(1 << 20, limits.MaxBodyBytes / (isText ? SharedTextShare : OtherPartShare));
        if (isRead && part.Length > allowed)
            throw new LimitExceededException(
                place,
                $"Its part {Excerpt.Of(part.Name)} is over the limit of {allowed:N0} bytes, a share of MaxBodyBytes."
            );

        bool hasRows = isText || part.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase);
        using Stream xml = part.Open();
        byte[] buffer = new byte[ChunkLength];
        (long depth, long sinceRow) = (0, 0);
        string? valueless = null;
        for (
            bool first = true;
            xml.ReadAtLeast(buffer, ChunkLength, throwOnEndOfStream: false) is > 0 and int read;
            first = false
        )
        {
            ReadOnlySpan<byte> chunk = buffer.AsSpan(0, read);
            if (first)
                CheckStart(Encoding.UTF8.GetString(chunk), place, limits);

            if (valueless is null && hasRows && (chunk.IndexOf("t=\"e\""u8) >= 0 || chunk.IndexOf("</f>"u8) >= 0))
                valueless = Valueless().Match(Encoding.UTF8.GetString(chunk)) is { Success: true } cell
                    ? cell.Groups[1].Value
                    : null;

            depth += chunk.Count((byte)'<') - (2 * chunk.Count("</"u8)) - chunk.Count("/>"u8);
            bool starts =
                chunk.IndexOf("row "u8) >= 0
                || chunk.IndexOf("row>"u8) >= 0
                || chunk.IndexOf("si>"u8) >= 0
                || chunk.IndexOf(" ref="u8) >= 0;
            sinceRow = starts || !hasRows ? 0 : sinceRow + read;
            if (depth > MaxDepth || sinceRow > MaxRowBytes)
                throw new LimitExceededException(
                    place,
                    $"The workbook is over the limit of {MaxRowBytes:N0} bytes in a row, or of {MaxDepth:N0} levels."
                );
        }

        return valueless;
    }

    private static void CheckStart(string xml, string place, InstanceLimits limits)
    {
        if (xml.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase))
            throw new InvalidInputException(
                place,
                "The workbook declares XML entities, and the limit on those is none. "
                    + "Save it again from a spreadsheet program."
            );

        if (Dimension().Match(xml) is { Success: true } range)
        {
            long columns = range.Groups["column"].Value.Aggregate(0L, (sum, letter) => (26 * sum) + letter - 'A' + 1);
            CheckRange(long.Parse(range.Groups["row"].ValueSpan, provider: null), columns, place, limits);
        }
    }

    [GeneratedRegex(@"\.(xml|rels)\z", RegexOptions.IgnoreCase)]
    private static partial Regex XmlName();

    [GeneratedRegex("dimension ref=\"[A-Z0-9]+:(?<column>[A-Z]{1,8})(?<row>[0-9]{1,18})")]
    private static partial Regex Dimension();

    [GeneratedRegex(
        """<c r="(\w{1,12})"([^<>]*t="e"|(?![^<>]*t="str")[^<>]*><f[^<>]*>[^<]*</f>(<v ?/>|<v></v>)?</c>)"""
    )]
    private static partial Regex Valueless();
}
