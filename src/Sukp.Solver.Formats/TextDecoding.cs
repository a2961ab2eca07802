using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Sukp.Solver.Formats;

/// <summary>Brings a file in any encoding to UTF-8, which is all that the readers know.</summary>
internal static partial class TextDecoding
{
    // The code page that Windows uses in Western Europe and the Americas.
    private const int Western = 1252;

    // HTML and XML declare their encoding within these.
    private const int DeclarationBytes = 1 << 12;
    private const string Remedy =
        "Save it as UTF-8, or name its code page in the option 'encoding', such as windows-1250, "
        + "windows-1251 or shift_jis.";

    // What Western European text has beyond ASCII. Other code pages, read as Western, soon stray outside it.
    private static readonly SearchValues<byte> WesternBytes = SearchValues.Create(
        Find(Western).GetBytes("ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜßàáâãäåæçèéêëìíîïñòóôõöøùúûüÿ€£°µ²©®«»‘’“”–—…\u00a0")
    );

    /// <summary>The content as UTF-8, or null if it is that already.</summary>
    public static Spool? TryTranscode(Spool raw, ReadOptions options)
    {
        Encoding? named = options.Encoding is null ? null : Find(options.Encoding);
        Encoding encoding = Marked(raw.Span) ?? named ?? Guess(raw.Span, options);
        if (encoding.CodePage == Encoding.UTF8.CodePage)
        {
            return Utf8.IsValid(raw.Span)
                ? null
                : throw new InvalidInputException(
                    TextPlace.Of(raw.Span, FirstInvalid(raw.Span)),
                    $"This is not valid UTF-8. {Remedy}"
                );
        }

        Spool utf8 = new(3 * options.Limits.MaxBodyBytes, () => options.Limits.TooManyBytes("body"));
        try
        {
            using Stream transcoded = Encoding.CreateTranscodingStream(
                raw.Rewind(),
                encoding,
                Encoding.UTF8,
                leaveOpen: true
            );
            utf8.Fill(transcoded);
            return utf8;
        }
        catch (Exception fault)
        {
            utf8.Dispose();
            if (fault is DecoderFallbackException)
                throw new InvalidInputException(
                    "file",
                    $"The file is cut short, or is not valid {encoding.WebName}. {Remedy}"
                );
            throw;
        }
    }

    /// <summary>Without byte-order marks, and without the end-of-file marks that old tools append.</summary>
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> utf8)
    {
        while (utf8.StartsWith(Encoding.UTF8.Preamble))
            utf8 = utf8[Encoding.UTF8.Preamble.Length..];
        return utf8[..(utf8.LastIndexOfAnyExcept((byte)0, (byte)0x1a) + 1)];
    }

    /// <summary>By its byte-order mark, or by the zero bytes of its first characters.</summary>
    private static Encoding? Marked(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xef, 0xbb, 0xbf, ..] => Encoding.UTF8,
            [0xff, 0xfe, 0, 0, ..] or [> 0, 0, 0, 0, > 0, 0, 0, 0, ..] => Find(12000),
            [0, 0, 0xfe, 0xff, ..] or [0, 0, 0, > 0, 0, 0, 0, > 0, ..] => Find(12001),
            [0xff, 0xfe, ..] or [> 0, 0, > 0, 0, ..] => Find(1200),
            [0xfe, 0xff, ..] or [0, > 0, 0, > 0, ..] => Find(1201),
            _ => null,
        };

    private static Encoding Guess(ReadOnlySpan<byte> bytes, ReadOptions options)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8;
        if (Declared(bytes) is Encoding declared)
            return declared;

        // Valid UTF-8 before the first fault means a damaged or mixed file, not a code page.
        int fault = FirstInvalid(bytes);
        if (!Ascii.IsValid(bytes[..fault]) || !LooksWestern(bytes[fault..]))
            throw new InvalidInputException(
                TextPlace.Of(bytes, fault),
                $"The file is not Unicode, and its code page is ambiguous. {Remedy}"
            );

        options.OnWarning?.Invoke(
            $"The file is not Unicode, and was read as windows-1252 ({TextPlace.Of(bytes, fault)}). "
                + "If ids look wrong, set the option 'encoding'."
        );
        return Find(Western);
    }

    /// <summary>What HTML or XML says of itself. Browsers take Latin-1 and ASCII for windows-1252.</summary>
    private static Encoding? Declared(ReadOnlySpan<byte> bytes)
    {
        string start = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, DeclarationBytes)]);
        if (!start.AsSpan().TrimStart().StartsWith('<') || Declaration().Match(start) is not { Success: true } found)
            return null;

        string name = found.Groups["name"].Value.ToLowerInvariant();
        return name is "iso-8859-1" or "latin1" or "us-ascii" ? Find(Western)
            : CodePagesEncodingProvider.Instance.GetEncoding(name) is Encoding known ? Find(known.CodePage)
            : null;
    }

    [GeneratedRegex(
        """(<meta[^<>]*charset|<\?xml[^<>]*encoding)\s*=\s*["']?(?<name>[\w-]+)""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Declaration();

    private static bool LooksWestern(ReadOnlySpan<byte> bytes)
    {
        int run = 0;
        foreach (byte value in bytes)
        {
            run = value < 0x80 ? 0 : run + 1;
            if (run > 2 || (run > 0 && !WesternBytes.Contains(value)))
                return false;
        }

        return true;
    }

    private static int FirstInvalid(ReadOnlySpan<byte> bytes)
    {
        Span<char> scratch = stackalloc char[1024];
        int at = 0;
        OperationStatus status;
        do
        {
            status = Utf8.ToUtf16(bytes[at..], scratch, out int read, out _, replaceInvalidSequences: false);
            at += read;
        } while (status == OperationStatus.DestinationTooSmall);
        return at;
    }

    private static Encoding Find(int codePage) =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            codePage,
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback
        ) ?? Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    private static Encoding Find(string name)
    {
        try
        {
            return Find(
                name.StartsWith("cp", StringComparison.OrdinalIgnoreCase)
                && int.TryParse(name.AsSpan(2), out int number)
                    ? number
                    : (CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name)).CodePage
            );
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
