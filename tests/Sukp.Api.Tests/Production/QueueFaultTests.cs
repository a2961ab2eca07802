namespace Sukp.Api.Tests.Production;

/// <summary>Hangfire and the database misbehaving under a healthy worker.</summary>
public class QueueFaultTests
{
    [SkippableFact]
    public async Task Solving_goes_on_through_a_database_restart_while_the_API_says_503()
    {
        Skip.If(PostgresServer.Binaries is null && !Programs.AreRequired, "It needs a PostgreSQL of its own to stop.");
        using var server = new PostgresServer();
        using var store = new Store(StoreKind.Postgres, server);
        var service = await store.StartAsync("Sukp:HeartbeatTimeoutSeconds=6");
        var api = service.Client;
        var lasting = await api.StartLongRunAsync();
        var ending = await api.SubmitAsync(new { instanceId = lasting["instanceId"], stop = new { timeLimitSeconds = 4 } });
        await api.RunWhenAsync(ending.Id, now => now["result"] is not null);

        server.Stop();
        foreach (var reply in new[] { await api.GetAsync("/v1/runs"), await api.GetAsync("/health/ready"), await api.PostAsync("/v1/runs", new { instance = ContractTest.CacheJson }) })
        {
            ContractTest.AssertProblem(reply, 503, "database cannot be reached");
            Assert.NotNull(reply.Headers.RetryAfter);
        }

        (await api.GetAsync("/health/live")).Expect(200);
        await Task.Delay(TimeSpan.FromSeconds(8));
        server.Start();

        var ended = await api.EndedAsync(ending.Id);
        Assert.Equal(("succeeded", "1"), (ended["status"], ended["attempts"]));
        var still = await api.RunWhenAsync(lasting.Id, now => now.Number("result.elapsedSeconds") > 18);
        Assert.Equal(("running", "1"), (still["status"], still["attempts"]));
        Assert.Equal("succeeded", (await api.SubmitAsync(new { instance = ContractTest.CacheJson }, wait: 60))["status"]);
    }

    [SkippableFact]
    public async Task A_process_does_not_take_its_own_run_for_crashed_when_heartbeats_are_late()
    {
        using var store = new Store(StoreKind.Sqlite);
        var api = (await store.StartAsync("Sukp:HeartbeatTimeoutSeconds=3")).Client;
        store.Sql("""CREATE TRIGGER late AFTER UPDATE ON "Runs" BEGIN UPDATE "Runs" SET "HeartbeatAt" = '2000-01-01 00:00:00' WHERE "Id" = NEW."Id"; END""");
        var run = await api.StartLongRunAsync();

        var later = await api.RunWhenAsync(run.Id, now => now["attempts"] != "1" || now.Number("result.elapsedSeconds") > 7);

        Assert.Equal(("running", "1"), (later["status"], later["attempts"]));
    }

    [SkippableFact]
    public async Task A_run_whose_process_died_between_commit_and_enqueue_still_runs()
    {
        using var store = new Store(StoreKind.Postgres);
        var dying = await store.StartAsync("Sukp:Role=api");
        store.Sql("""
            CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(600); RETURN NEW; END';
            CREATE TRIGGER stall BEFORE INSERT ON hangfire.job FOR EACH ROW EXECUTE FUNCTION stall();
            """);
        var submitting = dying.Client.PostAsync("/v1/runs", new { instance = ContractTest.CacheJson });
        var id = (await Client.EventuallyAsync(() => dying.Client.GetAsync("/v1/runs"), runs => runs["items.0.id"] is not null))["items.0.id"]!;

        dying.Kill();
        await Assert.ThrowsAsync<HttpRequestException>(() => submitting);
        store.Sql("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid(); DROP FUNCTION stall CASCADE");
        Assert.Equal(0L, store.Sql("SELECT count(*) FROM hangfire.jobqueue"));

        Assert.Equal("succeeded", (await (await store.StartAsync()).Client.EndedAsync(id))["status"]);
    }

    [SkippableFact]
    public async Task A_job_delivered_twice_runs_once_and_a_deleted_one_is_replaced()
    {
        using var store = new Store(StoreKind.Postgres);
        var api = (await store.StartAsync("Sukp:Role=api")).Client;
        var deleted = await api.SubmitAsync(new { instance = ContractTest.CacheJson });
        store.Sql("DELETE FROM hangfire.jobqueue; DELETE FROM hangfire.job");
        var doubled = await api.SubmitAsync(new { instanceId = await api.GenerateAsync(), stop = new { timeLimitSeconds = 1 } });
        store.Sql("INSERT INTO hangfire.jobqueue (jobid, queue) SELECT jobid, queue FROM hangfire.jobqueue");

        var worker = await store.StartAsync("Sukp:Role=worker");

        foreach (var run in new[] { await api.EndedAsync(deleted.Id), await api.EndedAsync(doubled.Id) })
            Assert.Equal(("succeeded", "1"), (run["status"], run["attempts"]));
        Assert.Single(worker.Log.Split('\n'), line => line.Contains($"Run {doubled.Id} started"));
    }

    [SkippableFact]
    public async Task A_run_that_outlasts_the_invisibility_timeout_is_undisturbed()
    {
        using var store = new Store(StoreKind.Postgres);
        var api = (await store.StartAsync("Sukp:InvisibilityTimeoutSeconds=2")).Client;
        var run = await api.StartLongRunAsync();

        // Even when the renewal fails, and the idle worker fetches the job again.
        await Client.EventuallyAsync(
            () => Task.FromResult(store.Sql("UPDATE hangfire.jobqueue SET fetchedat = now() - interval '1 hour'; SELECT count(*) FROM hangfire.jobqueue")), left => left is 0L);

        var after = await api.RunWhenAsync(run.Id, now => now.Number("result.elapsedSeconds") > 9);
        Assert.Equal(("running", "1"), (after["status"], after["attempts"]));
    }
}
