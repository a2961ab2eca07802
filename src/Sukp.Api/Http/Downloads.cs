using Microsoft.AspNetCore.Http.HttpResults;
using Sukp.Api.Storage;

namespace Sukp.Api.Http;

/// <summary>Replies that are files to save.</summary>
internal static class Downloads
{
    public const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    public const string AnyFile = "application/octet-stream";

    public static PushStreamHttpResult Of(string fileName, Func<Stream, Task> write)
    {
        string type = Path.GetExtension(fileName) switch
        {
            ".xlsx" => Workbook,
            ".csv" => "text/csv; charset=utf-8",
            _ => "text/plain; charset=utf-8",
        };
        return TypedResults.Stream(write, type, fileName);
    }

    public static string Ending(string format) =>
        format switch
        {
            "" => "json",
            "text" => "txt",
            "latex" => "tex",
            _ => format,
        };

    /// <summary>
    /// A generated client has one reply type for each operation. So a route with several formats has a twin, under
    /// /file, whose reply is a file in every format.
    /// </summary>
    public static RouteHandlerBuilder MapDownload(
        this IEndpointRouteBuilder routes,
        string pattern,
        Delegate handler,
        string noun
    ) =>
        routes
            .MapGet($"{pattern}/file", handler)
            .WithMetadata(new RouteDocs.FileReply())
            .AddEndpointFilter(
                (invocation, next) =>
                {
                    invocation.HttpContext.Response.OnStarting(() => LabelAsFile(invocation.HttpContext, noun));
                    return next(invocation);
                }
            );

    /// <summary>By now the handler has accepted the id and the query, so they are safe in a header.</summary>
    private static Task LabelAsFile(HttpContext http, string noun)
    {
        if (http.Response.StatusCode != StatusCodes.Status200OK)
            return Task.CompletedTask;

        string Asked(string field) => $"{http.Request.Query[field]}".ToLowerInvariant();
        string table = Asked("table") is [_, ..] name ? $"-{name}" : "";
        string fileName = $"{noun}-{Ids.Parse($"{http.GetRouteValue("id")}")}{table}.{Ending(Asked("format"))}";
        http.Response.ContentType = AnyFile;

        // In the framework's own form, OpenAPI Generator's clients would keep a semicolon in the name.
        http.Response.Headers.ContentDisposition = $"attachment; filename=\"{fileName}\"";
        return Task.CompletedTask;
    }
}
