using System.Text.Json;
using Sukp.Solver;

namespace Sukp.Api.Http;

/// <summary>Marks a text parameter whose values are an enum's, for the OpenAPI document.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class OneOfAttribute(Type choices) : Attribute
{
    public Type Choices { get; } = choices;
}

/// <summary>
/// Enums in queries and forms. The framework's binding is case-sensitive, takes any number, and does not list the
/// choices.
/// </summary>
internal static class Choices
{
    public static T? Parse<T>(string? text, string field)
        where T : struct, Enum =>
        string.IsNullOrEmpty(text) ? null
        : Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, ignoreCase: true)
        : throw new InvalidInputException(field, $"Expected one of {Names(typeof(T))}, found {Excerpt.Of(text)}.");

    public static string Name(Enum choice) => JsonNamingPolicy.CamelCase.ConvertName(choice.ToString());

    public static string Names(Type choices) => string.Join(", ", Enum.GetValues(choices).Cast<Enum>().Select(Name));
}
