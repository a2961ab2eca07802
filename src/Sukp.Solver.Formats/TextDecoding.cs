using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Sukp.Solver.Formats;

/// <summary>Brings a file to UTF-8, which is all that the readers know.</summary>
internal static partial class TextDecoding
{
    // HTML and XML declare their encoding within these.
    private const int DeclarationBytes = 1 << 12;
    private const int SampleBytes = 40;

    private static readonly SearchValues<byte> CellEnds = SearchValues.Create(",;\t|\"\n"u8);

    private static readonly (string Name, string Script)[] CodePages =
    [
        ("windows-1252", "Western European"),
        ("windows-1250", "Central European"),
        ("windows-1251", "Cyrillic"),
        ("windows-1254", "Turkish"),
        ("windows-1253", "Greek"),
        ("shift_jis", "Japanese"),
        ("gb18030", "Simplified Chinese"),
        ("big5", "Traditional Chinese"),
        ("euc-kr", "Korean"),
        ("macintosh", "Mac"),
    ];

    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The content as UTF-8, or null if it is that already. A byte-order mark goes before all else.</summary>
    public static Spool? TryTranscode(Spool raw, Source source)
    {
        Encoding? named = source.Said.Encoding is string name ? Find(name) : null;
        bool isMarked =
            raw.Span is [0xef, 0xbb, 0xbf, ..] or [0xff, 0xfe, ..] or [0xfe, 0xff, ..] or [0, 0, 0xfe, 0xff, ..];
        bool isWide = raw.Span[..(int)Math.Min(raw.Length, 4)].Contains((byte)0);
        if (
            Utf8.IsValid(raw.Span)
            && (isMarked || (named?.CodePage == Encoding.UTF8.CodePage) || (named is null && !isWide))
        )
            return null;

        Encoding encoding = named ?? (isMarked ? Find("utf-8") : Declared(raw.Span) ?? Ask(raw.Span, isWide, source));
        using StreamReader marks = new(raw.Rewind(), encoding, leaveOpen: true);
        Spool utf8 = new(3 * source.Options.Limits.MaxBodyBytes, () => source.Options.Limits.TooManyBytes("body"));
        try
        {
            marks.Peek();
            encoding = Find(marks.CurrentEncoding.WebName);
            using Stream text = Encoding.CreateTranscodingStream(
                raw.Rewind(),
                encoding,
                Encoding.UTF8,
                leaveOpen: true
            );
            utf8.Fill(text);
            return utf8;
        }
        catch (Exception fault)
        {
            utf8.Dispose();
            if (fault is not DecoderFallbackException)
                throw;
            throw new InvalidInputException(
                encoding is UTF8Encoding ? TextPlace.Of(raw.Span, FirstInvalid(raw.Span)) : "file",
                $"The file is cut short, or is not valid {encoding.WebName.ToUpperInvariant()}. Save it as UTF-8, "
                    + "or name its code page in the option 'encoding'."
            );
        }
    }

    /// <summary>Without byte-order marks, and without the end-of-file marks that old tools append.</summary>
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> utf8)
    {
        while (utf8.StartsWith(Encoding.UTF8.Preamble))
            utf8 = utf8[Encoding.UTF8.Preamble.Length..];
        return utf8[..(utf8.LastIndexOfAnyExcept((byte)0, (byte)0x1a) + 1)];
    }

    private static Encoding Ask(ReadOnlySpan<byte> bytes, bool isWide, Source source)
    {
        int fault = isWide ? 0 : FirstInvalid(bytes);
        int start = Math.Max(bytes[..fault].LastIndexOfAny(CellEnds) + 1, fault - (SampleBytes / 2));
        byte[] sample = bytes.Slice(start, Math.Min(SampleBytes, bytes.Length - start)).ToArray();
        string Shown(string name) => Excerpt.Of(Encoding.GetEncoding(name).GetString(sample).Split('\r', '\n')[0]);

        (string Name, string Script)[] likely = isWide ? [("utf-16", "Unicode"), ("utf-16be", "Unicode")] : CodePages;
        return Find(
            source.Doubts.Ask(
                new(DoubtCode.Encoding, TextPlace.Of(bytes, fault)),
                "The file is not UTF-8. Which of these looks right? For another code page, set the option 'encoding'.",
                likely.Select(page => (page.Name, $"{Shown(page.Name)}: {page.Script}, {page.Name}", page.Name))
            )
        );
    }

    /// <summary>What HTML or XML says of itself. Browsers take Latin-1 and ASCII for windows-1252.</summary>
    private static Encoding? Declared(ReadOnlySpan<byte> bytes)
    {
        string start = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, DeclarationBytes)]);
        string name = Declaration().Match(start).Groups["name"].Value.ToLowerInvariant();
        return name is "iso-8859-1" or "latin1" or "us-ascii" ? Find("windows-1252")
            : CodePagesEncodingProvider.Instance.GetEncoding(name) is null ? null
            : Find(name);
    }

    [GeneratedRegex(
        """\A(?=\s*<)[\s\S]*?(<meta[^<>]*charset|<\?xml[^<>]*encoding)\s*=\s*["']?(?<name>[\w-]+)""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Declaration();

    private static int FirstInvalid(ReadOnlySpan<byte> bytes)
    {
        int at = 0;
        while (Rune.DecodeFromUtf8(bytes[at..], out _, out int length) == OperationStatus.Done)
            at += length;
        return at;
    }

    private static Encoding Find(string name)
    {
        try
        {
            return name is ['c' or 'C', 'p' or 'P', .. string digits] && int.TryParse(digits, out int number)
                ? Encoding.GetEncoding(number, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                : Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException(
                "encoding",
                $"Expected the name of an encoding, such as utf-8 or windows-1252, found {Excerpt.Of(name)}."
            );
        }
    }
}
