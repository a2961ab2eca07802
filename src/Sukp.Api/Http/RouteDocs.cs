namespace Sukp.Api.Http;

/// <summary>What the route tables say about a route, beyond what its handler's signature shows.</summary>
internal static class RouteDocs
{
    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string operationId, string summary) =>
        route.WithName(operationId).WithSummary(summary);

    /// <summary>Handlers read their own bodies, to bound their memory and to name what is wrong.</summary>
    public static RouteHandlerBuilder TakesJson<T>(this RouteHandlerBuilder route, string example) =>
        route.WithMetadata(new JsonBody(typeof(T), example));

    public static RouteHandlerBuilder TakesFile(this RouteHandlerBuilder route) => route.WithMetadata(new FileBody());

    public static RouteHandlerBuilder AlsoProduces(this RouteHandlerBuilder route, params string[] contentTypes) =>
        route.WithMetadata(new TextForms(contentTypes));

    public static RouteHandlerBuilder MayConflict(this RouteHandlerBuilder route) => route.WithMetadata(new Conflict());

    public sealed record JsonBody(Type Type, string Example);

    public sealed record FileBody;

    public sealed record FileReply;

    public sealed record TextForms(string[] ContentTypes);

    public sealed record Conflict;
}
