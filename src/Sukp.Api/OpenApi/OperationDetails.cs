using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Sukp.Api.OpenApi;

/// <summary>Adds to each operation its body, its errors, its keys and the meaning of its parameters.</summary>
internal sealed class OperationDetails : IOperationFilter
{
    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["id"] = "The id that creating it returned.",
        ["wait"] = "Hold the reply until it ends, for at most this many seconds (up to 60).",
        ["limit"] = "Entries in a page, from 1 to 1,000. By default 50.",
        ["cursor"] = "The nextCursor of the page before.",
        ["format"] = "By default json. A generated client gets the others from the route that ends in /file.",
        ["table"] = "The table that CSV holds. By default the first.",
        ["cascade"] = "Delete its runs too.",
        ["status"] = "Only runs with this status.",
        ["instanceId"] = "Only those of this instance.",
        ["runId"] = "Only those about this run.",
        ["experimentId"] = "Only runs of this experiment, curve, explanation or shortlist.",
        ["tag"] = "Only runs with this tag.",
        ["standalone"] = "Only runs that are part of no experiment, curve or other study.",
        ["withQuestions"] = "Also each run's own pins, rules and lift, without the instance's.",
        ["choose"] = "The id of a choice that settles a doubt. Repeat it for several.",
        ["name"] = "A name in place of the file's own.",
        ["capacity"] = "A capacity in place of the file's own. CSV seldom has one.",
        ["encoding"] = "The code page of a file that is not Unicode, such as windows-1251.",
        ["decimalSeparator"] = "Settles numbers such as 1,234.",
        ["itemColumn"] = "The header of the items' ids, where it is no usual word.",
        ["profitColumn"] = "The header of the profits.",
        ["elementColumn"] = "The header of the elements' ids.",
        ["weightColumn"] = "The header of the weights.",
        ["layout"] = "How the table says what items need. It is detected where that is safe.",
        ["listSeparator"] = "What separates the elements that are listed in one cell.",
        ["sheet"] = "The worksheets to read, with commas between.",
        ["needs"] = "Whether an item needs all of its elements, which is the default, or any one.",
        ["preview"] = "Store nothing, and reply as previewInstance does. Generated clients call that instead.",
        ["Idempotency-Key"] = "A repeat with the same key and body returns what the first one started.",
    };

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        IList<object> metadata = context.ApiDescription.ActionDescriptor.EndpointMetadata;
        bool open = metadata.OfType<IAllowAnonymous>().Any();
        DescribeParameters(operation, context);
        operation.RequestBody =
            metadata.OfType<RouteDocs.JsonBody>().FirstOrDefault() is { } json
                ? Body("application/json", Schema(context, json.Type), json.Example)
            : metadata.OfType<RouteDocs.FileBody>().Any() ? Body("multipart/form-data", UploadForm(), example: null)
            : null;
        foreach (string contentType in metadata.OfType<RouteDocs.TextForms>().SelectMany(forms => forms.ContentTypes))
            operation.Responses!["200"].Content![contentType] = new OpenApiMediaType
            {
                Schema = new OpenApiSchema
                {
                    Type = JsonSchemaType.String,
                    Format = contentType == Downloads.Workbook ? "binary" : null,
                },
            };
        if (metadata.OfType<RouteDocs.FileReply>().Any())
            operation.Responses!["200"] = new OpenApiResponse
            {
                Description = "The file, named in Content-Disposition.",
                Content = Content(
                    Downloads.AnyFile,
                    new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" },
                    example: null
                ),
            };

        operation.Security = open ? [] : [Needs("bearer", context), Needs("apiKey", context), []];
        (string Status, string Meaning, bool Applies)[] errors =
        [
            ("400", "The request is not valid, or contradicts itself. 'errors' names each fault.", true),
            ("401", "The key is missing or wrong.", !open),
            ("403", "The service has no keys, and the request came from another origin or host name.", !open),
            ("404", "Nothing has this id.", context.ApiDescription.RelativePath!.Contains('{')),
            ("409", "The present state does not allow it.", metadata.OfType<RouteDocs.Conflict>().Any()),
            ("413", "The request is over a limit, which the detail names.", operation.RequestBody is not null),
            ("429", "The service is busy. Try again after Retry-After.", !open),
            ("503", "The database cannot be reached, or memory is short. Try again after Retry-After.", true),
        ];
        foreach ((string status, string meaning, _) in errors.Where(error => error.Applies))
            operation.Responses![status] = new OpenApiResponse
            {
                Description = meaning,
                Content = Content(Problems.ContentType, Schema(context, typeof(Problem)), example: null),
            };
    }

    private static void DescribeParameters(OpenApiOperation operation, OperationFilterContext context)
    {
        // A generated client must send a reading in the form, since a large one would not fit in a query.
        if (operation.Parameters?.FirstOrDefault(parameter => parameter.Name == ReadingField.Name) is { } reading)
            operation.Parameters.Remove(reading);

        foreach (OpenApiParameter parameter in operation.Parameters?.OfType<OpenApiParameter>() ?? [])
        {
            parameter.Description = Meanings[parameter.Name!];
            ApiParameterDescription source = context.ApiDescription.ParameterDescriptions.Single(candidate =>
                candidate.Name == parameter.Name
            );
            if (source.ParameterInfo()?.GetCustomAttribute<OneOfAttribute>() is OneOfAttribute oneOf)
                parameter.Schema = Schema(context, oneOf.Choices);
        }
    }

    /// <summary>The options are listed only once: NSwag would make two arguments of one name.</summary>
    private static OpenApiSchema UploadForm() =>
        new()
        {
            Type = JsonSchemaType.Object,
            Description =
                "The options may also be fields of the form, the file may also be the whole body, "
                + "and several parts named file make one instance.",
            Required = new HashSet<string> { "file" },
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                ["file"] = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" },
                [ReadingField.Name] = new OpenApiSchema
                {
                    // NSwag's clients demand every field of a form that may not be null.
                    Type = JsonSchemaType.String | JsonSchemaType.Null,
                    Description =
                        "A Reading as JSON: that of a preview, an instance or a refusal, with any corrections. "
                        + "A short one may also be in the query.",
                },
            },
        };

    private static OpenApiRequestBody Body(string contentType, IOpenApiSchema schema, string? example) =>
        new() { Required = true, Content = Content(contentType, schema, example) };

    private static Dictionary<string, OpenApiMediaType> Content(
        string contentType,
        IOpenApiSchema schema,
        string? example
    ) =>
        new()
        {
            [contentType] = new OpenApiMediaType
            {
                Schema = schema,
                Example = example is null ? null : JsonNode.Parse(example),
            },
        };

    private static IOpenApiSchema Schema(OperationFilterContext context, Type type) =>
        context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository);

    private static OpenApiSecurityRequirement Needs(string scheme, OperationFilterContext context) =>
        new() { [new OpenApiSecuritySchemeReference(scheme, context.Document)] = [] };
}
