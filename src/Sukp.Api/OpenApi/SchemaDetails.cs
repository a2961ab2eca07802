using System.Reflection;
using System.Text.Json;
using Microsoft.OpenApi;
using Sukp.Api.Http;
using Sukp.Api.Runs.Reading;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Sukp.Api.OpenApi;

/// <summary>Makes generated clients see the types as the service means them.</summary>
internal sealed class SchemaDetails : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is not OpenApiSchema concrete)
            return;

        // Comments are wrapped for the source, not for the document.
        concrete.Description = concrete.Description?.ReplaceLineEndings(" ");

        // As "double", clients would round the exact numbers.
        if ((Nullable.GetUnderlyingType(context.Type) ?? context.Type) == typeof(decimal))
            concrete.Format = "decimal";
        if (concrete.Properties is not { Count: > 0 } properties)
            return;

        foreach (string field in OmitsAttribute.FieldsOf(context.Type))
            properties.Remove(field);

        // A positional record's fields are always present, null or not. Requests mark theirs with 'required'.
        concrete.Required ??= new SortedSet<string>();
        foreach (
            ParameterInfo field in context.Type.GetConstructors().SelectMany(constructor => constructor.GetParameters())
        )
            concrete.Required.Add(JsonNamingPolicy.CamelCase.ConvertName(field.Name!));

        if (context.Type == typeof(RunResponse))
            concrete.Required.UnionWith(properties.Keys);

        // A later release may add fields, and a strict client must not break on them.
        concrete.AdditionalPropertiesAllowed = true;
        foreach (OpenApiSchema property in properties.Values.OfType<OpenApiSchema>())
        {
            if (
                property
                is not { AllOf: [OpenApiSchemaReference { Reference.Id: string id }], Type: JsonSchemaType.Null }
            )
                continue;

            // OpenAPI 3.0 honours "nullable" only beside a type, and beside a type Kiota follows the reference only in
            // oneOf.
            property.Type |= context.SchemaRepository.Schemas.GetValueOrDefault(id)?.Type ?? JsonSchemaType.Object;
            (property.OneOf, property.AllOf) = (property.AllOf, null);
        }
    }
}
