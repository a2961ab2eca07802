using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Contract;

/// <summary>Plans over several periods.</summary>
public class PeriodTests : ContractTest
{
    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Every_part_is_kept_as_given(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var given = JsonNode.Parse(Planning.Roadmap)!;
        (given["carryOver"], given["elements"]![1]!["earliest"]) = (true, "Q2");
        (given["items"]![0]!["latest"], given["items"]![2]!["earliest"]) = ("Q1", "Q2");
        given["elements"]![0]!["labels"] = new JsonObject { ["Team"] = "Web" };
        given["rules"] = JsonNode.Parse(
            """[{ "elements": ["cards"], "measure": "weight", "period": "Q1", "atLeast": -0.5, "atMostPercent": 62.5 }]"""
        );

        var content = await api.GetAsync($"/v1/instances/{await api.StoreAsync(given.ToJsonString())}/content");

        Assert.True(JsonNode.DeepEquals(given, content.Json), content.Text);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task The_answer_is_a_schedule_and_its_studies_say_what_moves(StoreKind store)
    {
        var api = await ConnectAsync(store);

        var run = await api.SolveAsync(await api.StoreAsync(Planning.Roadmap));
        var solution = await api.SolutionAsync(run);
        var workbook = await api.Http.GetByteArrayAsync($"/v1/runs/{run.Id}/solution?format=xlsx");
        var sooner = await api.StudyAsync("explanations", run, """{ "sooner": true }""");
        var reversed = await api.StudyAsync("explanations", run, """{ "items": ["checkout"] }""");
        var curve = await api.PostAsync(
            "/v1/curves?wait=60",
            new { instanceId = run["instanceId"], capacities = new[] { 2, 4, 6 } }
        );

        Assert.Equal("checkout=Q1 search=Q2", solution.At("itemPeriods").Pairs());
        Assert.Equal("cards=Q1 index=Q2", solution.At("elementPeriods").Pairs());
        Assert.Equal(
            ["Q1 checkout cards 12 4 10", "Q2 search index 4 2 10"],
            solution.At("periods").Rows("id items elements profit weight capacity")
        );
        Assert.Equal(["web 3 5"], solution.At("periods.1.budgets").Rows("id use capacity"));
        Assert.Equal(("16", "16"), (solution["profit"], solution["totals.0.profit"]));
        Assert.Contains("With carryOver", solution["fitNoPeriod.audit"]);
        Assert.Equal(
            [
                "Period|Q1|Q2",
                "Factor|1|0.5",
                "Profit|12|4",
                "Weight|4|2",
                "Weight, limit|10|10",
                "web|4|3",
                "web, limit|5|5",
                "Delivers|checkout|search",
            ],
            Studies.Sheet(workbook, "Roadmap")
        );
        Assert.Equal(["search 14 2 optimal"], sooner.At("entries").Rows("item profit loss outcome"));
        Assert.Equal(["checkout Q1 Q2", "search Q2 Q1"], sooner.At("entries.0.moved").Rows("id from to"));
        Assert.Equal(
            ("8", "search Q2 Q1"),
            (reversed["entries.0.loss"], reversed.At("entries.0.moved.0").Row("id from to"))
        );
        Assert.Equal(["8", "12", "16"], curve.List("points", "profit"));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_later_run_keeps_the_question_and_an_equal_plan_and_lists_what_moved(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var id = await api.StoreAsync(Planning.Roadmap);
        var first = await api.SolveAsync(
            id,
            """{ "windows": [{ "item": "search", "latest": "Q1" }], "periods": [{ "id": "Q2", "factor": 0.9 }] }"""
        );

        var kept = await api.SolutionAsync(
            await api.SolveAsync(
                await api.StoreAsync(Planning.Roadmap.Replace("12", "11")),
                """{ "keepQuestion": true }""",
                first
            )
        );
        var equal = await api.SolutionAsync(
            await api.SolveAsync(
                id,
                """{ "periods": [{ "id": "Q1", "budgets": { "web": 7 } }, { "id": "Q2", "factor": 1 }], "excludedItems": ["audit"] }""",
                first
            )
        );
        var moved = await api.SolutionAsync(await api.SolveAsync(id, "{}", first));

        Assert.Equal(("18.8", "17.9"), (first["result.profit"], kept["profit"]));
        Assert.All([kept, equal], same =>
            Assert.Equal(
                ("checkout=Q2 search=Q1", "-"),
                (same.At("itemPeriods").Pairs(), same.At("changes").Row("moved"))
            )
        );
        Assert.Equal(["checkout Q2 Q1", "search Q1 Q2"], moved.At("changes.moved").Rows("id from to"));
        Assert.Equal(["cards Q2 Q1", "index Q1 Q2"], moved.At("changes.elementsMoved").Rows("id from to"));
    }

    [SkippableTheory]
    [InlineData(
        StoreKind.Sqlite,
        """ "carryOver": true, "windows": [{ "item": "audit", "latest": "Q1" }] """,
        "'audit' is due by 'Q1', needs 7 of 'web', and 'web' has 5 by then"
    )]
    [InlineData(
        StoreKind.Postgres,
        """ "carryOver": false """,
        "'ledger' takes 7 of 'web', and no period has more than 5. With carryOver, work may span periods"
    )]
    public async Task A_conflict_is_told_in_the_planners_terms(StoreKind store, string fields, string sentence)
    {
        var api = await ConnectAsync(store);

        var run = await api.SolveAsync(
            await api.StoreAsync(Planning.Roadmap),
            $$"""{ "requiredItems": ["audit"], {{fields}} }"""
        );

        Assert.Equal("infeasible", run["outcome"]);
        Assert.Contains(sentence, string.Join('\n', run.List("conflict", "description")));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_schedule_made_by_hand_is_valued_and_told_what_it_breaks(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var route = $"/v1/instances/{await api.StoreAsync(Planning.Roadmap)}/evaluate";

        var valued = await api.PostAsync(
            route,
            """{ "itemPeriods": { "checkout": "Q2", "search": "Q2" }, "windows": [{ "item": "search", "latest": "Q1" }] }"""
        );
        var prepared = await api.PostAsync(
            route,
            """{ "itemPeriods": { "checkout": "Q2", "search": "Q2" }, "elementPeriods": { "cards": "Q1" } }"""
        );

        Assert.Equal(
            ("10 false", "10 true"),
            (valued.Json.Row("profit feasible"), prepared.Json.Row("profit feasible"))
        );
        Assert.Equal(["periodBudget web Q2 7", "latest search Q1 -"], valued.At("broken").Rows("kind id period found"));
        (string Body, string Place)[] faults =
        [
            ("""{ "items": ["search"] }""", "itemPeriods: "),
            ("""{ "itemPeriods": { "search": "Q3" } }""", "itemPeriods.search: There is no period"),
            ("""{ "itemPeriods": { "search": null } }""", "itemPeriods.search: "),
            ("""{ "itemPeriods": { "nobody": "Q1" } }""", "itemPeriods"),
            (
                """{ "itemPeriods": { "search": "Q1" }, "elementPeriods": { "index": "Q2" } }""",
                "elementPeriods.index: "
            ),
        ];
        foreach (var (body, place) in faults)
            AssertProblem(await api.PostAsync(route, body), 400, place);
    }

    [Theory]
    [InlineData("\"id\": \"Q2\"", "\"id\": \"Q1\"", "periods[1].id")]
    [InlineData("0.5", "-0.5", "periods[1].factor")]
    [InlineData("0.5", "1001", "periods[1].factor")]
    [InlineData("\"Q2\", \"capacity\": 10,", "\"Q2\",", "periods[1].capacity")]
    [InlineData("\"budgets\": { \"web\": 5 }, ", "", "periods[1].budgets.web")]
    [InlineData("{ \"web\": 5 }", "{ \"wbe\": 5 }", "periods[0].budgets.wbe")]
    [InlineData("\"profit\": 6", "\"profit\": 6, \"latest\": \"Q3\"", "items[2].latest")]
    [InlineData("\"profit\": 6", "\"profit\": 6, \"earliest\": \"Q2\", \"latest\": \"Q1\"", "items[2].earliest")]
    [InlineData("\"weight\": 1", "\"weight\": 1, \"earliest\": \"Q3\"", "elements[2].earliest")]
    [InlineData(
        "\"name\": null",
        "\"rules\": [{ \"items\": [\"audit\"], \"atMost\": 0, \"period\": \"Q3\" }]",
        "rules[0].period"
    )]
    public async Task A_fault_in_the_instance_is_named_by_its_place(string good, string bad, string place)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);

        AssertProblem(await api.PostAsync("/v1/instances", Planning.Roadmap.Replace(good, bad)), 400, place);
    }

    [Theory]
    [InlineData(""" "periods": [{ "id": "Q3" }] """, "periods[0].id: There is no period")]
    [InlineData(""" "periods": [{ "id": "Q1" }, { "id": "Q1" }] """, "periods[1].id: ")]
    [InlineData(""" "periods": [null] """, "found null")]
    [InlineData(""" "periods": [{ "id": "Q1", "factor": -1 }] """, "periods[0].factor: ")]
    [InlineData(""" "periods": [{ "id": "Q1", "budgets": { "wbe": 1 } }] """, "periods[0].budgets.wbe: ")]
    [InlineData(""" "windows": [null] """, "found null")]
    [InlineData(""" "windows": [{ "item": "nobody" }] """, "windows[0].item: ")]
    [InlineData(""" "windows": [{ "item": "audit" }, { "item": "audit" }] """, "windows[1].item: ")]
    [InlineData(""" "windows": [{ "item": "audit", "earliest": "Q2", "latest": "Q1" }] """, "windows[0].earliest: ")]
    [InlineData(""" "rules": [{ "items": ["audit"], "atMost": 0, "period": "Q3" }] """, "rules[0].period: ")]
    [InlineData(""" "algorithm": "mlcsbo" """, "periods")]
    public async Task So_is_a_fault_in_the_question_also_beside_a_kept_one(string fields, string place)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var first = await api.SolveAsync(await api.StoreAsync(Planning.Roadmap));

        foreach (var more in new[] { "", $$""", "fromRunId": "{{first.Id}}", "keepQuestion": true""" })
            AssertProblem(
                await api.PostAsync(
                    "/v1/runs",
                    $$"""{ "instanceId": "{{first["instanceId"]}}", {{fields}}{{more}} }"""
                ),
                400,
                place
            );
    }

    [Theory, InlineData(1001, "Over the limit of 1,000 periods"), InlineData(1000, "Over the limit of 10,000,000")]
    public async Task Too_many_periods_are_refused_in_a_run_and_in_an_instance(int count, string message)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var periods = Enumerable.Range(0, count).Select(at => new { id = $"w{at}" });
        var items = Enumerable.Range(0, 10_001).Select(at => new { id = $"i{at}", profit = 1 });

        AssertProblem(
            await api.PostAsync("/v1/runs", new { instanceId = await api.GenerateAsync(400), periods }),
            413,
            message
        );
        AssertProblem(
            await api.PostAsync(
                "/v1/instances",
                new
                {
                    elements = Array.Empty<int>(),
                    items,
                    periods,
                }
            ),
            413,
            message
        );
    }
}
