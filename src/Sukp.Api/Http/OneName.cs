using System.Text.Json;
using System.Text.Json.Serialization;

namespace Sukp.Api.Http;

/// <summary>
/// An enum as one of its names, in any case. The framework's converter also takes several with commas between, and
/// makes of their bits a value that nobody meant.
/// </summary>
internal sealed class OneName<T> : JsonConverter<T>
    where T : struct, Enum
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetString() is string name && Enum.GetNames<T>().Contains(name, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(name, ignoreCase: true)
            : throw new JsonException();

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(Choices.Name(value));
}
