using Npgsql;
using Sukp.Api.Storage;

namespace Sukp.Api.Tests.Production;

[Trait("Speed", "Slow")]
public class PostgresDeadlockTests
{
    private const string LockGroups = """SELECT FROM "Experiments" FOR UPDATE""";
    private const string LockRuns = """SELECT FROM "Runs" FOR UPDATE NOWAIT""";

    [SkippableFact]
    public async Task Deletions_lock_in_one_order_outlive_a_deadlock_and_never_blame_an_outage()
    {
        using var store = new Store(StoreKind.Postgres);
        var api = await store.HostAsync("Sukp:Role=api");
        var instance = await api.GenerateAsync(size: 10);
        async Task<string> CurveAsync() =>
            $"/v1/curves/{(await api.PostAsync("/v1/curves", new { instanceId = instance, points = 3 })).Expect(202).Id}";
        var curve = await CurveAsync();

        // The rival has the runs and wants the group, which the service gets first.
        using (
            NpgsqlConnection gate = Begin(store, LockGroups),
                rival = Begin(store, """SELECT FROM "Runs" FOR UPDATE""")
        )
        {
            var deleting = api.DeleteAsync(curve);
            await WaitersAsync(store, 1);
            var crossing = Task.Run(() => rival.Scalar<object>($"{LockGroups}; ROLLBACK"));
            await WaitersAsync(store, 2);
            gate.Scalar<object>("ROLLBACK");

            await crossing;
            (await deleting).Expect(204);
        }

        curve = await CurveAsync();
        store.Sql(
            """
            CREATE FUNCTION lose() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE deadlock_detected; END';
            CREATE TRIGGER lose BEFORE DELETE ON "Runs" EXECUTE FUNCTION lose()
            """
        );
        ContractTest.AssertProblem(await api.DeleteAsync(curve), 503, "Other requests were changing the same data");
        store.Sql("DROP FUNCTION lose CASCADE");

        // Whoever has the group can have its runs too, so neither deletion has taken any while it waits.
        using var holder = Begin(store, LockGroups);
        Task<Reply>[] both = [api.DeleteAsync($"/v1/instances/{instance}?cascade=true"), api.DeleteAsync(curve)];
        await WaitersAsync(store, 2);
        holder.Scalar<object>($"{LockRuns}; ROLLBACK");

        Assert.All(await Task.WhenAll(both), reply => reply.Expect(204));
        Assert.Empty((await api.GetAsync("/v1/curves")).List("items"));
    }

    /// <summary>It never looks for a deadlock, so it is the service that loses one.</summary>
    private static NpgsqlConnection Begin(Store store, string statement)
    {
        var connection = new NpgsqlConnection($"{store.Postgres};Pooling=false;Application Name=test");
        connection.Open();
        connection.Scalar<object>($"BEGIN; SET deadlock_timeout = '1h'; {statement}");
        return connection;
    }

    /// <summary>Only those count who wait for a group.</summary>
    private static Task<object?> WaitersAsync(Store store, long count) =>
        Client.EventuallyAsync(
            () =>
                Task.FromResult(
                    store.Sql(
                        """
                        SELECT count(*) FROM pg_stat_activity
                        WHERE datname = current_database() AND wait_event_type = 'Lock' AND query LIKE '%"Experiments"%'
                        """
                    )
                ),
            waiting => (long)waiting! >= count
        );
}
