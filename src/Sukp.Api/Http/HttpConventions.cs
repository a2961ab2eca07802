using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Sukp.Solver;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Http;

/// <summary>What holds for every route: the JSON dialect, problem details, and no silently ignored field.</summary>
internal static class HttpConventions
{
    // An upload's reading may be in the query, and that of a few tables is over the usual 8 KB.
    private const int MaxRequestLineBytes = 1 << 17;

    /// <summary>For JSON written outside a response.</summary>
    public static JsonSerializerOptions Json { get; } =
        Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    public static IServiceCollection AddHttpConventions(this IServiceCollection services) =>
        services
            .ConfigureHttpJsonOptions(json => Configure(json.SerializerOptions))
            .Configure<JsonOptions>(json => Configure(json.JsonSerializerOptions))
            .Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true)
            // RequestBodies enforces the limit, and names it.
            .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = null)
            .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestLineSize = MaxRequestLineBytes)
            .AddProblemDetails()
            .AddExceptionHandler<Problems>()
            .AddSingleton<RequestBodies>();

    public static RouteGroupBuilder RefuseUnknownQueryFields(this RouteGroupBuilder group) =>
        group.AddEndpointFilterFactory(
            (handler, next) =>
            {
                string[] known = [.. QueryFieldsOf(handler.MethodInfo)];
                return invocation =>
                {
                    InvalidInputException.ThrowIfAny(
                        invocation
                            .HttpContext.Request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase)
                            .Take(10)
                            .Select(key => new InputError(
                                key,
                                "This route has no such query parameter. "
                                    + $"It takes {string.Join(", ", known.DefaultIfEmpty("none"))}."
                            ))
                    );
                    return next(invocation);
                };
            }
        );

    public static IEnumerable<string> QueryFieldsOf(MethodBase handler) =>
        handler
            .GetParameters()
            .SelectMany(parameter =>
                parameter.GetCustomAttribute<AsParametersAttribute>() is not null
                    ? QueryFieldsOf(parameter.ParameterType.GetConstructors()[0])
                : parameter.GetCustomAttribute<FromQueryAttribute>() is FromQueryAttribute query
                    ? [query.Name ?? parameter.Name!]
                : []
            );

    private static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false));
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver()
            .WithAddedModifier(OmitUnsetSettings)
            .WithAddedModifier(OmitsAttribute.Apply);
        return options;
    }

    private static void OmitUnsetSettings(JsonTypeInfo type)
    {
        if (type.Type != typeof(SearchParameters) && type.Type != typeof(StopRules))
            return;
        foreach (JsonPropertyInfo property in type.Properties)
            property.ShouldSerialize = (_, value) => value is not null;
    }
}
