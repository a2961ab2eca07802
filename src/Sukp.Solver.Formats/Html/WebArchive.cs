using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Html;

/// <summary>MHTML: a web page in a mail's envelope, as Excel saves a "Single File Web Page".</summary>
internal static partial class WebArchive
{
    // The envelope's headers, and the page's own, lie within these.
    private const int SearchedBytes = 1 << 12;

    // The bytes written at a time.
    private const int ChunkLength = 1 << 16;

    /// <summary>From the first tag on, or null for any other file. Later parts' headers stay, as mere text.</summary>
    public static Spool? TryUnwrap(Spool file, InstanceLimits limits)
    {
        string start = Encoding.Latin1.GetString(file.Span[..(int)Math.Min(file.Length, SearchedBytes)]);
        if (!Envelope().IsMatch(start) || FirstTag().Match(start) is not { Success: true } tag)
            return null;

        Spool page = new(limits);
        if (start.AsSpan(0, tag.Index).Contains("quoted-printable", StringComparison.OrdinalIgnoreCase))
            Unquote(file.Span[tag.Index..], page);
        else
            page.Append(file.Span[tag.Index..], limited: false);
        return page;
    }

    /// <summary>An equals sign stands before a byte in hexadecimal, or before a line end that is none.</summary>
    private static void Unquote(ReadOnlySpan<byte> rest, Spool page)
    {
        ArrayBufferWriter<byte> chunk = new();
        while (!rest.IsEmpty)
        {
            int length = rest[..Math.Min(rest.Length, ChunkLength)].IndexOf((byte)'=');
            if (rest.StartsWith("=\n"u8) || rest.StartsWith("=\r\n"u8))
            {
                length = rest.IndexOf((byte)'\n') + 1;
            }
            else if (
                rest is [(byte)'=', _, _, ..]
                && byte.TryParse(rest[1..3], NumberStyles.AllowHexSpecifier, null, out byte quoted)
            )
            {
                chunk.Write([quoted]);
                length = 3;
            }
            else
            {
                length = length < 0 ? Math.Min(rest.Length, ChunkLength) : Math.Max(length, 1);
                chunk.Write(rest[..length]);
            }

            rest = rest[length..];
            if (chunk.WrittenCount >= ChunkLength || rest.IsEmpty)
            {
                page.Append(chunk.WrittenSpan, limited: false);
                chunk.ResetWrittenCount();
            }
        }
    }

    [GeneratedRegex(@"\A(\u00ef\u00bb\u00bf)?([\w-]+:.*\n([ \t].*\n)*)*MIME-Version:", RegexOptions.IgnoreCase)]
    private static partial Regex Envelope();

    [GeneratedRegex(@"(?<=\n\s*)<(!doctype|html)", RegexOptions.IgnoreCase)]
    private static partial Regex FirstTag();
}
