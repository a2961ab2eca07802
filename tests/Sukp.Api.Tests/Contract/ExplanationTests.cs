namespace Sukp.Api.Tests.Contract;

public class ExplanationTests : ContractTest
{
    private const string Route = "explanations";

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Each_item_gets_the_best_answer_with_its_choice_reversed_and_a_run_that_holds_it(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var run = await api.SolveAsync(await Launches.StoreAsync(api));

        var study = await api.StudyAsync(Route, run);

        Assert.Equal(
            [
                "shop Web shop true 7 6 4 optimal app shop+refund wallet cards succeeded",
                "app - false 7 6 4 optimal app shop+refund wallet cards succeeded",
                "refund - true 9 4 2 optimal - refund - - succeeded",
            ],
            study
                .At("entries")
                .Rows("item name chosen profit weight loss outcome itemsIn itemsOut elementsIn elementsOut status")
        );
        Assert.Equal($"succeeded 1 {run.Id} {run["instanceId"]}", study.Json.Row("status progress runId instanceId"));
        Assert.Equal(("login", "Web shop"), (study["question.ownedElements.0"], study["itemNames.shop"]));
        foreach (var entry in study.At("entries")!.AsArray())
        {
            var holder = await api.GetAsync($"/v1/runs/{entry!["runId"]}");
            var solution = await api.GetAsync($"/v1/runs/{holder.Id}/solution");
            Assert.Equal(entry.Row("profit weight"), solution.Json.Row("profit weight"));
            Assert.Equal($"{study.Id} - -", holder.Json.Row("explanationId experimentId curveId"));
        }
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_pin_shows_its_price_and_what_it_rules_out_has_a_conflict(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var run = await api.SolveAsync(await Launches.StoreAsync(api), """{ "requiredItems": ["app"] }""");

        var study = await api.StudyAsync(Route, run, """{ "items": ["app", "shop"] }""");

        Assert.Equal(
            ["app true 11 -4 optimal", "shop false - - infeasible"],
            study.At("entries").Rows("item pinned profit loss outcome")
        );
        Assert.Equal(
            ["requiredItem app", "requiredItem shop", "rule -"],
            study.At("entries.1.conflict").Rows("kind id").Order()
        );
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task For_the_least_weight_the_loss_is_the_weight_that_is_added(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var run = await api.SolveAsync(
            await Launches.StoreAsync(api),
            """{ "objective": "leastWeight", "minProfit": 7 }"""
        );

        var study = await api.StudyAsync(Route, run, """{ "items": ["app"] }""");

        Assert.Equal(["6 2 6 optimal"], study.At("entries").Rows("weight loss weightLowerBound outcome"));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task An_unproven_entry_says_so_and_has_a_bound(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var run = await api.SolveUnprovenAsync();

        var study = await api.StudyAsync(
            Route,
            run,
            $$"""{ "items": ["{{run["result.items.0"]}}"], "stop": { "maxIterations": 1 } }"""
        );

        Assert.Equal("feasible", study["entries.0.outcome"]);
        Assert.InRange(
            study.Number("entries.0.upperBound"),
            study.Number("entries.0.profit") + 1,
            run.Number("result.upperBound")
        );
    }

    [Fact]
    public async Task It_comes_as_csv_and_as_a_workbook_with_names_and_the_question()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var run = await api.SolveAsync(await Launches.StoreAsync(api), """{ "requiredItems": ["app"] }""");
        var path = $"/v1/explanations/{(await api.StudyAsync(Route, run)).Id}";

        var csv = (await api.GetAsync($"{path}?format=csv")).Text.Split('\n');
        var workbook = await api.Http.GetByteArrayAsync($"{path}?format=xlsx");

        Assert.StartsWith("item,name,chosen,pinned,profit,weight,loss,outcome,", csv[0]);
        Assert.StartsWith("""app,,true,true,11,4,-4,optimal,11,,"shop; refund",app,cards,wallet,succeeded,""", csv[2]);
        Assert.Equal(
            "app|yes|yes|11|4|-4|optimal|11|shop (Web shop); refund|app|cards|wallet",
            Studies.Sheet(workbook, "Explanations")[2]
        );
        Assert.Contains("Required items|app|Set by this run", Studies.Sheet(workbook, "Summary"));
    }

    [Fact]
    public async Task What_cannot_be_explained_is_refused_with_its_cause()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var instanceId = await Launches.StoreAsync(api);
        var (run, running) = (await api.SolveAsync(instanceId), await api.StartLongRunAsync());
        var infeasible = await api.SolveAsync(instanceId, """{ "requiredItems": ["app", "refund"] }""");
        Task<Reply> AskAsync(object request) => api.PostAsync("/v1/explanations", request);

        AssertProblem(await AskAsync(new { runId = running.Id }), 409, "has not ended");
        await api.CancelAsync(running.Id);
        AssertProblem(await AskAsync(new { runId = "gone" }), 400, "No run has the id 'gone'");
        AssertProblem(await AskAsync(new { runId = infeasible.Id }), 400, "plan");
        AssertProblem(await AskAsync(new { runId = run.Id, items = new[] { "nobody" } }), 400, "nobody");
        AssertProblem(await AskAsync(new { runId = run.Id, algorithm = "mlcsbo" }), 400, "mlcsbo");
        Assert.Empty((await api.GetAsync($"/v1/explanations?instanceId={instanceId}")).List("items"));
    }
}
