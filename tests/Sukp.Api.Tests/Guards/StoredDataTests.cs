using System.Text.Json;
using System.Text.Json.Nodes;
using Sukp.Api.Storage;
using Sukp.Solver.Model;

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
        var (oldReceiver, newReceiver) = (record.WebhookAuthority, receiver.Address.Authority);
        store.Sql($"""UPDATE "Runs" SET "Spec" = replace("Spec", '{oldReceiver}', '{newReceiver}')""");

        var service = await store.HostAsync([
            "Sukp:HeartbeatTimeoutSeconds=2",
            $"Sukp:Webhooks:AllowedHosts={newReceiver}",
            StoreRecord.Secret,
            $"Sukp:ApiKeys={StoreRecord.ApiKey}",
            .. record.Teams.SelectMany(team => team.Settings),
        ]);

        TeamRecord[] teams = [UnnamedTeam(record), .. record.Teams];
        foreach (var team in teams)
        {
            using var member = service.WithKey(team.Key);
            await AssertSameRepliesAsync(member, team, released => released.Replace(oldReceiver, newReceiver));
            await AssertReadingsFitTheirFilesAsync(member, team);
            await AssertKeysAreKnownAsync(member, team);
            await AssertOutcomesAsync(member, team);
            foreach (var others in teams.Except([team]).SelectMany(other => other.KeyedRequests))
                (await member.GetAsync($"{others.Path}/{others.Run}")).Expect(404);
        }

        using var api = service.WithKey(StoreRecord.ApiKey);
        var (resumed, queued) = (await api.EndedAsync(record.RunningRun), await api.EndedAsync(record.QueuedRun));
        Assert.Equal(("succeeded", "2"), (resumed["status"], resumed["attempts"]));
        Assert.Equal(("succeeded", "123456789012345679.901"), (queued["status"], queued["result.profit"]));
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
    public async Task A_process_of_an_earlier_release_that_was_left_running_fails()
    {
        using var store = new Store(StoreKind.Postgres);
        store.Sql(Releases.Read("3", "postgres.sql"));
        await store.HostAsync("Sukp:Role=api");

        // How each of them looks for work, reads a run, saves an answer or its figures, and stores an instance.
        string[] statements =
        [
            """SELECT "Format" FROM "Runs" """,
            """SELECT "JobId" FROM "Runs" """,
            """UPDATE "Runs" SET "Best" = NULL""",
            """UPDATE "Runs" SET "WithoutAnswer" = NULL""",
            """UPDATE "Instances" SET "HasAlternatives" = false""",
        ];
        Assert.All(statements, sql => Assert.Throws<Npgsql.PostgresException>(() => store.Sql(sql)));
    }

    [Fact]
    public void A_question_with_a_field_of_a_later_release_is_not_read_in_part() =>
        Assert.Throws<JsonException>(() =>
            JsonSerializer.Deserialize<Question>("""{ "future": 1 }""", StoredJson.Options)
        );

    [SkippableTheory, InlineData(StoreKind.Sqlite), InlineData(StoreKind.Postgres)]
    public async Task An_upgrade_that_fails_half_way_leaves_the_store_as_it_was(StoreKind kind)
    {
        using var store = new Store(kind);
        if (store.IsPostgres)
            store.Sql(Releases.Read("3", "postgres.sql"));
        else
            File.Copy(Releases.PathOf("3", "sukp.db"), store.SqliteFile);
        const string Specs = """SELECT sum(length("Spec") + length("Pins")) FROM "Runs" """;
        store.Sql("""UPDATE "Experiments" SET "Subject" = 'damaged' WHERE "Subject" IS NOT NULL""");
        var before = store.Sql(Specs);

        await Assert.ThrowsAnyAsync<Exception>(() => store.HostAsync());

        Assert.Equal(before, store.Sql(Specs));
    }

    private static TeamRecord UnnamedTeam(StoreRecord record) =>
        new(
            StoreRecord.ApiKey,
            Settings: [],
            record.Replies,
            [new(StoreRecord.IdempotencyKey, record.KeyedRequest, record.KeyedRun), .. record.LaterKeyedRequests],
            record.Outcomes,
            record.FollowUps
        );

    private static async Task AssertSameRepliesAsync(Client api, TeamRecord team, Func<string, string> readdressed)
    {
        List<string> losses = [];
        foreach (var (path, released) in team.Replies)
        {
            var today = (await api.GetAsync(path)).Expect(200);
            if (!path.EndsWith("csv", StringComparison.Ordinal))
                losses.AddRange(
                    LossesAt(path, JsonNode.Parse(readdressed(released).Replace("\"reading\":", "\"readAs\":")), today)
                );
            else if (today.Text != released)
                losses.Add($"{path} was\n{released}and is\n{today.Text}");
        }

        AssertNone(losses);
    }

    /// <summary>The stored tables are so short that a reading shows all their cells.</summary>
    private static async Task AssertReadingsFitTheirFilesAsync(Client api, TeamRecord team)
    {
        static string Csv(JsonNode? table)
        {
            var columns = table!["columns"]!
                .AsArray()
                .Select(column => column!["cells"]!.AsArray().Prepend(column["header"]).ToArray())
                .ToArray();
            return string.Concat(
                columns[0].Select((_, row) => string.Join(',', columns.Select(cells => cells[row])) + "\n")
            );
        }

        foreach (
            var path in team.Replies.Where(reply => reply.Value.Contains("\"reading\":{")).Select(reply => reply.Key)
        )
        {
            var stored = await api.GetAsync(path);
            var said = stored.At("reading")!.ToJsonString();
            var file = string.Join('\n', stored.At("readAs.tables")!.AsArray().Select(Csv));

            var again = (
                await api.PostAsync($"/v1/instances/preview?reading={Uri.EscapeDataString(said)}", file)
            ).Expect(200);

            Assert.DoesNotContain("read as a total", said);
            Assert.Empty(again.List("doubts", "message"));
            Assert.Equal(
                (await api.GetAsync($"{path}/content")).List("items", "profit"),
                again.List("items", "profit")
            );
            Assert.Equal((stored["elementCount"], stored["pairCount"]), (again["elementCount"], again["pairCount"]));
        }
    }

    private static async Task AssertKeysAreKnownAsync(Client api, TeamRecord team)
    {
        foreach (var (key, body, id, path) in team.KeyedRequests)
        {
            Task<Reply> SendAsync(string text) => api.SendAsync("POST", path, text, ("Idempotency-Key", key));

            var repeat = await SendAsync(body);
            Assert.Equal((key, 202, id), (key, repeat.Status, repeat["id"]));
            foreach (var other in OtherBodies(body))
                Assert.Equal((key, 409), (key, (await SendAsync(other)).Status));
        }
    }

    /// <summary>With another seed, and with another inline instance, which is hashed apart from the fields.</summary>
    private static IEnumerable<string> OtherBodies(string body)
    {
        var reseeded = JsonNode.Parse(body)!;
        reseeded["seed"] = 404;
        yield return reseeded.ToJsonString();

        var revised = JsonNode.Parse(body)!;
        if (revised["instance"] is JsonNode instance)
        {
            instance["items"]![0]!["profit"] = 404;
            yield return revised.ToJsonString();
        }
    }

    private static async Task AssertOutcomesAsync(Client api, TeamRecord team)
    {
        Dictionary<string, JsonNode> outcomes = new(team.Outcomes);
        foreach (var (path, body, outcome) in team.FollowUps)
            outcomes[$"{path}/{(await api.PostAsync(path, body)).Expect(202).Id}"] = outcome;

        List<string> losses = [];
        foreach (var (path, outcome) in outcomes)
        {
            var ended = await Client.EventuallyAsync(
                () => api.GetAsync(path),
                now => now.Expect(200)["finishedAt"] is not null
            );
            losses.AddRange(LossesAt(path, outcome, ended));
        }

        AssertNone(losses);
    }

    private static IEnumerable<string> LossesAt(string path, JsonNode? released, Reply today) =>
        Releases.Losses(released, today.Json).Select(loss => $"{path}: {loss}");

    /// <summary>Assert.Empty would show only the first few, and cut those short.</summary>
    private static void AssertNone(List<string> losses) => Assert.True(losses is [], string.Join('\n', losses));
}
