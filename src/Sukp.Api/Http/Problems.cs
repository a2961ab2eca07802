using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.WebUtilities;
using Sukp.Api.Config;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Primitives;

namespace Sukp.Api.Http;

/// <summary>An error, as RFC 9457 problem details.</summary>
/// <param name="Type">Always "about:blank": the status is the type.</param>
/// <param name="Title">The status in words.</param>
/// <param name="Status">The HTTP status code.</param>
/// <param name="Detail">What went wrong, and the remedy.</param>
/// <param name="Errors">The faults in the request, by field, JSON path, or line and column.</param>
internal sealed record Problem(
    string Type,
    string Title,
    int Status,
    string Detail,
    IReadOnlyDictionary<string, string[]> Errors
)
{
    /// <summary>Where a table's columns are unclear: its headers, to choose from in the upload's options.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Headers { get; init; }

    /// <summary>Where tables were refused: what they were taken for. Correct it, and send it as the upload's reading.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Reading? Reading { get; init; }
}

/// <summary>Turns every failure into a <see cref="Problem"/>.</summary>
internal sealed partial class Problems(ILogger<Problems> logger) : IExceptionHandler
{
    public const string ContentType = "application/problem+json";

    public static Task WriteAsync(
        HttpContext http,
        int status,
        string detail,
        IEnumerable<InputError>? errors = null,
        InvalidInputException? cause = null
    )
    {
        http.Response.StatusCode = status;
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
            http.Response.Headers.RetryAfter = "2";

        return http.Response.WriteAsJsonAsync(
            new Problem("about:blank", ReasonPhrases.GetReasonPhrase(status), status, detail, ByPlace(errors ?? []))
            {
                Headers = cause?.Headers,
                Reading = cause?.Proposal as Reading,
            },
            options: null,
            ContentType
        );
    }

    public static Dictionary<string, string[]> ByPlace(IEnumerable<InputError> errors) =>
        errors
            .GroupBy(error => error.Location, error => error.Message)
            .ToDictionary(place => place.Key, place => place.ToArray());

    /// <summary>For a status that routing set without a body.</summary>
    public static Task WriteAsync(StatusCodeContext bare) =>
        WriteAsync(
            bare.HttpContext,
            bare.HttpContext.Response.StatusCode,
            "No route takes this method and path. The routes are listed at /swagger."
        );

    public async ValueTask<bool> TryHandleAsync(
        HttpContext httpContext,
        Exception exception,
        CancellationToken cancellationToken
    )
    {
        await (
            exception switch
            {
                LimitExceededException over => WriteAsync(
                    httpContext,
                    StatusCodes.Status413PayloadTooLarge,
                    over.Message,
                    over.Errors,
                    over
                ),

                InvalidInputException invalid => WriteAsync(
                    httpContext,
                    StatusCodes.Status400BadRequest,
                    invalid.Message,
                    invalid.Errors,
                    invalid
                ),
                Refusal refusal => WriteAsync(httpContext, refusal.Status, refusal.Message),
                BadHttpRequestException when UnboundParameter().Match(exception.Message) is { Success: true } match =>
                    WriteAsync(
                        httpContext,
                        new InputError(
                            match.Groups["name"].Value,
                            $"Expected {(match.Groups["flag"].Success ? "true or false" : "a number")}, "
                                + $"found {Excerpt.Of(match.Groups["value"].Value)}."
                        )
                    ),
                BadHttpRequestException bad => WriteAsync(httpContext, bad.StatusCode, bad.Message),
                _ when exception.IsOutOfMemory() => RunOutOfMemoryAsync(httpContext, exception),
                _ when exception.IsDeadlock() => WriteAsync(
                    httpContext,
                    StatusCodes.Status503ServiceUnavailable,
                    "Other requests were changing the same data at the same time. Try again."
                ),
                _ when exception.IsOutage() => WriteAsync(
                    httpContext,
                    StatusCodes.Status503ServiceUnavailable,
                    "The database cannot be reached, is read-only, or has no space. "
                        + "Accepted runs are safe; try again shortly."
                ),
                _ => FailAsync(httpContext, exception),
            }
        );
        return true;
    }

    private static Task WriteAsync(HttpContext http, InputError error) =>
        WriteAsync(http, StatusCodes.Status400BadRequest, error.ToString(), [error]);

    [GeneratedRegex(
        "^Failed to bind parameter \"((?<flag>\\S*bool\\S*)|\\S+) (?<name>\\w+)\" from \"(?<value>.*)\"",
        RegexOptions.Singleline
    )]
    private static partial Regex UnboundParameter();

    [LoggerMessage(LogLevel.Error, "Request {TraceId} failed")]
    private static partial void LogFailure(ILogger logger, string traceId, Exception fault);

    private Task RunOutOfMemoryAsync(HttpContext http, Exception fault)
    {
        LogFailure(logger, http.TraceIdentifier, fault);
        return WriteAsync(http, StatusCodes.Status503ServiceUnavailable, MemoryShortage.OfRequest);
    }

    private Task FailAsync(HttpContext http, Exception fault)
    {
        LogFailure(logger, http.TraceIdentifier, fault);
        return WriteAsync(
            http,
            StatusCodes.Status500InternalServerError,
            $"The service failed. Its log has the cause, under {http.TraceIdentifier}."
        );
    }
}
