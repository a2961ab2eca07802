using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Contract;

/// <summary>Budgets, rules and default pins, and the runs that they leave without an answer.</summary>
public class OutcomeTests : ContractTest
{
    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_run_with_no_answer_succeeds_and_names_its_conflict(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var instanceId = await Launches.StoreAsync(api);

        var run = await api.SubmitAsync(new { instanceId, requiredItems = new[] { "refund", "app" } }, wait: 60);

        Assert.Equal(("succeeded", "infeasible", null), (run["status"], run["outcome"], run["result"]));
        Assert.Equal(["requiredItem", "requiredItem", "rule"], run.List("conflict", "kind").Order());
        Assert.Contains("At most 1 of 'shop', 'app' (the rule 'One launch')", run.List("conflict", "description"));
        AssertProblem(
            await api.GetAsync($"/v1/runs/{run.Id}/solution?format=xlsx"),
            404,
            "No plan meets these conditions"
        );
        Assert.Contains(
            "\"outcome\":\"infeasible\",\"conflict\":[{",
            (await api.GetAsync($"/v1/runs/{run.Id}/events")).Text
        );
        var listed = await api.GetAsync($"/v1/runs?instanceId={instanceId}");
        Assert.Equal(
            ("infeasible", null, null),
            (listed["items.0.outcome"], listed["items.0.conflict"], listed["items.0.requiredItems"])
        );
    }

    [Fact]
    public async Task An_element_that_is_bought_for_a_rule_alone_is_in_the_solution()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var rules = new[] { new { elements = new[] { "cards", "wallet" }, atLeast = 2 } };

        var run = await api.SubmitAsync(new { instanceId = await Launches.StoreAsync(api), rules }, wait: 60);

