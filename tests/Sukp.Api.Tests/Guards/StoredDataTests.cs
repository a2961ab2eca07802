using System.Text.Json;
using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Guards;

[Trait("Speed", "Slow")]
public class StoredDataTests
{
    public static IEnumerable<object[]> Stores =>
        from release in Releases.Names
        from kind in Enum.GetValues<StoreKind>()
        select new object[] { release, kind };

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_released_store_gives_the_same_replies_and_its_waiting_work_gets_done(
        string release,
        StoreKind kind
    )
    {
        var record = JsonSerializer.Deserialize<StoreRecord>(
            Releases.Read(release, $"{kind}.json".ToLowerInvariant())
        )!;
        await using var receiver = await Receiver.StartAsync();
        using var store = new Store(kind);
        if (store.IsPostgres)
            store.Sql(Releases.Read(release, "postgres.sql"));
        else
            File.Copy(Releases.PathOf(release, "sukp.db"), store.SqliteFile);
        store.Sql(
            $"""UPDATE "Runs" SET "Spec" = replace("Spec", '{record.WebhookAuthority}', '{receiver.Address.Authority}')"""
        );

        var api = await store.HostAsync(
            "Sukp:HeartbeatTimeoutSeconds=2",
            "Sukp:Webhooks:AllowedHosts=127.0.0.1",
            StoreRecord.Secret
        );

        foreach (var (path, released) in record.Replies)
        {
            var today = (await api.GetAsync(path)).Expect(200);
            if (path.EndsWith("csv", StringComparison.Ordinal))
                Assert.Equal(released, today.Text);
            else
                Assert.Empty(Releases.Losses(JsonNode.Parse(released), today.Json));
        }

        KeyedRequest first = new(StoreRecord.IdempotencyKey, record.KeyedRequest, record.KeyedRun);
        foreach (var (key, body, run) in record.LaterKeyedRequests.Prepend(first))
            Assert.Equal(run, (await api.SendAsync("POST", "/v1/runs", body, ("Idempotency-Key", key))).Expect(202).Id);

        var (resumed, queued) = (await api.EndedAsync(record.RunningRun), await api.EndedAsync(record.QueuedRun));
        Assert.Equal(("succeeded", "2"), (resumed["status"], resumed["attempts"]));
        Assert.Equal(("succeeded", "123456789012345679.901"), (queued["status"], queued["result.profit"]));
        foreach (var (path, outcome) in record.Outcomes)
        {
            var ended = await Client.EventuallyAsync(
                () => api.GetAsync(path),
                now => now.Expect(200)["finishedAt"] is not null
            );
            Assert.Empty(Releases.Losses(outcome, ended.Json));
        }

        if (record.RunningLeastWeight is { } saved)
        {
            var ended = await api.EndedAsync(saved.Run);
            Assert.Equal(
                ("succeeded", "2", "true"),
                (ended["status"], ended["attempts"], ended["result.reachesMinProfit"])
            );
            Assert.InRange(ended.Number("result.profit"), saved.MinProfit, decimal.MaxValue);
            Assert.InRange(ended.Number("result.weight"), ended.Number("result.weightLowerBound"), saved.SavedWeight);
        }

        await receiver.WhenAsync(posts => posts.Any(post => post.Body.Contains(record.UnannouncedRun)));

        // A job that cannot be read fails, and the reconciler would hide that by making another.
        if (store.IsPostgres)
            Assert.Equal(0L, store.Sql("SELECT count(*) FROM hangfire.state WHERE name IN ('Failed', 'Deleted')"));
    }

    [SkippableTheory, InlineData(StoreKind.Sqlite), InlineData(StoreKind.Postgres)]
    public async Task A_store_that_a_later_release_has_migrated_is_refused(StoreKind kind)
    {
        using var store = new Store(kind);
        store.Sql(
            """
            CREATE TABLE "__EFMigrationsHistory" ("MigrationId" text PRIMARY KEY, "ProductVersion" text);
            INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Future', '99')
            """
        );

        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => store.StartAsync());

        Assert.Contains("upgraded by a later release", refusal.Message);
    }

    [SkippableFact]
    public async Task No_worker_takes_a_run_of_a_later_format_than_its_own()
    {
        using var store = new Store(StoreKind.Postgres);
        var api = await store.HostAsync("Sukp:Role=api");
        var request = new
        {
            instance = ContractTest.CacheJson,
            algorithm = "mlcsbo-elements",
            stop = new { maxIterations = 1 },
        };
        var (future, present) = (await api.SubmitAsync(request), await api.SubmitAsync(request));
        store.Sql($"""UPDATE "Runs" SET "Format" = 99 WHERE "Id" = '{future.Id}'""");

        // Release 1 does not read the column. This is how it claims a run.
        Assert.Throws<Npgsql.PostgresException>(() =>
            store.Sql($"""UPDATE "Runs" SET "Status" = 'Running', "Attempts" = 1 WHERE "Id" = '{present.Id}'""")
        );
        await store.HostAsync("Sukp:Role=worker", "Sukp:Workers=1");

        Assert.Equal("succeeded", (await api.EndedAsync(present.Id))["status"]);
        Assert.Equal("queued", (await api.GetAsync($"/v1/runs/{future.Id}"))["status"]);
    }
}
