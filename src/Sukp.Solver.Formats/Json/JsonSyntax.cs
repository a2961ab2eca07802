using System.Text.Json;

namespace Sukp.Solver.Formats.Json;

/// <summary>The JSON that people write by hand, and plain words for what is wrong with it.</summary>
internal static class JsonSyntax
{
    // An instance needs five levels. The rest is room for wrappers.
    private const int MaxDepth = 16;

    public static JsonReaderOptions Options =>
        new()
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = MaxDepth,
        };

    /// <summary>
    /// Unlike Skip, this also works inside a converter. The whole text is at hand, so it cannot come up short.
    /// </summary>
    public static void Skip(ref Utf8JsonReader json) => json.TrySkip();

    public static InputError Describe(JsonException fault, ReadOnlySpan<byte> text)
    {
        int offset = 0;
        for (long line = 0; line < fault.LineNumber; line++)
            offset += text[offset..].IndexOf((byte)'\n') + 1;
        offset = (int)Math.Min(text.Length, offset + (fault.BytePositionInLine ?? 0));

        string message =
            fault.Message.Contains("maximum configured depth", StringComparison.Ordinal)
                ? $"The JSON is nested deeper than the limit of {MaxDepth} levels."
            : IsValidSoFar(text) ? "The JSON is cut short: it ends before its last closing bracket."
            : $"Expected valid JSON, found {Excerpt.Of(text[offset..])}.";
        return new InputError(TextPlace.Of(text, offset), message);
    }

    private static bool IsValidSoFar(ReadOnlySpan<byte> text)
    {
        Utf8JsonReader json = new(text, isFinalBlock: false, new JsonReaderState(Options));
        try
        {
            while (json.Read())
            {
                // Only a fault matters.
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
