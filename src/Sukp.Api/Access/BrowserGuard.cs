using System.Net;
using Sukp.Api.Config;
using Sukp.Api.Http;

namespace Sukp.Api.Access;

/// <summary>
/// Without keys, keeps web pages from other origins from driving the service through the user's browser.
/// </summary>
internal sealed class BrowserGuard(RequestDelegate next, Settings settings)
{
    public Task InvokeAsync(HttpContext http)
    {
        HttpRequest request = http.Request;
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers.XFrameOptions = "DENY";

        bool keyless = !settings.HasKeys && !request.Path.StartsWithSegments("/health");
        string? refusal =
            (keyless || request.Path.StartsWithSegments(AccessSetup.DashboardPath)) && !IsSameOrigin(request)
                ? "The Origin header names another site. Pages from other origins may not call this service."
            // A page can point its own name at 127.0.0.1, and is then of the same origin.
            : keyless && !settings.AllowAnonymous && !IsLoopback(request.Host.Host)
                ? "With no API keys, the Host header must be localhost or a loopback address. "
                    + "Set Sukp:ApiKeys to serve other names."
            : null;
        return refusal is null ? next(http) : Problems.WriteAsync(http, ProblemCode.Forbidden, refusal);
    }

    /// <summary>The scheme is not compared, since a proxy may have ended TLS.</summary>
    private static bool IsSameOrigin(HttpRequest request) =>
        request.Headers.Origin.Count == 0
        || (
            Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out Uri? origin)
            && origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
        );

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));
}
