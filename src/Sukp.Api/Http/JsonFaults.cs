using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using Sukp.Solver;

namespace Sukp.Api.Http;

/// <summary>
/// The serialiser's messages speak of .NET types. This follows a fault's path through the contract and says what
/// belongs there.
/// </summary>
internal static partial class JsonFaults
{
    public static InputError Describe(JsonException fault, JsonTypeInfo root)
    {
        string path = (fault.Path ?? "$").TrimStart('$', '.');
        JsonTypeInfo type = root;
        foreach (Match step in Steps().Matches(path))
        {
            Type? next =
                step.Groups["index"].Success ? type.ElementType
                : type.Kind == JsonTypeInfoKind.Dictionary ? type.ElementType
                : type
                    .Properties.FirstOrDefault(field =>
                        field.Name.Equals(step.Groups["name"].Value, StringComparison.OrdinalIgnoreCase)
                    )
                    ?.PropertyType;
            if (next is null)
                return new(
                    path,
                    "This field is unknown. "
                        + $"Expected one of {string.Join(", ", type.Properties.Select(field => field.Name))}."
                );
            type = root.Options.GetTypeInfo(Nullable.GetUnderlyingType(next) ?? next);
        }

        return fault.Message.StartsWith("Duplicate", StringComparison.Ordinal) ? new(path, "This field appears twice.")
            : MissingFields().Match(fault.Message) is { Success: true } missing
                ? new(path is "" ? "body" : path, $"These fields are missing: {missing.Groups[1].Value}.")
            : new(path is "" ? "body" : path, $"Expected {Describe(type)}.");
    }

    public static string Describe(JsonTypeInfo type) =>
        type.Kind switch
        {
            JsonTypeInfoKind.Enumerable => "a list",
            JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary => "an object",
            _ when type.Type.IsEnum => $"one of {Choices.Names(type.Type)}",
            _ when type.Type == typeof(string) => "text",
            _ when type.Type == typeof(bool) => "true or false",
            _ when type.Type == typeof(int) || type.Type == typeof(long) =>
                $"a whole number of up to {(type.Type == typeof(int) ? 9 : 18)} digits",
            _ => "a number",
        };

    [GeneratedRegex(@"\[(?<index>[0-9]+)\]|\['(?<name>.*?)'\]|(?<name>[^.\[]+)", RegexOptions.Singleline)]
    private static partial Regex Steps();

    [GeneratedRegex("missing required properties[^:]*: (.*?)\\.?$")]
    private static partial Regex MissingFields();
}
