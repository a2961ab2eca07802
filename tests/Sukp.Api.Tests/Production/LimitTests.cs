using System.Net.Sockets;
using System.Text;
using Sukp.Api.Tests.Contract;

namespace Sukp.Api.Tests.Production;

[Trait("Speed", "Slow")]
public class LimitTests
{
    [Fact]
    public async Task Bombs_and_huge_claims_meet_a_named_limit()
    {
        using var store = new Store(StoreKind.Sqlite);
        var api = (await store.StartAsync([], ServiceProcess.OneGigabyte)).Client;
        var million = new string('0', 1 << 20);

        ContractTest.AssertProblem(
            await api.PostAsync("/v1/instances/upload", InstanceTests.Gzip(million, 300)),
            413,
            "MaxBodyBytes"
        );
        ContractTest.AssertProblem(
            await api.PostAsync("/v1/instances/upload", "2000000 2000000 5\n1 2 3"),
            400,
            "cut short"
        );
        ContractTest.AssertProblem(
            await api.PostAsync("/v1/instances", $"{{\"items\":{million.Replace('0', '[')}"),
            400,
            "nested deeper"
        );
        ContractTest.AssertProblem(
            await api.PostAsync("/v1/runs", $"{{\"tags\":{million.Replace('0', '[')}"),
            400,
            "nested deeper"
        );
        ContractTest.AssertProblem(
            await api.PostAsync("/v1/runs", $"{{\"tags\":[{million.Replace("0", "1,1,1,1,")}1]}}"),
            413,
            "values"
        );
        ContractTest.AssertProblem(
            await api.PostAsync("/v1/instances/upload", $"item,profit,element,weight\n\"{million}{million}"),
            400,
            "quote left open"
        );

        using var socket = new TcpClient(api.Http.BaseAddress!.Host, api.Http.BaseAddress.Port);
        await socket
            .GetStream()
            .WriteAsync(
                "POST /v1/instances/upload HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99999999999\r\n\r\n"u8.ToArray()
            );
        Assert.StartsWith("HTTP/1.1 413", await new StreamReader(socket.GetStream()).ReadLineAsync());
    }

    [Fact]
    public async Task Many_large_uploads_at_once_take_turns_or_get_429()
    {
        using var store = new Store(StoreKind.Sqlite);
        var api = (await store.StartAsync(["Sukp:Limits:MaxPendingBytes=20000000"], ServiceProcess.OneGigabyte)).Client;
        var row = string.Join(' ', Enumerable.Repeat('1', 1500)) + '\n';
        var file = Encoding.ASCII.GetBytes("1500 1500 5\n" + string.Concat(Enumerable.Repeat(row, 1502)));

        var replies = await Task.WhenAll(
            Enumerable.Range(0, 16).Select(_ => api.PostAsync("/v1/instances/upload", file))
        );

        Assert.Contains(replies, reply => reply.Status == 201);
        Assert.All(replies.Where(reply => reply.Status != 201), reply =>
            ContractTest.AssertProblem(reply, 429, "MaxPendingBytes")
        );
        (await api.PostAsync("/v1/instances/upload", file)).Expect(201);
    }

    [Fact]
    public async Task A_full_queue_answers_429_until_there_is_room()
    {
        using var store = new Store(StoreKind.Sqlite);
        var api = await store.HostAsync("Sukp:Limits:MaxQueuedRuns=2");
        var request = new { instanceId = (await api.StartLongRunAsync(threads: 2))["instanceId"] };
        var (first, _) = (await api.SubmitAsync(request), await api.SubmitAsync(request));

        var refused = await api.PostAsync("/v1/runs", request);

        ContractTest.AssertProblem(refused, 429, "MaxQueuedRuns");
        Assert.NotNull(refused.Headers.RetryAfter);
        await api.CancelAsync(first.Id);
        await api.SubmitAsync(request);
    }

    [Fact]
    public async Task Each_key_has_its_own_rate()
    {
        using var store = new Store(StoreKind.Sqlite);
        var api = await store.HostAsync("Sukp:Limits:RequestsPerSecond=2", "Sukp:ApiKeys=busy,quiet");

        var refused = await Client.EventuallyAsync(
            () => api.SendAsync("GET", "/v1/algorithms", null, ("X-Api-Key", "busy")),
            reply => reply.Status != 200
        );

        ContractTest.AssertProblem(refused, 429, "RequestsPerSecond");
        Assert.NotNull(refused.Headers.RetryAfter);
        (await api.SendAsync("GET", "/v1/algorithms", null, ("X-Api-Key", "quiet"))).Expect(200);
    }
}
