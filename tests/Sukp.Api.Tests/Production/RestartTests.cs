namespace Sukp.Api.Tests.Production;

/// <summary>One process that stops, by request or not, and starts again.</summary>
[Trait("Speed", "Slow")]
public class RestartTests
{
    public static TheoryData<StoreKind> Stores => Store.Kinds;

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task After_a_kill_results_stay_and_queued_and_interrupted_runs_finish(StoreKind kind)
    {
        using var store = new Store(kind);
        var first = await store.StartAsync("Sukp:Workers=1");
        var done = await first.Client.SubmitAsync(new { instance = ContractTest.CacheJson }, wait: 60);
        var interrupted = await first.Client.StartLongRunAsync();
        var queued = await first.Client.SubmitAsync(new { instanceId = done["instanceId"] });

        first.Kill();
        var api = await store.HostAsync("Sukp:HeartbeatTimeoutSeconds=4");

        Assert.Equal(done.Text, (await api.GetAsync($"/v1/runs/{done.Id}")).Text);
        var late = await api.EndedAsync(queued.Id);
        Assert.Equal(("succeeded", "1", "9"), (late["status"], late["attempts"], late["result.profit"]));
        await api.RunWhenAsync(interrupted.Id, run => run["attempts"] == "2");
        var resumed = await api.CancelAsync(interrupted.Id);
        Assert.True(resumed.Number("result.profit") >= interrupted.Number("result.profit"));
        Assert.True(resumed.Number("result.elapsedSeconds") >= interrupted.Number("result.elapsedSeconds"));
        Assert.Equal(interrupted["startedAt"], resumed["startedAt"]);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_plan_over_periods_goes_on_from_its_schedule(StoreKind kind)
    {
        using var store = new Store(kind);
        var first = await store.StartAsync();
        var instanceId = await first.Client.GenerateAsync(size: 100);
        var periods = new[] { 1, 0.5 }.Select(
            (factor, at) =>
                new
                {
                    id = $"Q{at}",
                    capacity = 5000,
                    factor,
                }
        );
        var run = await first.Client.SubmitAsync(
            new
            {
                instanceId,
                periods,
                threads = 1,
                stop = new { timeLimitSeconds = 600 },
            }
        );
        run = await first.Client.RunWhenAsync(run.Id, now => now["result.profit"] is not (null or "0"));

        first.Kill();
        var api = await store.HostAsync("Sukp:HeartbeatTimeoutSeconds=4");

        await api.RunWhenAsync(run.Id, now => now["attempts"] == "2");
        var (resumed, solution) = (await api.CancelAsync(run.Id), await api.SolutionAsync(run));
        var valued = await api.PostAsync(
            $"/v1/instances/{instanceId}/evaluate",
            new
            {
                periods,
                itemPeriods = solution.At("itemPeriods"),
                elementPeriods = solution.At("elementPeriods"),
            }
        );
        Assert.True(resumed.Number("result.profit") >= run.Number("result.profit"));
        Assert.Equal(("true", resumed.Number("result.profit")), (valued["feasible"], valued.Number("profit")));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task An_experiment_goes_on_after_a_kill_and_loses_no_run(StoreKind kind)
    {
        using var store = new Store(kind);
        var first = await store.StartAsync();
        var route = $"/v1/experiments/{(await first.Client.StartExperimentAsync(repetitions: 30, seconds: 0.1)).Id}";
        await Client.EventuallyAsync(() => first.Client.GetAsync(route), now => now["runs.succeeded"] != "0");

        first.Kill();
        var api = await store.HostAsync("Sukp:HeartbeatTimeoutSeconds=4");

        var ended = await Client.EventuallyAsync(
            () => api.GetAsync($"{route}?wait=60"),
            now => now["finishedAt"] is not null
        );
        Assert.Equal(("succeeded", "30"), (ended["status"], ended["runs.succeeded"]));
    }

    [SkippableFact]
    public async Task Three_crashes_fail_a_run_and_keep_its_best_while_shutdowns_do_not_count()
    {
        Store.NeedSignals();
        using var store = new Store(StoreKind.Sqlite);
        var service = await store.StartAsync();
        var run = await service.Client.StartLongRunAsync();

        foreach (var (index, clean) in new[] { true, false, true, false, false }.Index())
        {
            await service.Client.RunWhenAsync(run.Id, now => now["attempts"] == $"{index + 1}");
            if (clean)
                await service.ShutDownAsync();
            service.Kill();
            service = await store.StartAsync();
        }

        var failed = await service.Client.EndedAsync(run.Id);
        Assert.Equal(("failed", "5"), (failed["status"], failed["attempts"]));
        Assert.Contains("crashed 3 times", failed["error"]);
        Assert.True(failed.Number("result.profit") >= run.Number("result.profit"));
        Assert.NotEmpty(failed.List("result.items"));
    }
}
