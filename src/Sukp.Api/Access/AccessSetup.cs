using System.Net;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.HostFiltering;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Sukp.Api.Config;
using Sukp.Api.Http;

namespace Sukp.Api.Access;

internal static class AccessSetup
{
    public const string RatePolicy = "caller";

    /// <summary>For what shows every team's work.</summary>
    public const string DefaultTeamPolicy = "default team";

    /// <summary>The one route that people open in a browser with a key.</summary>
    public const string DashboardPath = "/hangfire";

    public static IServiceCollection AddAccess(this IServiceCollection services, Settings settings)
    {
        // The core alone: the full set-up adds data protection, which nothing here uses, and leaves keys in the home
        // folder.
        services
            .AddWebEncoders()
            .AddAuthenticationCore(schemes =>
            {
                schemes.AddScheme<ApiKeyHandler>(ApiKeyHandler.Name, displayName: null);
                schemes.DefaultScheme = ApiKeyHandler.Name;
            });

        // HostGuard does this work.
        services.Configure<HostFilteringOptions>(hosts => hosts.AllowedHosts = ["*"]);

        // A route that forgets to say otherwise is closed.
        services
            .AddAuthorizationBuilder()
            .AddFallbackPolicy("key", policy => policy.RequireAuthenticatedUser())
            .AddPolicy(DefaultTeamPolicy, policy => policy.RequireClaim(ApiKeyHandler.TeamClaim, TeamScope.Default));
        services.AddRateLimiter(limiter =>
        {
            int rate = settings.Limits.RequestsPerSecond;
            limiter.OnRejected = (rejected, _) =>
                new ValueTask(
                    Problems.WriteAsync(
                        rejected.HttpContext,
                        ProblemCode.RateLimited,
                        $"Over the limit of {rate} requests a second (RequestsPerSecond). Slow down, "
                            + "or use 'wait' instead of polling."
                    )
                );
            TokenBucketRateLimiterOptions bucket = new()
            {
                TokenLimit = rate,
                TokensPerPeriod = rate,
                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            };
            limiter.AddPolicy(RatePolicy, PartitionOf);

            RateLimitPartition<string> PartitionOf(HttpContext http) =>
                rate == 0
                    ? RateLimitPartition.GetNoLimiter("")
                    : RateLimitPartition.GetTokenBucketLimiter(http.User.Identity!.Name!, _ => bucket);
        });

        // Checked where the socket is made, which every way of setting an address goes through. A worker serves only
        // health.
        if (settings is { HasKeys: false, AllowAnonymous: false, Role: not Role.Worker })
            services.Configure<SocketTransportOptions>(sockets =>
                sockets.CreateBoundListenSocket = endpoint =>
                    SocketTransportOptions.CreateDefaultBoundListenSocket(RequireLoopback(endpoint))
            );
        return services;
    }

    /// <summary>Confines the rest of a request to its caller's team. One with no caller cannot reach the data.</summary>
    public static void UseTeamScope(this IApplicationBuilder app) =>
        app.Use(
            async (http, next) =>
            {
                string? team = http.User.FindFirst(ApiKeyHandler.TeamClaim)?.Value;
                using TeamScope? scope = team is null ? null : TeamScope.Enter(team);
                await next(http);
            }
        );

    public static EndPoint RequireLoopback(EndPoint endpoint) =>
        endpoint is not IPEndPoint network || IPAddress.IsLoopback(network.Address)
            ? endpoint
            : throw new StartUpException(
                $"Listening on {endpoint} with no keys would let anyone in. Set Sukp:ApiKeys, "
                    + "or Sukp:AllowAnonymous if the network is trusted."
            );
}
