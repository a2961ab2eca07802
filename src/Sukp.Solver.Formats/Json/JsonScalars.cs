using System.Text;
using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Json;

/// <summary>Reads ids and numbers from JSON tokens, and reports those that will not do.</summary>
internal sealed class JsonScalars(Draft draft)
{
    // A character takes at most six bytes, as an escape.
    private readonly byte[] _unescaped = new byte[Math.Max(6 * draft.Limits.MaxIdLength, Numbers.MaxLength)];

    public static string Describe(ref Utf8JsonReader json) =>
        json.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => $"the text {Excerpt.Of(json.ValueSpan)}",
            _ => Excerpt.Of(json.ValueSpan).Trim('\''),
        };

    /// <summary>A number as an id is its shortest decimal form, so that 7, 7.0 and "7" are one id.</summary>
    public static ReadOnlySpan<byte> NumberAsId(ReadOnlySpan<byte> number) =>
        number.ContainsAny(".eE"u8) && Numbers.Parse(number, NumberRange.Capacity, out decimal value) is null
            ? Encoding.ASCII.GetBytes(Numbers.Format(value))
            : number;

    /// <summary>Empty after a fault. Valid until the next call.</summary>
    public ReadOnlySpan<byte> Text(scoped ref Utf8JsonReader json, scoped in JsonPath path, bool optional = false)
    {
        if (
            optional
            && (
                json.TokenType == JsonTokenType.Null
                || (json.TokenType == JsonTokenType.String && json.ValueSpan.IsEmpty)
            )
        )
            return [];

        ReadOnlySpan<byte> text =
            json.TokenType == JsonTokenType.Number ? Keep(NumberAsId(json.ValueSpan))
            : json.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? Unescape(ref json)
            : [];
        string? fault =
            json.TokenType is not (JsonTokenType.String or JsonTokenType.Number or JsonTokenType.PropertyName)
                ? $"Expected text or a number, found {Describe(ref json)}."
            : json.ValueSpan.Length > _unescaped.Length ? Draft.TooLong(json.ValueSpan, draft.Limits)
            : text.IsEmpty && !json.ValueSpan.IsEmpty ? $"Expected valid Unicode, found {Excerpt.Of(json.ValueSpan)}."
            : Draft.TextFault(text, draft.Limits);
        if (fault is null)
            return text;

        draft.Report(path.ToString(), fault);
        return [];
    }

    /// <summary>A name for people, or null.</summary>
    public string? Label(ref Utf8JsonReader json, in JsonPath path) =>
        Text(ref json, path, optional: true) is [_, ..] text ? Encoding.UTF8.GetString(text) : null;

    public void AddId(ref Utf8JsonReader json, IdList ids, in JsonPath path)
    {
        if (Text(ref json, path) is [_, ..] id && !ids.TryAdd(id))
            draft.Report(path.ToString(), $"Expected a new id, found the duplicate {Excerpt.Of(id)}.");
    }

    public bool IsTrue(ref Utf8JsonReader json, in JsonPath path)
    {
        if (json.TokenType is not (JsonTokenType.True or JsonTokenType.False or JsonTokenType.Null))
            draft.Report(path.ToString(), $"Expected true or false, found {Describe(ref json)}.");
        return json.TokenType == JsonTokenType.True;
    }

    public decimal? OptionalNumber(ref Utf8JsonReader json, NumberRange range, in JsonPath path) =>
        json.TokenType == JsonTokenType.Null ? null : Number(ref json, range, path);

    /// <summary>One of an enum's names, in any case.</summary>
    public T? Choice<T>(ref Utf8JsonReader json, in JsonPath path)
        where T : struct, Enum
    {
        string? word = Label(ref json, path);
        string[] choices = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.CamelCase.ConvertName);
        if (choices.Contains(word, StringComparer.OrdinalIgnoreCase))
            return Enum.Parse<T>(word!, ignoreCase: true);
        if (word is not null)
            draft.Report(path.ToString(), $"Expected one of {string.Join(", ", choices)}, found {Excerpt.Of(word)}.");
        return null;
    }

    /// <summary>A number may be quoted, as clients do to keep its digits from their own floating point.</summary>
    public decimal Number(ref Utf8JsonReader json, NumberRange range, in JsonPath path)
    {
        decimal value = 0;
        string? fault = json.TokenType is JsonTokenType.Number or JsonTokenType.String
            ? Numbers.Parse(json.ValueSpan, range, out value)
            : $"Expected a number, found {Describe(ref json)}.";
        if (fault is not null)
            draft.Report(path.ToString(), fault);
        return value;
    }

    /// <summary>Empty where an escape is not valid Unicode. Valid until the next call.</summary>
    public ReadOnlySpan<byte> Unescape(scoped ref Utf8JsonReader json)
    {
        if (!json.ValueIsEscaped || json.ValueSpan.Length > _unescaped.Length)
            return Keep(json.ValueSpan);

        try
        {
            return _unescaped.AsSpan(0, json.CopyString(_unescaped));
        }
        catch (InvalidOperationException)
        {
            return [];
        }
    }

    private ReadOnlySpan<byte> Keep(scoped ReadOnlySpan<byte> text)
    {
        text = text[..Math.Min(text.Length, _unescaped.Length)];
        text.CopyTo(_unescaped);
        return _unescaped.AsSpan(0, text.Length);
    }
}
