using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Support;

/// <summary>
/// Tests of the HTTP contract. Each runs on both stores, against one service for each that they all share.
/// </summary>
[Collection(nameof(ContractTest))]
public abstract class ContractTest
{
    public const string Cache = Instances.InstanceExamples.Instance;

    private static readonly ConcurrentDictionary<StoreKind, Task<Client>> Services = [];

    public static TheoryData<StoreKind> Stores => Store.Kinds;

    public static JsonNode CacheJson => JsonNode.Parse(Cache)!;

    public static void AssertProblem(Reply reply, int status, string names)
    {
        reply.Expect(status);
        Assert.Equal("application/problem+json", reply.ContentHeaders.ContentType?.MediaType);
        Assert.Equal($"{status}", reply["status"]);
        Assert.Contains($"| `{reply["code"]}` | {status} |", Manual.Read("docs/api.md"));
        Assert.Contains(names, reply["detail"]);
    }

    protected static Task<Client> ConnectAsync(StoreKind kind) => Services.GetOrAdd(kind, StartAsync);

    private static Task<Client> StartAsync(StoreKind kind)
    {
        var store = new Store(kind);
        TestRun.AtEnd(store);
        return store.HostAsync();
    }
}
