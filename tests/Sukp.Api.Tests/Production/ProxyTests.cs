using System.Text.RegularExpressions;

namespace Sukp.Api.Tests.Production;

[Trait("Speed", "Slow")]
public class ProxyTests
{
    [SkippableFact]
    public async Task Everything_works_under_a_prefix_with_the_manuals_nginx_block()
    {
        await using var browser = await Browser.OpenAsync();
        var block = Manual.Blocks("docs/operations.md", "nginx").Single();
        using var nginx = await Daemon.NginxAsync(
            block.Replace("127.0.0.1:5080", browser.Api.Http.BaseAddress!.Authority)
        );
        using var proxy = new Client(new Uri($"http://127.0.0.1:{nginx.Port}"));

        var rows = Enumerable.Range(0, 100_000).Select(item => $"item {item},1,shared,1\n");
        var large = await proxy.PostAsync(
            "/sukp/v1/instances/upload?capacity=1",
            $"item,profit,element,weight\n{string.Concat(rows)}"
        );
        Assert.Equal($"/sukp/v1/instances/{large.Expect(201).Id}", $"{large.Headers.Location}");
        var run = await proxy.PostAsync(
            "/sukp/v1/runs",
            new { instanceId = await browser.Api.GenerateAsync(), stop = new { timeLimitSeconds = 600 } }
        );
        using (var events = new StreamReader(await proxy.Http.GetStreamAsync($"{run.Headers.Location}/events")))
            Assert.Equal("event: run", await events.ReadLineAsync());
        await browser.Api.CancelAsync(run.Id);

        Assert.Equal("/sukp", (await proxy.GetAsync("/sukp/openapi/v1.json"))["servers.0.url"]);
        var links = Regex.Matches((await proxy.GetAsync("/sukp/hangfire")).Text, "(?:href|src|url)=\"(/[^\"]*)");
        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.StartsWith("/sukp/hangfire", link.Groups[1].Value));

        await browser.Page.GotoAsync($"{proxy.Http.BaseAddress}sukp");
        await browser.Button("Release plan").ClickAsync();
        await browser.Expect("#source").ToContainTextAsync("12 items");
        await browser.Button("Solve").ClickAsync();
        await browser.Expect("#profit").ToHaveTextAsync("350");
        await browser.Page.GotoAsync($"{proxy.Http.BaseAddress}sukp/swagger");
        await browser.Expect(".servers select").ToHaveValueAsync("/sukp");
    }

    [Fact]
    public async Task Allowed_hosts_take_either_separator_and_a_refusal_is_logged_with_its_cure()
    {
        using var store = new Store(StoreKind.Sqlite);
        var service = await store.StartAsync(
            "Sukp:AllowAnonymous=true",
            "AllowedHosts=a.example, *.b.example;c.example:8443,[::1]"
        );
        Task<Reply> AskAsync(string host, string path = "/v1/runs") =>
            service.Client.SendAsync("GET", path, null, ("Host", host));

        foreach (var host in new[] { "A.example:80", "x.b.example", "c.example:8443", "[::1]:5080" })
            (await AskAsync(host)).Expect(200);
        ContractTest.AssertProblem(await AskAsync("d.example"), 400, "AllowedHosts");
        (await AskAsync("d.example", "/health/ready")).Expect(200);
        await Client.EventuallyAsync(
            () => Task.FromResult(service.Log),
            log => log.Contains("d.example are refused. If it is yours, add it to AllowedHosts")
        );
        Assert.Matches(@"^\d{4}-\d\d-\d\dT[\d:.]+Z info", service.Log);
    }
}
