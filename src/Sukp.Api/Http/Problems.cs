using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.WebUtilities;
using Sukp.Api.Config;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Portfolio;

namespace Sukp.Api.Http;

/// <summary>An error, as RFC 9457 problem details.</summary>
/// <param name="Type">Always "about:blank": the code is the type.</param>
/// <param name="Title">The status in words.</param>
/// <param name="Status">The HTTP status code.</param>
/// <param name="Code">What went wrong, as a name that never changes. A later release may have more.</param>
/// <param name="Detail">What went wrong, and the remedy.</param>
/// <param name="Errors">The faults in the request, by field, JSON path, or line and column.</param>
internal sealed record Problem(
    string Type,
    string Title,
    int Status,
    string Code,
    string Detail,
    IReadOnlyDictionary<string, string[]> Errors
)
{
    /// <summary>With the code infeasible: a few conditions that cannot hold together, as a run reports them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Condition>? Conflict { get; init; }

    /// <summary>With the code doubts: what the files leave open, the most basic first. Send choices in the option choose.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Doubt>? Doubts { get; init; }

    /// <summary>Where an option or a reading names a header that the files lack: those that they have.</summary>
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
        ProblemCode code,
        string detail,
        InvalidInputException? cause = null
    )
    {
        int status = http.Response.StatusCode = (int)code / 100;
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
            http.Response.Headers.RetryAfter = "2";
        Problem problem = new(
            "about:blank",
            ReasonPhrases.GetReasonPhrase(status),
            status,
            Choices.Name(code),
            detail,
            ByPlace(cause?.Errors ?? [])
        )
        {
            Conflict = (cause as ContradictionException)?.Conflict,
            Doubts = (cause as DoubtException)?.Doubts,
            Headers = cause?.Headers,
            Reading = cause?.Proposal as Reading,
        };
        return http.Response.WriteAsJsonAsync(problem, options: null, ContentType);
    }

    public static Dictionary<string, string[]> ByPlace(IEnumerable<InputError> errors) =>
        errors
            .GroupBy(error => error.Location, error => error.Message)
            .ToDictionary(place => place.Key, place => place.ToArray());

    /// <summary>For a status that routing set without a body.</summary>
    public static Task WriteAsync(StatusCodeContext bare) =>
        WriteAsync(
            bare.HttpContext,
            bare.HttpContext.Response.StatusCode switch
            {
                StatusCodes.Status404NotFound => ProblemCode.NoRoute,
                StatusCodes.Status405MethodNotAllowed => ProblemCode.MethodNotAllowed,
                StatusCodes.Status401Unauthorized => ProblemCode.Unauthorized,
                StatusCodes.Status403Forbidden => ProblemCode.Forbidden,
                < StatusCodes.Status500InternalServerError => ProblemCode.InvalidInput,
                _ => ProblemCode.InternalError,
            },
            "No route takes this method and path. The routes are listed at /swagger."
        );

    public async ValueTask<bool> TryHandleAsync(
        HttpContext httpContext,
        Exception exception,
        CancellationToken cancellationToken
    )
    {
        exception = UnboundParameterOf(exception) ?? exception;
        (ProblemCode code, string detail) = Explain(exception, httpContext.TraceIdentifier);
        if (code is ProblemCode.OutOfMemory or ProblemCode.InternalError)
            LogFailure(logger, httpContext.TraceIdentifier, exception);
        await WriteAsync(httpContext, code, detail, exception as InvalidInputException);
        return true;
    }

    private static (ProblemCode, string) Explain(Exception fault, string traceId) =>
        fault switch
        {
            LimitExceededException => (ProblemCode.LimitExceeded, fault.Message),
            ContradictionException => (ProblemCode.Infeasible, fault.Message),
            DoubtException => (
                ProblemCode.Doubts,
                $"Nothing was stored. Send the files again with a choice for each doubt, in the option 'choose'. {fault.Message}"
            ),
            InvalidInputException or BadHttpRequestException => (ProblemCode.InvalidInput, fault.Message),
            Refusal refusal => (refusal.Code, fault.Message),
            _ when fault.IsOutOfMemory() => (ProblemCode.OutOfMemory, MemoryShortage.OfRequest),
            _ when fault.IsDeadlock() => (
                ProblemCode.Contention,
                "Other requests were changing the same data at the same time. Try again."
            ),
            _ when fault.IsOutage() => (
                ProblemCode.DatabaseUnavailable,
                "The database cannot be reached, is read-only, or has no space. Accepted runs are safe; try again shortly."
            ),
            _ => (ProblemCode.InternalError, $"The service failed. Its log has the cause, under {traceId}."),
        };

    private static InvalidInputException? UnboundParameterOf(Exception fault) =>
        fault is BadHttpRequestException && UnboundParameter().Match(fault.Message) is { Success: true } match
            ? new(
                match.Groups["name"].Value,
                $"Expected {(match.Groups["flag"].Success ? "true or false" : "a number")}, found {Excerpt.Of(match.Groups["value"].Value)}."
            )
            : null;

    [GeneratedRegex(
        "^Failed to bind parameter \"((?<flag>\\S*bool\\S*)|\\S+) (?<name>\\w+)\" from \"(?<value>.*)\"",
        RegexOptions.Singleline
    )]
    private static partial Regex UnboundParameter();

    [LoggerMessage(LogLevel.Error, "Request {TraceId} failed")]
    private static partial void LogFailure(ILogger logger, string traceId, Exception fault);
}
