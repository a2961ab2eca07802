using Npgsql;

namespace Sukp.Api.Tests.Teams;

/// <summary>Runs here would last ten minutes, so a test ends one, and sees which is next.</summary>
[Trait("Speed", "Slow")]
public class FairnessTests
{
    private static readonly string[] Teams = ["Sukp:Teams:a:Keys=a", "Sukp:Teams:b:Keys=b"];
    private static readonly object Long = new { timeLimitSeconds = 600 };

    public static TheoryData<StoreKind> Stores => Store.Kinds;

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task One_worker_serves_a_late_group_and_a_late_team_next(StoreKind kind)
    {
        using var store = new Store(kind);
        var api = await store.HostAsync([.. Teams, "Sukp:Workers=1", "Sukp:Limits:MaxQueuedRuns=60"]);
        var (a, b) = (api.WithKey("a"), api.WithKey("b"));
        var large = await CurveAsync(a, points: 50);
        var first = await RunningAsync(a, large);

        var small = await CurveAsync(a, points: 3);
        await a.CancelAsync(first);
        var second = await RunningAsync(a, small);

        var experiment = (await a.StartExperimentAsync(repetitions: 5, seconds: 600)).Id;
        var lone = await a.SubmitAsync(new { instanceId = await a.GenerateAsync(), stop = Long });
        await a.CancelAsync(second);
        await a.RunWhenAsync(lone.Id, run => run["status"] == "running");

        // The first team's queue is nearly full, and the second has its own.
        var refused = await a.PostAsync("/v1/curves", new { instanceId = lone["instanceId"], points = 20 });
        ContractTest.AssertProblem(refused, 429, "MaxQueuedRuns");
        var other = await CurveAsync(b, points: 20);
        await a.CancelAsync(lone.Id);
        await RunningAsync(b, other);

        // No group is forgotten.
        await b.PostAsync($"/v1/curves/{other}/cancel");
        await a.CancelAsync(await RunningAsync(a, experiment));
        await a.PostAsync($"/v1/experiments/{experiment}/cancel");
        await a.PostAsync($"/v1/curves/{small}/cancel");
        await RunningAsync(a, large);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_team_at_its_limit_leaves_workers_to_others_and_goes_on_when_threads_come_free(StoreKind kind)
    {
        using var store = new Store(kind);
        string[] settings = [.. Teams, "Sukp:Teams:a:MaxThreads=2", "Sukp:Workers=4"];
        var api = await store.HostAsync(store.IsPostgres ? [.. settings, "Sukp:Role=api"] : settings);
        if (store.IsPostgres)
            await Task.WhenAll(store.HostAsync("Sukp:Role=worker"), store.HostAsync("Sukp:Role=worker"));
        var (a, b) = (api.WithKey("a"), api.WithKey("b"));

        var wide = await a.StartLongRunAsync(threads: 8);
        var curve = await CurveAsync(a, points: 10);
        Assert.Equal("succeeded", (await b.SubmitAsync(new { instance = ContractTest.CacheJson }, wait: 60))["status"]);

        Assert.Equal("2", wide["threads"]);
        Assert.Equal([wide.Id], (await a.GetAsync("/v1/runs?status=running")).List("items", "id"));
        await a.CancelAsync(wide.Id);
        await Client.EventuallyAsync(() => a.GetAsync($"/v1/curves/{curve}"), now => now["runs.running"] == "2");
        Assert.Equal("succeeded", (await b.SubmitAsync(new { instance = ContractTest.CacheJson }, wait: 60))["status"]);
        Assert.Equal("8", (await a.GetAsync($"/v1/curves/{curve}"))["runs.queued"]);
    }

    [Fact]
    public async Task A_wide_run_keeps_no_thread_idle_while_another_team_waits()
    {
        using var store = new Store(StoreKind.Sqlite);
        var api = await store.HostAsync(Teams);
        var (a, b) = (api.WithKey("a"), api.WithKey("b"));
        await a.StartLongRunAsync();

        var wide = await b.SubmitAsync(new { instance = ContractTest.CacheJson, threads = 2 });
        var behind = await a.SubmitAsync(new { instance = ContractTest.CacheJson }, wait: 60);

        Assert.Equal(("succeeded", "succeeded"), (behind["status"], (await b.EndedAsync(wide.Id))["status"]));
    }

    [Fact]
    public async Task Lone_runs_take_turns_with_a_study()
    {
        using var store = new Store(StoreKind.Sqlite);
        var api = await store.HostAsync("Sukp:Workers=1");
        var first = await api.StartLongRunAsync();
        var second = await api.SubmitAsync(new { instanceId = first["instanceId"], stop = Long });
        var curve = await CurveAsync(api, points: 3);

        await api.CancelAsync(first.Id);
        await api.CancelAsync(await RunningAsync(api, curve));

        Assert.Equal("running", (await api.RunWhenAsync(second.Id, run => run["status"] != "queued"))["status"]);
    }

    [SkippableFact]
    public async Task Of_two_claims_at_once_only_one_gets_the_last_thread()
    {
        using var store = new Store(StoreKind.Postgres);
        var api = (await store.HostAsync([.. Teams, "Sukp:Teams:a:MaxThreads=1", "Sukp:Role=api"])).WithKey("a");
        var request = new { instance = ContractTest.CacheJson };
        var (one, other) = (await api.SubmitAsync(request), await api.SubmitAsync(request));
        static string Claim(Reply run) =>
            $"""UPDATE "Runs" SET "Status" = 'Running', "Threads" = 1 WHERE "Id" = '{run.Id}' RETURNING 1""";

        await using var connection = new NpgsqlConnection(store.Postgres);
        await connection.OpenAsync();
        await using var open = await connection.BeginTransactionAsync();
        Assert.Equal(1, await new NpgsqlCommand(Claim(one), connection).ExecuteScalarAsync());
        var rival = Task.Run(() => store.Sql(Claim(other)));
        const string Blocked =
            "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
        await Client.EventuallyAsync(() => Task.FromResult(store.Sql(Blocked)), count => count is 1L);
        await open.CommitAsync();

        Assert.Null(await rival);
    }

    /// <summary>Without the smallest and the largest capacities, which are solved at once.</summary>
    private static async Task<string> CurveAsync(Client api, int points)
    {
        var instance = await api.GetAsync($"/v1/instances/{await api.GenerateAsync()}");
        var capacities = Enumerable.Range(0, points).Select(point => instance.Number("capacity") - point);
        return (
            await api.PostAsync(
                "/v1/curves",
                new
                {
                    instanceId = instance.Id,
                    capacities,
                    stop = Long,
                }
            )
        ).Expect(202).Id;
    }

    private static async Task<string> RunningAsync(Client api, string group) =>
        (
            await Client.EventuallyAsync(
                () => api.GetAsync($"/v1/runs?status=running&experimentId={group}"),
                runs => runs["items.0.id"] is not null
            )
        )["items.0.id"]!;
}
