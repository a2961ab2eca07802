using System.Collections.Concurrent;
using Microsoft.Extensions.Primitives;
using Sukp.Api.Http;

namespace Sukp.Api.Access;

/// <summary>
/// Applies AllowedHosts in place of the framework, which splits it only at semicolons and refuses in silence. Health
/// checks are let through, since orchestrators call them by address.
/// </summary>
internal sealed partial class HostGuard(RequestDelegate next, IConfiguration configuration, ILogger<HostGuard> logger)
{
    private const int HostsRemembered = 100;

    private readonly List<StringSegment> _allowed = Allowed(configuration);
    private readonly ConcurrentDictionary<string, bool> _logged = [];

    public Task InvokeAsync(HttpContext http)
    {
        string given = http.Request.Headers.Host.ToString();
        if (
            _allowed is []
            || given == ""
            || http.Request.Path.StartsWithSegments("/health")
            || HostString.MatchesAny(given, _allowed)
        )
            return next(http);

        string host = new HostString(given).Host;
        if (_logged.Count >= HostsRemembered)
            _logged.Clear();
        if (_logged.TryAdd(host, true))
            LogRefused(logger, host);
        return Problems.WriteAsync(
            http,
            ProblemCode.InvalidInput,
            "The Host header is not among the service's AllowedHosts."
        );
    }

    /// <summary>Empty where any host is. Ports are not compared.</summary>
    private static List<StringSegment> Allowed(IConfiguration configuration)
    {
        string[] hosts =
        [
            .. from entry in configuration.GetSection("AllowedHosts").AsEnumerable()
            from name in (entry.Value ?? "").Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries)
            select new HostString(new HostString(name).ToUriComponent()).Host,
        ];
        return hosts.Any(host => host is "*" or "0.0.0.0" or "[::]") ? [] : [.. hosts];
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Requests for the host {Host} are refused. If it is yours, add it to AllowedHosts"
    )]
    private static partial void LogRefused(ILogger logger, string host);
}