        Assert.Equal(["cards", "wallet"], (await api.GetAsync($"/v1/runs/{run.Id}/solution")).List("elements"));
    }

    [Fact]
    public async Task A_start_with_its_elements_is_the_answer_to_beat()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var request = JsonNode.Parse(
            """
            { "objective": "leastWeight", "serveAll": true, "initialItems": ["x", "y"], "initialElements": ["both"],
              "stop": { "timeLimitSeconds": 1e-9 },
              "instance": { "capacity": 9,
                "elements": [ { "id": "a", "weight": 2 }, { "id": "b", "weight": 2 }, { "id": "both", "weight": 3 } ],
                "items": [ { "id": "x", "profit": 1, "anyOf": [["a", "both"]] }, { "id": "y", "profit": 1, "anyOf": [["b", "both"]] } ] } }
            """
        )!;

        var run = await api.SubmitAsync(request, wait: 60);

        Assert.Equal(("3", "both"), (run["result.weight"], run["initialElements.0"]));
        var trace = await api.GetAsync($"/v1/runs/{run.Id}/trace");
        Assert.Equal(("3", "start"), (trace.List("points", "weight")[^1], trace.List("points", "foundBy")[^1]));
    }

    [Fact]
    public async Task A_curve_has_no_answer_where_its_rules_do_not_fit()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var rules = new[] { new { items = new[] { "shop", "app" }, atLeast = 1 } };
        var instanceId = await Launches.StoreAsync(api);

        var curve = (
            await api.PostAsync(
                "/v1/curves?wait=60",
                new
                {
                    instanceId,
                    rules,
                    points = 3,
                }
            )
        ).Expect(202);

        Assert.Equal("succeeded", curve["status"]);
        Assert.Equal(["infeasible", "optimal", "optimal"], curve.List("points", "outcome"));
        Assert.Equal(["", "11", "11"], curve.List("points", "profit"));
        Assert.Contains("\n0,,,,false,", (await api.GetAsync($"/v1/curves/{curve.Id}?format=csv")).Text);
    }

    [Fact]
    public async Task An_experiment_counts_its_runs_without_an_answer_and_reports_the_others()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var promised = JsonNode.Parse(Launches.Json)!;
        promised["pins"]!["requiredItems"] = new JsonArray("shop", "app");
        var instanceIds = new[] { await Launches.StoreAsync(api), (await api.PostAsync("/v1/instances", promised)).Id };
        var request = new
        {
            instanceIds,
            repetitions = 2,
            configurations = new[] { new { algorithm = "auto" } },
        };

        var experiment = (await api.PostAsync("/v1/experiments", request)).Expect(202);

        Assert.Equal("succeeded", (await api.GetAsync($"/v1/experiments/{experiment.Id}?wait=60"))["status"]);
        var route = $"/v1/experiments/{experiment.Id}/report";
        var report = (await api.GetAsync(route)).Expect(200);
        Assert.Equal(("2", "2", "11"), (report["includedRuns"], report["runsWithoutAnswer"], report["cells.0.best"]));
        Assert.Contains("2 that ended without an answer", (await api.GetAsync($"{route}?format=html")).Text);
    }

    [Fact]
    public async Task An_algorithm_says_what_it_handles_and_refuses_the_rest_at_submission()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var (instanceId, algorithm) = (await Launches.StoreAsync(api), "mlcsbo");
        var experiment = new { instanceIds = new[] { instanceId }, configurations = new[] { new { algorithm } } };

        var handles = (await api.GetAsync("/v1/algorithms"))
            .At("items")!
            .AsArray()
            .ToDictionary(entry => $"{entry!["name"]}", entry => entry!["handles"]!.AsArray().GetValues<string>());

        Assert.Contains("budgets", handles["auto"]);
        Assert.Equal(
            ["prerequisites", "elementPins", "requiredElements", "serveAll", "defaultPins", "measures", "labels"],
            handles[algorithm]
        );
        AssertProblem(await api.PostAsync("/v1/runs", new { instanceId, algorithm }), 400, "cannot handle budgets");
        AssertProblem(await api.PostAsync("/v1/curves", new { instanceId, algorithm }), 400, "cannot handle budgets");
        AssertProblem(await api.PostAsync("/v1/experiments", experiment), 400, "cannot handle budgets");
    }

    [Theory]
    [InlineData("""{ "budgets": { "ios": 1 } }""", "budgets.ios: The instance has no budget")]
    [InlineData("""{ "budgets": { "web": null } }""", "budgets.web: Expected a number")]
    [InlineData("""{ "rules": [{ "items": ["app"] }] }""", "rules[0]: A rule needs 'atLeast'")]
    [InlineData(
        """{ "rules": [{ "items": ["app"], "atLeast": 2, "atMost": 1 }] }""",
        "rules[0]: Its limits are crossed"
    )]
    [InlineData("""{ "rules": [{ "items": ["app", "nobody"], "atMost": 1 }] }""", "rules[0].items[1]: Expected the id")]
    [InlineData("""{ "rules": [{ "items": ["app"], "most": 1 }] }""", "rules[0].most: This field is unknown")]
    [InlineData("""{ "requiredElements": ["nothing"] }""", "requiredElements[0]: Expected the id")]
    [InlineData("""{ "serveAll": 1 }""", "serveAll: Expected true or false")]
    [InlineData("""{ "excludedElements": ["login"] }""", "An owned element is excluded")]
    public async Task A_faulty_condition_is_refused_with_its_place(string fields, string names)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var request = JsonNode.Parse(fields)!;
        request["instanceId"] = await Launches.StoreAsync(api);

        AssertProblem(await api.PostAsync("/v1/runs", request), 400, names);
        AssertProblem(await api.PostAsync("/v1/curves", request), 400, names);
    }

    [Fact]
    public async Task Too_many_rules_in_a_request_are_refused_with_the_limit()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var rules = Enumerable.Repeat(new { atMost = 1 }, 100_001);

        var reply = await api.PostAsync("/v1/runs", new { instanceId = await Launches.StoreAsync(api), rules });

        AssertProblem(reply, 413, "100,000 rules");
    }

    [Fact]
    public async Task The_order_of_the_budgets_does_not_make_a_retry_another_request()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var instanceId = await Launches.StoreAsync(api);
        Task<Reply> Submit(object budgets) =>
            api.SendAsync("POST", "/v1/runs", new { instanceId, budgets }, ("Idempotency-Key", instanceId));

        var first = (await Submit(new { web = 1, mobile = 2 })).Expect(202);

        Assert.Equal(first.Id, (await Submit(new { mobile = 2, web = 1 })).Id);
        (await Submit(new { mobile = 3, web = 1 })).Expect(409);
    }
}
