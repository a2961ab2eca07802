namespace Sukp.Api.Tests.Contract;

/// <summary>What is made of a plan over periods after it was found.</summary>
public class RoadmapStudyTests : ContractTest
{
    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_workbook_shows_the_studied_plan_in_its_periods_and_what_would_move(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var run = await api.SolveAsync(await api.StoreAsync(Planning.Roadmap));

        var sooner = await api.StudyAsync("explanations", run, """{ "sooner": true }""");
        var workbook = await api.Http.GetByteArrayAsync($"/v1/explanations/{sooner.Id}?format=xlsx");

        Assert.Contains("Delivers|checkout|search", Studies.Sheet(workbook, "Roadmap"));
        Assert.Contains("Profit if sooner", Studies.Sheet(workbook, "Explanations")[0]);
        Assert.EndsWith("checkout from Q1 to Q2; search from Q2 to Q1", Studies.Sheet(workbook, "Explanations")[1]);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Work_goes_with_the_item_that_needed_it_and_a_full_plan_says_so(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var id = await api.StoreAsync(Planning.Roadmap);

        var later = await api.SolveAsync(id, """{ "excludedItems": ["search"] }""", await api.SolveAsync(id));
        var full = await api.SolveAsync(id, """{ "periods": [{ "id": "Q2", "capacity": 1 }] }""");
        var workbook = await api.Http.GetByteArrayAsync($"/v1/runs/{full.Id}/solution?format=xlsx");

        Assert.Equal(["cards"], (await api.SolutionAsync(later)).List("elements"));
        Assert.Contains(Studies.Sheet(workbook, "Left out"), row =>
            row.StartsWith("search") && row.Contains("No period")
        );
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_schedule_out_of_order_names_both_sides(StoreKind store)
    {
        var api = await ConnectAsync(store);

        var reply = await api.PostAsync(
            $"/v1/instances/{await api.StoreAsync(Planning.Roadmap)}/evaluate",
            """{ "itemPeriods": { "search": "Q1" }, "elementPeriods": { "index": "Q2" } }"""
        );

        Assert.Equal(
            "It comes in 'Q2', but 'search' needs it in 'Q1'.",
            (string?)reply.Expect(400).At("errors")!["elementPeriods.index"]![0]
        );
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task With_no_weights_nothing_about_them_is_asked(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var instanceId = await api.StoreAsync(Planning.Capital);

        Reply[] replies =
        [
            await api.PostAsync("/v1/runs", new { instanceId, capacity = 3 }),
            await api.PostAsync(
                "/v1/runs",
                new
                {
                    instanceId,
                    objective = "leastWeight",
                    minProfit = 5,
                }
            ),
            await api.PostAsync("/v1/curves", new { instanceId }),
        ];

        Assert.All(replies, reply => Assert.Contains("Nothing in this instance has a weight", reply.Expect(400).Text));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_kept_question_changes_only_the_periods_that_are_named(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var id = await api.StoreAsync(Planning.Roadmap);
        var first = await api.SolveAsync(id, """{ "periods": [{ "id": "Q1", "budgets": { "web": 0 } }] }""");

        var later = await api.SolveAsync(
            id,
            """{ "keepQuestion": true, "periods": [{ "id": "Q2", "factor": 0.25 }] }""",
            first
        );

        Assert.Equal(("6", "3"), (first["result.profit"], later["result.profit"]));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_lifted_budget_has_no_limit_in_any_period_and_the_workbook_says_so(StoreKind store)
    {
        var api = await ConnectAsync(store);

        var run = await api.SolveAsync(
            await api.StoreAsync(Planning.Roadmap),
            """{ "lift": { "budgets": ["web"] } }"""
        );
        var workbook = await api.Http.GetByteArrayAsync($"/v1/runs/{run.Id}/solution?format=xlsx");

        Assert.Equal("26", run["result.profit"]);
        Assert.Contains("Lifted|The budget 'web' of 5 in 'Q2'|Set by this run", Studies.Sheet(workbook, "Summary"));
    }
}
