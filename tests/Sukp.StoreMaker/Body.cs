using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Sukp.StoreMaker;

/// <summary>Joins a request's parts, each JSON text or an object. A later field replaces an earlier.</summary>
internal static class Body
{
    private static readonly JsonSerializerOptions Plain = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Of(params object[] parts)
    {
        JsonObject body = [];
        foreach (object part in parts)
        {
            JsonNode fields = (part is string text ? JsonNode.Parse(text) : JsonSerializer.SerializeToNode(part))!;
            foreach ((string name, JsonNode? value) in fields.AsObject())
                body[name] = value?.DeepClone();
        }

        return body.ToJsonString(Plain);
    }
}
