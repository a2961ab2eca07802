namespace Sukp.Api.Tests.Production;

[Trait("Speed", "Slow")]
public class StudyFaultTests
{
    private const string Impatient = "Sukp:HeartbeatTimeoutSeconds=2";

    public static TheoryData<StoreKind> Stores => Store.Kinds;

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Studies_go_on_after_a_kill_during_a_run_or_between_two(StoreKind kind)
    {
        using var store = new Store(kind);
        var victim = await store.StartAsync("Sukp:Workers=3");
        var api = victim.Client;
        var run = await api.SolveUnprovenAsync();
        const string Long = """ "stop": { "timeLimitSeconds": 600 } """;
        var during = await api.StudyAsync("shortlists", run, $$"""{ "count": 3, {{Long}} }""", wait: 0);
        var between = await api.StudyAsync("shortlists", run, $$"""{ "count": 3, {{Long}} }""", wait: 0);
        var items = string.Join(", ", run.List("result.items").Take(3).Select(id => $"\"{id}\""));
        var explanation = await api.StudyAsync(
            "explanations",
            run,
            $$"""{ "items": [{{items}}], {{Long}} }""",
            wait: 0
        );
        await Client.EventuallyAsync(
            () => api.GetAsync("/v1/runs?status=running"),
            running => running.List("items", "result").Count(result => result != "") == 3
        );

        victim.Kill();

        // One worker had just ended its run. What is left of the others is made short.
        store.Sql(
            $"""
            UPDATE "Runs" SET "Status" = 'Succeeded', "FinishedAt" = "StartedAt"
            WHERE "Status" = 'Running' AND lower(CAST("ExperimentId" AS text)) = '{between.Id}';
            UPDATE "Runs" SET "Spec" = replace("Spec", '"timeLimitSeconds":600', '"maxIterations":2')
            """
        );
        var services = await Task.WhenAll(
            Enumerable.Range(0, store.IsPostgres ? 2 : 1).Select(_ => store.HostAsync(Impatient))
        );
        api = services[0];

        foreach (var (study, attempts) in new[] { (during, "1 2 0"), (between, "1 1 0") })
        {
            var list = await api.GetAsync($"/v1/shortlists/{study.Id}?wait=60");
            Assert.Equal(("succeeded", 3), (list["status"], list.List("answers", "itemsIn").Distinct().Count()));
            Assert.Equal(
                attempts,
                string.Join(' ', (await api.GetAsync($"/v1/runs?experimentId={study.Id}")).List("items", "attempts"))
            );
        }

        var explained = await api.GetAsync($"/v1/explanations/{explanation.Id}?wait=60");
        Assert.Equal(Enumerable.Repeat("succeeded feasible", 3), explained.At("entries").Rows("status outcome"));
    }
}
