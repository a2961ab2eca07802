using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Sukp.Solver.Formats.Json;

/// <summary>Walks objects with fixed fields and lists, and reports those of the wrong shape.</summary>
internal sealed class JsonStructure(Draft draft, JsonScalars scalars)
{
    /// <summary>Moves to a list's next value, or a map's next key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool NextEntry(ref Utf8JsonReader json) =>
        json.Read() && json.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject);

    public static bool IsEmptyList(Utf8JsonReader json) =>
        json.TokenType == JsonTokenType.StartArray && !NextEntry(ref json);

    /// <summary>Whether there is such a list or object to read. Null and an empty list stand for none.</summary>
    public bool Opens(ref Utf8JsonReader json, JsonTokenType start, string expected, in JsonPath path)
    {
        if (json.TokenType == start)
            return true;

        if (json.TokenType != JsonTokenType.Null && !IsEmptyList(json))
            draft.Report(path.ToString(), $"Expected {expected}, found {JsonScalars.Describe(ref json)}.");
        return false;
    }

    public bool IsObject(ref Utf8JsonReader json, string[] fields, in JsonPath path)
    {
        if (json.TokenType == JsonTokenType.StartObject)
            return true;

        draft.Report(
            path.ToString(),
            $"Expected an object with {string.Join(", ", fields)}, found {JsonScalars.Describe(ref json)}."
        );
        return false;
    }

    /// <summary>
    /// Moves to the value of the object's next known field, and reports the unknown and repeated ones on the way.
    /// A field's bit in <paramref name="seen"/> is its place among the fields.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? NextField(ref Utf8JsonReader json, string[] fields, ref int seen, in JsonPath path)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            ReadOnlySpan<byte> name = scalars.Unescape(ref json);
            int index = 0;
            while (
                index < fields.Length
                && (name.Length != fields[index].Length || !Ascii.EqualsIgnoreCase(name, fields[index]))
            )
                index++;

            json.Read();
            if (index < fields.Length && (seen & (1 << index)) == 0)
            {
                seen |= 1 << index;
                return fields[index];
            }

            draft.Report(
                (path with { Key = Excerpt.Of(name).Trim('\'') }).ToString(),
                index < fields.Length
                    ? "This field appears twice."
                    : $"Expected one of the fields {string.Join(", ", fields)}, "
                        + $"found the unknown field {Excerpt.Of(name)}."
            );
            JsonSyntax.Skip(ref json);
        }

        return null;
    }
}
