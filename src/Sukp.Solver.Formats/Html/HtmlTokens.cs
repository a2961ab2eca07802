using System.Buffers;
using System.Net;
using System.Text;

namespace Sukp.Solver.Formats.Html;

/// <summary>
/// Steps through the tags and text of HTML in place. Parsers that build a tree need many times the file's size in
/// memory, which a large export does not leave.
/// </summary>
internal ref struct HtmlTokens(ReadOnlySpan<byte> html)
{
    // Longer than the name of any tag that matters.
    private const int MaxNameLength = 16;

    private static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t\r\n\f/>="u8);
    private static readonly SearchValues<byte> ValueEnds = SearchValues.Create(" \t\r\n\f>"u8);

    private ReadOnlySpan<byte> _rest = html;
    private ReadOnlySpan<byte> _attributes;

    /// <summary>In lower case. Null at text.</summary>
    public string? Tag { get; private set; }

    public bool IsEnd { get; private set; }

    /// <summary>The text at hand, or the content of a script, a style or a title.</summary>
    public ReadOnlySpan<byte> Text { get; private set; }

    private static ReadOnlySpan<byte> Spaces => " \t\r\n\f"u8;

    public bool Next()
    {
        while (_rest is [(byte)'<', (byte)'!' or (byte)'?', ..])
            _rest = After(_rest[2..], _rest.StartsWith("<!--"u8) ? "-->"u8 : ">"u8);
        if (_rest.IsEmpty)
            return false;

        IsEnd = _rest.StartsWith("</"u8);
        int start = IsEnd ? 2 : 1;
        if (_rest[0] == '<' && _rest.Length > start && char.IsAsciiLetter((char)_rest[start]))
        {
            ReadTag(_rest[start..]);
            return true;
        }

        int length = _rest[1..].IndexOf((byte)'<') is >= 0 and int next ? next + 1 : _rest.Length;
        Tag = null;
        Text = _rest[..length];
        _rest = _rest[length..];
        return true;
    }

    /// <summary>Empty for one with no value, and null where the tag lacks it.</summary>
    public readonly string? Attribute(ReadOnlySpan<byte> wanted)
    {
        ReadOnlySpan<byte> rest = _attributes;
        while (!rest.IsEmpty)
        {
            if (
                NextAttribute(ref rest, out ReadOnlySpan<byte> name, out ReadOnlySpan<byte> value)
                && Ascii.EqualsIgnoreCase(name, wanted)
            )
                return WebUtility.HtmlDecode(Encoding.UTF8.GetString(value));
        }

        return null;
    }

    private static ReadOnlySpan<byte> After(ReadOnlySpan<byte> text, ReadOnlySpan<byte> end) =>
        text.IndexOf(end) is >= 0 and int at ? text[(at + end.Length)..] : default;

    private static int LengthUpTo(ReadOnlySpan<byte> text, int found) => found < 0 ? text.Length : found;

    /// <summary>False at the tag's end.</summary>
    private static bool NextAttribute(
        scoped ref ReadOnlySpan<byte> rest,
        out ReadOnlySpan<byte> name,
        out ReadOnlySpan<byte> value
    )
    {
        name = value = default;
        rest = rest.TrimStart(" \t\r\n\f/"u8);
        if (rest is [] or [(byte)'>', ..])
            return false;

        name = rest[..(1 + LengthUpTo(rest[1..], rest[1..].IndexOfAny(NameEnds)))];
        rest = rest[name.Length..].TrimStart(Spaces);
        if (rest is not [(byte)'=', ..])
            return true;

        rest = rest[1..].TrimStart(Spaces);
        if (rest is [(byte)'"' or (byte)'\'', ..])
        {
            value = rest[1..][..LengthUpTo(rest[1..], rest[1..].IndexOf(rest[0]))];
            rest = rest[Math.Min(value.Length + 2, rest.Length)..];
        }
        else
        {
            value = rest[..LengthUpTo(rest, rest.IndexOfAny(ValueEnds))];
            rest = rest[value.Length..];
        }

        return true;
    }

    private void ReadTag(ReadOnlySpan<byte> tag)
    {
        ReadOnlySpan<byte> name = tag[..LengthUpTo(tag, tag.IndexOfAny(NameEnds))];
        Tag =
            name.SequenceEqual("td"u8) ? "td"
            : name.SequenceEqual("tr"u8) ? "tr"
            : Encoding.Latin1.GetString(name[..Math.Min(name.Length, MaxNameLength)]).ToLowerInvariant();
        ReadOnlySpan<byte> rest = tag[name.Length..];
        while (NextAttribute(ref rest, out _, out _)) { }
        _attributes = tag[name.Length..^rest.Length];
        _rest = rest.IsEmpty ? rest : rest[1..];
        Text = default;
        if (!IsEnd && Tag is "script" or "style" or "title" or "xml" or "comment" && !_attributes.EndsWith((byte)'/'))
            ReadRawText(name);
    }

    private void ReadRawText(ReadOnlySpan<byte> name)
    {
        ReadOnlySpan<byte> rest = _rest;
        do
        {
            rest = After(rest, "</"u8);
        } while (!rest.IsEmpty && !Ascii.EqualsIgnoreCase(rest[..Math.Min(name.Length, rest.Length)], name));

        Text = _rest[..^rest.Length];
        _rest = After(rest, ">"u8);
    }
}
