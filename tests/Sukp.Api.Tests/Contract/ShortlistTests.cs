namespace Sukp.Api.Tests.Contract;

public class ShortlistTests : ContractTest
{
    private const string Route = "shortlists";

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task It_lists_the_answers_that_really_differ_and_says_why_there_are_no_more(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var run = await api.SolveAsync(await Launches.StoreAsync(api));

        var list = await api.StudyAsync(Route, run, """{ "count": 5 }""");

        Assert.Equal(
            ["11 4 0 optimal - - - -", "7 6 4 optimal app shop+refund wallet cards"],
            list.At("answers").Rows("profit weight loss outcome itemsIn itemsOut elementsIn elementsOut")
        );
        Assert.Equal(
            ("succeeded 1 5 1", "noneLeft"),
            (list.Json.Row("status progress count minNewItems"), list["endedEarly.reason"])
        );
        Assert.Contains("rule", list.List("endedEarly.conflict", "kind"));
        Assert.Equal("3 3 0", list.At("runs").Row("total succeeded deleted"));
        Assert.Equal(run.Id, list["answers.0.runId"]);
        var second = await api.GetAsync($"/v1/runs/{list["answers.1.runId"]}");
        Assert.Equal(
            (list.Id, "app", "app"),
            (second["shortlistId"], second["result.items.0"], second["rules.0.items.0"])
        );
    }

    [SkippableTheory]
    [InlineData("{}", """{ "count": 1 }""", "9 10")]
    [InlineData("{}", """{ "count": 2 }""", "9 10, 8 7")]
    [InlineData("{}", """{ "count": 2, "minNewItems": 2 }""", "9 10")]
    [InlineData("""{ "objective": "leastWeight", "minProfit": 4 }""", """{ "count": 3 }""", "4 6, 8 7, 9 10")]
    [InlineData("""{ "excludedItems": ["audit"] }""", """{ "count": 3 }""", "9 10")]
    public async Task It_keeps_to_the_question_of_its_run(string question, string request, string figures)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var run = await api.SolveAsync((await api.PostAsync("/v1/instances", Cache)).Id, question);

        var list = await api.StudyAsync(Route, run, request);

        Assert.Equal(figures, string.Join(", ", list.At("answers").Rows("profit weight")));
        Assert.Equal(list.List("answers").Length < list.Number("count"), list.At("endedEarly") is not null);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Its_first_answer_keeps_a_run_when_the_studied_one_is_deleted(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var run = await api.SolveAsync(await Launches.StoreAsync(api));
        var id = (await api.StudyAsync(Route, run, """{ "count": 2 }""")).Id;

        (await api.DeleteAsync($"/v1/runs/{run.Id}")).Expect(204);

        var first = (await api.GetAsync($"/v1/shortlists/{id}"))["answers.0.runId"];
        Assert.Equal(["shop", "refund"], (await api.GetAsync($"/v1/runs/{first}/solution")).List("items"));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Cancelling_one_of_its_runs_ends_it_there(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var list = await api.StudyAsync(
            Route,
            await api.SolveUnprovenAsync(),
            """{ "count": 4, "stop": { "timeLimitSeconds": 600 } }""",
            wait: 0
        );
        var second = (await api.GetAsync($"/v1/runs?experimentId={list.Id}"))["items.2.id"]!;
        await api.RunWhenAsync(second, now => now["result.profit"] is not null);

        await api.CancelAsync(second);

        list = await api.GetAsync($"/v1/shortlists/{list.Id}?wait=60");
        Assert.Equal(["feasible succeeded", "feasible cancelled"], list.At("answers").Rows("outcome status"));
        Assert.True(list.Number("answers.1.upperBound") > list.Number("answers.1.profit"));
        Assert.Equal(("cancelled", "cancelled", "2"), (list["status"], list["endedEarly.reason"], list["runs.total"]));
    }

    [Fact]
    public async Task It_comes_as_csv_and_as_a_workbook()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var run = await api.SolveAsync(await Launches.StoreAsync(api));
        var path = $"/v1/shortlists/{(await api.StudyAsync(Route, run, """{ "count": 3 }""")).Id}";

        var csv = (await api.GetAsync($"{path}?format=csv")).Text.Split('\n');
        var sheet = Studies.Sheet(await api.Http.GetByteArrayAsync($"{path}?format=xlsx"), "Shortlist");

        Assert.StartsWith("""2,7,6,4,optimal,7,,app,"shop; refund",wallet,cards,succeeded,""", csv[2]);
        Assert.Equal("2|7|6|4|optimal|7|app|shop (Web shop); refund|wallet|cards", sheet[2]);
        Assert.StartsWith("Ended early|It is proven", sheet[3]);
        AssertProblem(await api.PostAsync("/v1/shortlists", new { runId = run.Id, count = 101 }), 400, "1 to 100");
    }
}
