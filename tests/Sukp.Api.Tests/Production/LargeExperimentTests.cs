namespace Sukp.Api.Tests.Production;

[Trait("Speed", "Slow")]
public class LargeExperimentTests
{
    private const string CountRuns = """SELECT count(*) FROM "Runs" WHERE "ExperimentId" IS NOT NULL""";

    [Fact]
    public async Task On_SQLite_others_write_while_it_is_stored_and_a_crash_leaves_none_of_it()
    {
        using var store = new Store(StoreKind.Sqlite);
        var service = await store.StartAsync();
        var api = service.Client;

        var storing = api.StartExperimentAsync(repetitions: 100_000, seconds: 600);
        await Client.EventuallyAsync(() => Task.FromResult((long)store.Sql(CountRuns)!), stored => stored > 0);
        var other = await api.SubmitAsync(new { instance = ContractTest.CacheJson }, wait: 60);

        Assert.Equal([other.Id], (await api.GetAsync("/v1/runs")).List("items", "id"));
        Assert.Empty((await api.GetAsync("/v1/experiments")).List("items"));
        service.Kill();
        await Assert.ThrowsAsync<HttpRequestException>(() => storing);

        api = await store.HostAsync();
        Assert.Equal(0L, store.Sql(CountRuns));
        Assert.Equal("succeeded", (await api.GetAsync($"/v1/runs/{other.Id}"))["status"]);

        // One of several batches is whole when stored, when cancelled and when deleted.
        var whole = await api.StartExperimentAsync(repetitions: 2500, seconds: 600);
        Assert.Equal("2500", (await api.PostAsync($"/v1/experiments/{whole.Id}/cancel?wait=60"))["runs.cancelled"]);
        (await api.DeleteAsync($"/v1/experiments/{whole.Id}")).Expect(204);
        Assert.Equal((0L, 0L), (store.Sql(CountRuns), store.Sql("""SELECT count(*) FROM "Experiments" """)));
    }
}
