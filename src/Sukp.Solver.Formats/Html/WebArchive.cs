using System.Text;
using System.Text.RegularExpressions;
using MimeKit;

namespace Sukp.Solver.Formats.Html;

/// <summary>MHTML: web pages in a mail's envelope, as Excel saves a "Single File Web Page".</summary>
internal static partial class WebArchive
{
    // The envelope's headers lie within these.
    private const int SearchedBytes = 1 << 12;

    /// <summary>Its pages and style sheets as one page, still in their encoding. Null for any other file.</summary>
    public static Spool? TryUnwrap(Spool file, string place, InstanceLimits limits)
    {
        ReadOnlySpan<byte> start = file.Span[..(int)Math.Min(file.Length, SearchedBytes)];
        if (!Envelope().IsMatch(Encoding.Latin1.GetString(start)))
            return null;

        Markup.CheckSize(file.Length, place);
        byte[] joined = Join(file.Rewind(start.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0), place);
        Spool page = new(limits);
        page.Append(joined, limited: false);
        return page;
    }

    private static byte[] Join(Stream file, string place)
    {
        try
        {
            using MimeEntity archive = MimeEntity.Load(file);
            using MimeMessage message = new() { Body = archive };
            using MemoryStream page = new();
            List<TextPart> parts = [.. message.BodyParts.OfType<TextPart>()];
            foreach (TextPart part in parts.Where(part => part.IsHtml || part == archive))
            {
                // Without a body before it, the frames that Excel starts with would end the page.
                string? charset = part.ContentType.Charset;
                page.Write(
                    Encoding.ASCII.GetBytes(
                        charset is null or "us-ascii" ? "<body>" : $"<meta charset={charset}><body>"
                    )
                );
                part.Content?.DecodeTo(page);
            }

            foreach (TextPart part in parts.Where(part => part.ContentType.IsMimeType("text", "css")))
                page.Write(Encoding.ASCII.GetBytes($"<style>{part.GetText(Encoding.Latin1)}</style>"));
            return page.ToArray();
        }
        catch (FormatException)
        {
            throw new InvalidInputException(place, "The web archive is damaged. Export its tables as .xlsx or CSV.");
        }
    }

    [GeneratedRegex(@"\A(\u00ef\u00bb\u00bf)?([\w-]+:.*\n([ \t].*\n)*)*MIME-Version:", RegexOptions.IgnoreCase)]
    private static partial Regex Envelope();
}
