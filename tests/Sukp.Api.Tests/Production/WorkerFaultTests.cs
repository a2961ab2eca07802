namespace Sukp.Api.Tests.Production;

/// <summary>An API process and separate workers on one PostgreSQL.</summary>
[Trait("Speed", "Slow")]
public class WorkerFaultTests
{
    private const string ApiRole = "Sukp:Role=api";
    private const string WorkerRole = "Sukp:Role=worker";
    private const string Impatient = "Sukp:HeartbeatTimeoutSeconds=5";

    [SkippableFact]
    public async Task A_killed_workers_run_goes_on_from_its_saved_best_ahead_of_the_queue()
    {
        using var store = new Store(StoreKind.Postgres);
        var api = await store.HostAsync(ApiRole, Impatient);
        var victim = await store.StartAsync(WorkerRole, "Sukp:Workers=1");
        var run = await api.StartLongRunAsync();
        var later = await api.SubmitAsync(new { instance = ContractTest.CacheJson });

        victim.Kill();
        var saved = await api.RunWhenAsync(run.Id, now => now["status"] == "queued");
        await store.HostAsync(WorkerRole, "Sukp:Workers=1");

        var resumed = await api.RunWhenAsync(run.Id, now =>
            now.Number("result.elapsedSeconds") > saved.Number("result.elapsedSeconds")
        );
        Assert.Equal(("running", "2"), (resumed["status"], resumed["attempts"]));
        Assert.True(resumed.Number("result.profit") >= saved.Number("result.profit"));
        Assert.Equal("queued", (await api.GetAsync($"/v1/runs/{later.Id}"))["status"]);
        var profits = (await api.GetAsync($"/v1/runs/{run.Id}/trace"))
            .List("points", "profit")
            .Select(int.Parse)
            .ToList();
        Assert.Equal(profits.Distinct().Order(), profits);
    }

    [SkippableFact]
    public async Task A_frozen_worker_cannot_overwrite_the_newer_attempt()
    {
        Store.NeedSignals();
        using var store = new Store(StoreKind.Postgres);
        var api = await store.HostAsync(ApiRole, Impatient);
        var frozen = await store.StartAsync(WorkerRole);
        var run = await api.StartLongRunAsync();

        frozen.Signal("STOP");
        await store.HostAsync(WorkerRole);
        await api.RunWhenAsync(run.Id, now => now["attempts"] == "2");
        frozen.Signal("CONT");

        await Client.EventuallyAsync(
            () => Task.FromResult(frozen.Log),
            log => log.Contains($"Run {run.Id} has moved on, so attempt 1 is discarded")
        );
        var after = await api.GetAsync($"/v1/runs/{run.Id}");
        Assert.Equal(("running", "2"), (after["status"], after["attempts"]));
    }

    [SkippableFact]
    public async Task A_run_that_outlives_three_workers_fails()
    {
        using var store = new Store(StoreKind.Postgres);
        var api = await store.HostAsync(ApiRole, Impatient);
        var run = await api.SubmitAsync(
            new { instanceId = await api.GenerateAsync(), stop = new { timeLimitSeconds = 600 } }
        );

        for (var attempt = 1; attempt <= 3; attempt++)
        {
            var worker = await store.StartAsync(WorkerRole);
            await api.RunWhenAsync(run.Id, now => now["attempts"] == $"{attempt}");
            worker.Kill();
        }

        var failed = await api.EndedAsync(run.Id);
        Assert.Equal(("failed", "3"), (failed["status"], failed["attempts"]));
    }
}
