namespace Sukp.Api.Tests.Production;

/// <summary>The database misbehaving under a healthy worker.</summary>
[Trait("Speed", "Slow")]
public class DatabaseFaultTests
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
        var ending = await api.SubmitAsync(
            new { instanceId = lasting["instanceId"], stop = new { timeLimitSeconds = 4 } }
        );
        await api.RunWhenAsync(ending.Id, now => now["result"] is not null);

        server.Stop();
        foreach (
            var reply in new[]
            {
                await api.GetAsync("/v1/runs"),
                await api.GetAsync("/health/ready"),
                await api.PostAsync("/v1/runs", new { instance = ContractTest.CacheJson }),
            }
        )
        {
            ContractTest.AssertProblem(reply, 503, "database cannot be reached");
            Assert.NotNull(reply.Headers.RetryAfter);
        }

        (await api.GetAsync("/health/live")).Expect(200);

        // Each beat logs its failure, once a second: so the short run ends, and the timeout passes, during the outage.
        await Client.EventuallyAsync(
            () => Task.FromResult(service.Log),
            log => log.Split($"Run {lasting.Id} could not be saved").Length > 8
        );
        server.Start();

        var ended = await api.EndedAsync(ending.Id);
        Assert.Equal(("succeeded", "1"), (ended["status"], ended["attempts"]));
        var still = await api.RunWhenAsync(lasting.Id, now => now.Number("result.elapsedSeconds") > 18);
        Assert.Equal(("running", "1"), (still["status"], still["attempts"]));
        Assert.Equal(
            "succeeded",
            (await api.SubmitAsync(new { instance = ContractTest.CacheJson }, wait: 60))["status"]
        );
    }

    [SkippableFact]
    public async Task A_process_does_not_take_its_own_run_for_crashed_when_heartbeats_are_late()
    {
        using var store = new Store(StoreKind.Sqlite);
        var api = await store.HostAsync("Sukp:HeartbeatTimeoutSeconds=3");
        store.Sql(
            """CREATE TRIGGER late AFTER UPDATE ON "Runs" BEGIN UPDATE "Runs" SET "HeartbeatAt" = '2000-01-01 00:00:00' WHERE "Id" = NEW."Id"; END"""
        );
        var run = await api.StartLongRunAsync();

        var later = await api.RunWhenAsync(run.Id, now =>
            now["attempts"] != "1" || now.Number("result.elapsedSeconds") > 7
        );

        Assert.Equal(("running", "1"), (later["status"], later["attempts"]));
    }
}
