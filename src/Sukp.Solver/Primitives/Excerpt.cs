using System.Text;

namespace Sukp.Solver.Primitives;

/// <summary>Quotes a user's text in a message: short, and free of control characters.</summary>
internal static class Excerpt
{
    // In characters, and in entries: enough to recognise, and short enough for one message.
    private const int MaxLength = 60;
    private const int MaxShortLength = 80;
    private const int MaxListed = 20;

    public static string Of(string? text) =>
        text switch
        {
            null => "null",
            "" => "nothing",
            _ => $"'{Printable(text.EnumerateRunes().Take(MaxLength))}{(text.Length > MaxLength ? "…" : "")}'",
        };

    public static string Of(ReadOnlySpan<byte> utf8) =>
        Of(Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, 4 * MaxLength)]));

    /// <summary>The first few, with commas between.</summary>
    public static string List(IEnumerable<string> texts)
    {
        string[] first = [.. texts.Take(MaxListed + 1)];
        return first is []
            ? "nothing"
            : string.Join(", ", first.Take(MaxListed).Select(Of)) + (first.Length > MaxListed ? ", …" : "");
    }

    private static string Printable(IEnumerable<Rune> runes) =>
        string.Concat(runes.Select(rune => Rune.IsControl(rune) ? $"\\u{rune.Value:x4}" : rune.ToString()));

    /// <summary>Without quotes, on one line, and short enough to show or to store.</summary>
    public static string Short(string text) =>
        string.Join(
            ' ',
            string.Concat(
                    text.EnumerateRunes().Take(MaxShortLength).Select(rune => Rune.IsControl(rune) ? new(' ') : rune)
                )
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
}
