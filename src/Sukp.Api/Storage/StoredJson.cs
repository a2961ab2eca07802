using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Sukp.Api.Storage;

/// <summary>
/// JSON as it is stored. Property names are part of the storage format; nulls are left out, so a new optional one
/// changes nothing.
/// </summary>
internal static class StoredJson
{
    public static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            // A process that was left running past an upgrade must fail, and not answer half a question.
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        };
}

/// <summary>Stores an immutable value as JSON text.</summary>
internal sealed class JsonColumn<T>()
    : ValueConverter<T, string>(
        value => JsonSerializer.Serialize(value, StoredJson.Options),
        text => JsonSerializer.Deserialize<T>(text, StoredJson.Options)!
    );
