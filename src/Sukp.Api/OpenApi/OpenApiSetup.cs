using Microsoft.OpenApi;
using Sukp.Api.Access;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Sukp.Api.OpenApi;

internal static class OpenApiSetup
{
    public static IServiceCollection AddOpenApiDocument(this IServiceCollection services) =>
        services
            .AddEndpointsApiExplorer()
            .AddSwaggerGen(swagger =>
            {
                swagger.SwaggerDoc(
                    "v1",
                    new OpenApiInfo
                    {
                        Title = "Sukp.Api",
                        Version = "v1",
                        Description =
                            "Solves the Set-Union Knapsack Problem: choose items for the most profit, "
                            + "while the weights of the union of their elements fit a capacity.",
                    }
                );

                swagger.AddSecurityDefinition(
                    "bearer",
                    new OpenApiSecurityScheme
                    {
                        Type = SecuritySchemeType.Http,
                        Scheme = "bearer",
                        Description = "An API key, if the service has any.",
                    }
                );
                swagger.AddSecurityDefinition(
                    "apiKey",
                    new OpenApiSecurityScheme
                    {
                        Type = SecuritySchemeType.ApiKey,
                        In = ParameterLocation.Header,
                        Name = ApiKeyHandler.Header,
                    }
                );
                swagger.IncludeXmlComments(typeof(OpenApiSetup).Assembly);
                swagger.IncludeXmlComments(typeof(SukpSolver).Assembly);
                swagger.IncludeXmlComments(typeof(InstanceReader).Assembly);
                swagger.IncludeXmlComments(typeof(Analysis.Published.Literature).Assembly);
                swagger.SupportNonNullableReferenceTypes();
                swagger.UseAllOfToExtendReferenceSchemas();
                swagger.CustomSchemaIds(type =>
                    type.IsGenericType ? $"{Plain(type.GenericTypeArguments[0])}Page" : Plain(type)
                );
                swagger.DocumentFilter<TagDetails>();
                swagger.SchemaFilter<SchemaDetails>();
                swagger.OperationFilter<OperationDetails>();
            });

    /// <summary>Both are static, hold no data, and need no key: the UI could not ask for one otherwise.</summary>
    public static void UseOpenApiPages(this WebApplication app)
    {
        app.UseSwagger(swagger =>
        {
            swagger.RouteTemplate = "openapi/{documentName}.json";
            swagger.PreSerializeFilters.Add(
                (document, request) =>
                    document.Servers = [new OpenApiServer { Url = request.PathBase.HasValue ? request.PathBase : "/" }]
            );
        });
        app.UseSwaggerUI(ui =>
        {
            ui.SwaggerEndpoint("../openapi/v1.json", "v1");
            ui.DocumentTitle = "Sukp.Api";
        });
    }

    private static string Plain(Type type) => type.Name.Replace("Response", "", StringComparison.Ordinal);

    private sealed class TagDetails : IDocumentFilter
    {
        public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context) =>
            swaggerDoc.Tags = new HashSet<OpenApiTag>
            {
                new() { Name = "Instances", Description = "The problems to solve." },
                new() { Name = "Runs", Description = "Solves, which go on in the background." },
                new() { Name = "Curves", Description = "What each capacity buys." },
                new() { Name = "Experiments", Description = "Many runs, and the statistics that compare them." },
                new() { Name = "Algorithms", Description = "The ways to solve." },
                new() { Name = "Health", Description = "For load balancers and orchestrators." },
            };
    }
}
