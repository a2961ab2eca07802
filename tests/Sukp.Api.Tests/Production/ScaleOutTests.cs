namespace Sukp.Api.Tests.Production;

/// <summary>Processes that join and leave one PostgreSQL in good order.</summary>
[Trait("Speed", "Slow")]
public class ScaleOutTests
{
    private const string ApiRole = "Sukp:Role=api";
    private const string WorkerRole = "Sukp:Role=worker";

    [SkippableFact]
    public async Task Processes_start_at_once_on_an_empty_database_and_any_API_sees_any_workers_run()
    {
        using var store = new Store(StoreKind.Postgres);

        var services = await Task.WhenAll(
            store.StartAsync(ApiRole),
            store.StartAsync(ApiRole),
            store.StartAsync(WorkerRole),
            store.StartAsync(WorkerRole)
        );

        var (one, other, worker) = (services[0].Client, services[1].Client, services[2].Client);
        var run = await one.StartLongRunAsync();
        var (waiting, streaming) = (
            one.GetAsync($"/v1/runs/{run.Id}?wait=60"),
            one.GetAsync($"/v1/runs/{run.Id}/events")
        );
        await other.CancelAsync(run.Id);
        Assert.Equal("cancelled", (await waiting)["status"]);
        Assert.Contains("event: end", (await streaming).Text);
        (await worker.GetAsync("/health/ready")).Expect(200);
        (await worker.GetAsync("/v1/runs")).Expect(404);
    }

    [SkippableFact]
    public async Task A_clean_shutdown_hands_the_run_back_before_the_process_exits()
    {
        Store.NeedSignals();
        using var store = new Store(StoreKind.Postgres);
        var api = await store.HostAsync(ApiRole, "Sukp:HeartbeatTimeoutSeconds=3600");
        var leaving = await store.StartAsync(WorkerRole);
        var run = await api.StartLongRunAsync();

        await leaving.ShutDownAsync();

        Assert.Equal(0, leaving.Process.ExitCode);
        Assert.Equal("queued", (await api.GetAsync($"/v1/runs/{run.Id}"))["status"]);
        await store.HostAsync(WorkerRole);
        await api.RunWhenAsync(run.Id, now => now["attempts"] == "2");
        Assert.Equal(0, store.Sql("""SELECT "Crashes" FROM "Runs" """));
    }
}
