using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Sukp.Api.Config;

namespace Sukp.Api.Tests.Production;

[Trait("Speed", "Slow")]
public class AccessTests
{
    private const string Key = "a-key-that-must-not-be-logged";

    [Fact]
    public async Task With_keys_no_mapped_route_is_open_but_health()
    {
        using var store = new Store(StoreKind.Sqlite);
        using var other = new Store(StoreKind.Sqlite);
        var mapped = ServiceHost.Build(other.Setting);
        var routes = ((IEndpointRouteBuilder)mapped)
            .DataSources.SelectMany(source => source.Endpoints)
            .OfType<RouteEndpoint>()
            .SelectMany(
                endpoint => endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"],
                (endpoint, method) => (method, path: Regex.Replace(endpoint.RoutePattern.RawText!, "{.*?}", "x"))
            )
            .ToList();
        var api = await store.HostAsync($"Sukp:ApiKeys:0={Key}");

        var replies = await Task.WhenAll(routes.Select(route => api.SendAsync(route.method, route.path)));

        Assert.Contains(("POST", "/hangfire/x"), routes);
        Assert.True(routes.Count > 20);
        Assert.Equal(
            ["/health/live", "/health/ready"],
            routes.Where((_, index) => replies[index].Status != 401).Select(route => route.path)
        );
    }

    [Fact]
    public async Task A_key_works_in_either_header_opens_the_dashboard_and_is_never_logged()
    {
        using var store = new Store(StoreKind.Sqlite);
        var service = await store.StartAsync(
            ["Logging:LogLevel:Default=Trace", "Logging:LogLevel:Microsoft.AspNetCore=Debug"],
            [("Sukp__ApiKeys", $"first, {Key}")]
        );
        async Task<int> Status(string path, params (string, string)[] headers) =>
            (await service.Client.SendAsync("GET", path, null, headers)).Status;
        var basic = (
            "Authorization",
            $"Basic {Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes($"me:{Key}"))}"
        );

        Assert.Equal(200, await Status("/v1/runs", ("Authorization", $"Bearer {Key}")));
        Assert.Equal(200, await Status("/v1/runs", ("X-Api-Key", "first"), ("Host", "sukp.example")));
        Assert.Equal(401, await Status("/v1/runs", ("X-Api-Key", $"{Key}x")));
        Assert.Equal(401, await Status("/v1/runs", basic));
        Assert.Equal(200, await Status("/hangfire", basic));
        Assert.Equal(403, await Status("/hangfire", basic, ("Origin", "https://other.example")));
        Assert.Equal(200, await Status("/swagger/index.html"));
        ContractTest.AssertProblem(await service.Client.GetAsync("/v1/runs"), 401, "X-Api-Key");
        Assert.DoesNotContain(Key, service.Log);
    }

    [Fact]
    public async Task Without_keys_another_origin_or_host_name_is_refused()
    {
        using var store = new Store(StoreKind.Sqlite);
        var api = await store.HostAsync();
        Task<Reply> Post(params (string, string)[] headers) =>
            api.SendAsync("POST", "/v1/instances", ContractTest.Cache, headers);

        ContractTest.AssertProblem(await Post(("Origin", "https://other.example")), 403, "Origin");
        ContractTest.AssertProblem(await Post(("Origin", "null")), 403, "Origin");
        ContractTest.AssertProblem(await Post(("Origin", "http://127.0.0.1:1")), 403, "Origin");
        ContractTest.AssertProblem(
            await Post(("Host", "rebound.example"), ("Origin", "http://rebound.example")),
            403,
            "Host"
        );
        (await Post(("Origin", api.Http.BaseAddress!.GetLeftPart(UriPartial.Authority)))).Expect(201);
        (await Post(("Host", "[::1]:5080"))).Expect(201);
    }

    [Theory]
    [InlineData("Sukp:Role=all", true)]
    [InlineData("Sukp:ApiKeys:0=key", false)]
    [InlineData("Sukp:AllowAnonymous=true", false)]
    public void Listening_beyond_loopback_needs_keys_or_consent(string setting, bool guarded)
    {
        using var store = new Store(StoreKind.Sqlite);
        var app = ServiceHost.Build(store.Setting, setting);

        var listen = app.Services.GetRequiredService<IOptions<SocketTransportOptions>>().Value.CreateBoundListenSocket;

        Assert.Equal(guarded, listen != new SocketTransportOptions().CreateBoundListenSocket);
        Assert.Contains(
            "Sukp:ApiKeys",
            Assert
                .Throws<StartUpException>(() => Access.AccessSetup.RequireLoopback(new IPEndPoint(IPAddress.Any, 0)))
                .Message
        );
        Assert.Throws<StartUpException>(() => Access.AccessSetup.RequireLoopback(new IPEndPoint(IPAddress.IPv6Any, 0)));
    }

    [Theory]
    [InlineData("Sukp:Workers=0", "Sukp:Workers")]
    [InlineData("Sukp:Workers=many", "Workers")]
    [InlineData("Sukp:Teams:a:Keys", "--Sukp:Teams:a:Keys has no value")]
    [InlineData("Sukp:ApiKey=typo", "'ApiKey'")]
    [InlineData("Sukp:Role=worker", "ConnectionStrings:Postgres")]
    [InlineData("Sukp:Limits:MaxItems=-1", "Sukp:Limits:MaxItems")]
    [InlineData("Sukp:Webhooks:AllowedHosts=hooks.example", "Sukp:Webhooks:Secret")]
    public void A_bad_setting_is_named_at_start_up(string setting, string names) =>
        Assert.Contains(names, Assert.Throws<StartUpException>(() => ServiceHost.Build(setting)).Message);
}
