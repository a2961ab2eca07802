using System.Text;
using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Production;

[Trait("Speed", "Slow")]
public class TelemetryTests
{
    // Sixteen bytes that can be found in a binary export.
    private const string Trace = "one-whole-trace!";

    [Fact]
    public async Task A_run_leaves_metrics_a_span_and_structured_logs_with_its_id()
    {
        await using var collector = await Receiver.StartAsync();
        using var store = new Store(StoreKind.Sqlite);
        var service = await store.StartAsync(
            ["Logging:Console:FormatterName=json"],
            [
                ("OTEL_EXPORTER_OTLP_ENDPOINT", $"{collector.Address}"),
                ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
                ("OTEL_METRIC_EXPORT_INTERVAL", "300"),
                ("OTEL_BSP_SCHEDULE_DELAY", "300"),
            ]
        );

        var parent = (
            "traceparent",
            $"00-{Convert.ToHexStringLower(Encoding.ASCII.GetBytes(Trace))}-0123456789abcdef-01"
        );
        var run = await service.Client.SendAsync(
            "POST",
            "/v1/runs?wait=60",
            new { instance = ContractTest.CacheJson },
            parent
        );

        string[] metrics =
        [
            "sukp.queue.depth",
            "sukp.run.wait",
            "sukp.run.solve",
            "sukp.runs.ended",
            "succeeded",
            "sukp.team",
            "(default)",
        ];
        await collector.WhenAsync(posts =>
            posts.Any(post => post.Path == "/v1/metrics" && metrics.All(post.Body.Contains))
        );
        await collector.WhenAsync(posts =>
            posts.Any(post =>
                post.Path == "/v1/traces" && post.Body.Contains("sukp.run.id") && post.Body.Contains(run.Id)
            )
        );
        // The request, the wait, the solve and its last write are one trace.
        string[] spans = ["POST /v1/runs", "http.response.status_code", "queue", "solve", "UPDATE \"Runs\""];
        var traces = await collector.WhenAsync(posts =>
            spans.All(span => posts.Any(post => post.Path == "/v1/traces" && post.Body.Contains(span)))
        );
        Assert.All(traces.Where(post => post.Path == "/v1/traces"), post => Assert.Contains(Trace, post.Body));
        Assert.Matches(@"^\d{4}-\d\d-\d\dT[\d:.]+Z$", $"{JsonNode.Parse(service.Log.Split('\n')[0])!["Timestamp"]}");

        var states = service
            .Log.Split('\n')
            .Where(line => line.Contains(run.Id))
            .Select(line => JsonNode.Parse(line)!["State"]!);
        Assert.Contains(states, state => (string?)state["RunId"] == run.Id && (string?)state["Status"] == "Succeeded");
    }

    [Theory]
    [InlineData("TRACES_ENDPOINT=URL/spans TRACES_HEADERS=team=a", "", "/spans")]
    [InlineData("ENDPOINT=URL/otlp METRICS_ENDPOINT=URL/m HEADERS=team=a", "LOGS", "/m /otlp/v1/traces")]
    [InlineData("ENDPOINT=URL PROTOCOL=grpc LOGS_PROTOCOL=http/protobuf HEADERS=team=a", "TRACES METRICS", "/v1/logs")]
    public async Task Each_signal_goes_where_its_own_variables_say_or_nowhere(string given, string off, string paths)
    {
        Store.NeedSignals();
        await using var collector = await Receiver.StartAsync();
        using var store = new Store(StoreKind.Sqlite);
        var variables = given
            .Replace("URL", $"http://{collector.Address.Authority}")
            .Split(' ')
            .Select(text => text.Split('=', 2));
        var service = await store.StartAsync(
            [],
            [
                .. variables.Select(pair => ($"OTEL_EXPORTER_OTLP_{pair[0]}", pair[1])),
                .. off.Split(' ').Select(signal => ($"OTEL_{signal}_EXPORTER", "none")),
            ]
        );

        // A shutdown sends all that is waiting.
        await service.Client.SubmitAsync(new { instance = ContractTest.CacheJson }, wait: 60);
        await service.ShutDownAsync();

        var posts = await collector.WhenAsync(all => all.Length > 0);
        Assert.Equal(paths.Split(' '), posts.Select(post => post.Path).Distinct().Order());
        Assert.All(posts, post => Assert.Equal("a", post.Headers["team"]));
        Assert.DoesNotContain("not exported", service.Log);
    }

    [Fact]
    public async Task A_collector_that_speaks_another_protocol_is_logged_with_the_cure()
    {
        await using var collector = await Receiver.StartAsync();
        using var store = new Store(StoreKind.Sqlite);

        var service = await store.StartAsync(
            [],
            [("OTEL_EXPORTER_OTLP_ENDPOINT", $"{collector.Address}"), ("OTEL_METRIC_EXPORT_INTERVAL", "300")]
        );

        var log = await Client.EventuallyAsync(() => Task.FromResult(service.Log), log => log.Contains("not exported"));
        Assert.Contains("OTEL_EXPORTER_OTLP_PROTOCOL", log);
    }
}
