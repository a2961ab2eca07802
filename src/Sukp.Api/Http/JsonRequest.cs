using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Sukp.Api.Config;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Formats.Json;
using Sukp.Solver.Model;

namespace Sukp.Api.Http;

/// <summary>Reads a request's JSON strictly, in bounded memory, with errors that name the field.</summary>
internal static class JsonRequest
{
    // Enough for several lists of every item's id. An inline instance does not count.
    private const int MaxValues = 4_000_000;
    private const int MaxBytes = 64 << 20;

    private static readonly JsonSerializerOptions Options = WithSingleNames(
        new(HttpConventions.Json)
        {
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            AllowDuplicateProperties = false,
            RespectNullableAnnotations = true,
            AllowTrailingCommas = true,
            ReadCommentHandling = JsonCommentHandling.Skip,
            NumberHandling = JsonNumberHandling.Strict,
            Converters = { new TextOrNumber() },
        }
    );

    public static Task<T> ReadJsonAsync<T>(this RequestBodies bodies, HttpRequest request, Limits limits) =>
        bodies.UseAsync(request, body => Task.FromResult(Read<T>(body, limits, instanceWarnings: null).Request));

    /// <summary>
    /// The field "instance" goes through the instance reader, which needs a fraction of the memory of objects. It is
    /// taken only with a list for its warnings.
    /// </summary>
    public static (T Request, Instance? Inline) Read<T>(Spool body, Limits limits, List<string>? instanceWarnings)
    {
        Source source = new(new() { Limits = limits, Encoding = "utf-8" });
        using Spool? transcoded = TextDecoding.TryTranscode(body, source);
        ReadOnlySpan<byte> text = TextDecoding.Trim((transcoded ?? body).Span);
        Instance? inline = Screen(text, instanceWarnings is null ? null : source);
        instanceWarnings?.AddRange(source.Warnings);
        try
        {
            return (JsonSerializer.Deserialize<T>(text, Options)!, inline);
        }
        catch (JsonException fault)
        {
            throw new InvalidInputException([JsonFaults.Describe(fault, Options.GetTypeInfo(typeof(T)))]);
        }
    }

    /// <summary>The first converter that fits is used, so these go before that of the conventions.</summary>
    private static JsonSerializerOptions WithSingleNames(JsonSerializerOptions options)
    {
        options.Converters.Insert(0, new OneName<ColumnRole>());
        options.Converters.Insert(0, new OneName<RowRole>());
        options.Converters.Insert(0, new OneName<ReadingLayout>());
        options.Converters.Insert(0, new OneName<Subject>());
        options.Converters.Insert(0, new OneName<Needs>());
        options.Converters.Insert(0, new OneName<TableLayout>());
        options.Converters.Insert(0, new OneName<DecimalSeparator>());
        return options;
    }

    private static Instance? Screen(ReadOnlySpan<byte> text, Source? source)
    {
        if (text.IndexOfAnyExcept(" \t\r\n"u8) < 0)
            throw new InvalidInputException("body", "Expected a JSON object, found an empty body.");

        Instance? inline = null;
        Utf8JsonReader json = new(text, JsonSyntax.Options);
        try
        {
            if (json.Read() && json.TokenType != JsonTokenType.StartObject)
                throw new InvalidInputException(
                    "body",
                    $"Expected a JSON object, found {JsonScalars.Describe(ref json)}."
                );

            for (
                (int values, long bytes, bool named) = (0, 0, false);
                json.Read();
                named = json.TokenType == JsonTokenType.PropertyName
            )
            {
                if (++values > MaxValues || (bytes += json.ValueSpan.Length) > MaxBytes)
                    throw new LimitExceededException(
                        "body",
                        $"Over the limit of {MaxValues:N0} values or {MaxBytes:N0} bytes in a request, "
                            + "an inline instance aside."
                    );
                if (json.TokenType == JsonTokenType.Null && !named)
                    throw new InvalidInputException(
                        TextPlace.Of(text, (int)json.TokenStartIndex),
                        "Expected a value in the list, found null."
                    );
                if (
                    source is not null
                    && json is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName }
                    && Ascii.EqualsIgnoreCase(json.ValueSpan, "instance"u8)
                    && json.Read()
                )
                    inline =
                        json.TokenType == JsonTokenType.Null
                            ? null
                            : JsonInstanceReader.Read(ref json, new Draft(source), "instance.");
            }
        }
        catch (JsonException fault)
        {
            throw new InvalidInputException([JsonSyntax.Describe(fault, text)]);
        }

        return inline;
    }

    /// <summary>Ids may be numbers here too, as they may in an instance.</summary>
    private sealed class TextOrNumber : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number
                ? Encoding.ASCII.GetString(JsonScalars.NumberAsId(reader.ValueSpan))
                : reader.GetString();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value);
    }
}
