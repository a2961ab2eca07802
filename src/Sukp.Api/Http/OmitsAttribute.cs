using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Sukp.Api.Http;

/// <summary>Inherited properties that are no part of a contract: not read, not written, and not in the document.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
internal sealed class OmitsAttribute(params string[] properties) : Attribute
{
    public string[] Properties => properties;

    public static IEnumerable<string> FieldsOf(Type contract) =>
        contract
            .GetCustomAttributes<OmitsAttribute>()
            .SelectMany(omits => omits.Properties)
            .Select(JsonNamingPolicy.CamelCase.ConvertName);

    public static void Apply(JsonTypeInfo contract)
    {
        foreach (string field in FieldsOf(contract.Type))
            contract.Properties.Remove(contract.Properties.Single(property => property.Name == field));
    }
}
