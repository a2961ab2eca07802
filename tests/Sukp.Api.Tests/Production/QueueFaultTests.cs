namespace Sukp.Api.Tests.Production;

/// <summary>Hangfire misbehaving under a healthy worker.</summary>
[Trait("Speed", "Slow")]
public class QueueFaultTests
{
    [SkippableFact]
    public async Task A_run_whose_process_died_between_commit_and_enqueue_still_runs()
    {
        using var store = new Store(StoreKind.Postgres);
        var dying = await store.StartAsync("Sukp:Role=api");
        store.Sql(
            """
            CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(600); RETURN NEW; END';
            CREATE TRIGGER stall BEFORE INSERT ON hangfire.job FOR EACH ROW EXECUTE FUNCTION stall();
            """
        );
        var submitting = dying.Client.PostAsync("/v1/runs", new { instance = ContractTest.CacheJson });
        var id = (
            await Client.EventuallyAsync(
                () => dying.Client.GetAsync("/v1/runs"),
                runs => runs["items.0.id"] is not null
            )
        )["items.0.id"]!;

        dying.Kill();
        await Assert.ThrowsAsync<HttpRequestException>(() => submitting);
        store.Sql(
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> "
                + "pg_backend_pid(); DROP FUNCTION stall CASCADE"
        );
        Assert.Equal(0L, store.Sql("SELECT count(*) FROM hangfire.jobqueue"));

        Assert.Equal("succeeded", (await (await store.HostAsync()).EndedAsync(id))["status"]);
    }

    [SkippableFact]
    public async Task A_job_delivered_twice_runs_once_and_a_deleted_one_is_replaced()
    {
        using var store = new Store(StoreKind.Postgres);
        var api = await store.HostAsync("Sukp:Role=api");
        var deleted = await api.SubmitAsync(new { instance = ContractTest.CacheJson });
        store.Sql("DELETE FROM hangfire.jobqueue; DELETE FROM hangfire.job");
        var doubled = await api.SubmitAsync(
            new { instanceId = await api.GenerateAsync(), stop = new { timeLimitSeconds = 1 } }
        );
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
        var api = await store.HostAsync("Sukp:InvisibilityTimeoutSeconds=2");
        var run = await api.StartLongRunAsync();

        // Even when the renewal fails, and the idle worker fetches the job again.
        await Client.EventuallyAsync(
            () =>
                Task.FromResult(
                    store.Sql(
                        "UPDATE hangfire.jobqueue SET fetchedat = now() - interval '1 hour'; SELECT count(*) FROM "
                            + "hangfire.jobqueue"
                    )
                ),
            left => left is 0L
        );

        var after = await api.RunWhenAsync(run.Id, now => now.Number("result.elapsedSeconds") > 9);
        Assert.Equal(("running", "1"), (after["status"], after["attempts"]));
    }
}
