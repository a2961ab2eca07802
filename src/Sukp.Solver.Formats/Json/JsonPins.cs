using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Json;

/// <summary>Reads an instance's default pins. Whether they contradict each other is for a run to find.</summary>
internal static class JsonPins
{
    private static readonly string[] Fields = [.. PinKind.All.Select(kind => kind.Field)];

    public static void Read(
        ref Utf8JsonReader json,
        Draft draft,
        JsonScalars scalars,
        JsonStructure structure,
        string root
    )
    {
        JsonPath path = new(root, Field: "pins");
        if (!structure.Opens(ref json, JsonTokenType.StartObject, $"an object with {string.Join(", ", Fields)}", path))
            return;

        int seen = 0;
        while (structure.NextField(ref json, Fields, ref seen, path) is string field)
        {
            PinKind kind = PinKind.All[Array.IndexOf(Fields, field)];
            JsonReferences references = kind.IsOfItems
                ? JsonReferences.ToItems(draft, scalars)
                : JsonReferences.ToElements(draft, scalars);
            if (references.ReadIds(ref json, path with { Key = field }) is [_, ..] ids)
                draft.Builder.Pins = kind.With(draft.Builder.Pins, ids);
            JsonSyntax.Skip(ref json);
        }
    }
}
