using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Contract;

public class ReplanningTests : ContractTest
{
    /// <summary>The cache with billing and its orders retired, and with more to earn from the audit.</summary>
    public const string Revised = """
        { "capacity": 10,
          "elements": [ { "id": "users", "weight": 6 }, { "id": "logs", "name": "Log files", "weight": 7 } ],
          "items": [ { "id": "login", "profit": 4, "elements": ["users"] }, { "id": "audit", "profit": 20, "elements": ["logs"] } ] }
        """;

    private const string ChangeFields = "itemsIn itemsOut elementsIn elementsOut newWeight";

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_run_on_revised_data_lists_its_changes_and_keeps_to_its_cap(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var (first, revised) = (await api.SolveAsync(await StoreAsync(api, Cache)), await StoreAsync(api, Revised));

        var free = await api.SolveAsync(revised, from: first);
        var capped = await api.SolveAsync(revised, """{ "maxNewWeight": 6.5 }""", first);
        (await api.DeleteAsync($"/v1/instances/{first["instanceId"]}?cascade=true")).Expect(204);

        Assert.Equal(
            "audit billing+login logs users+orders 7",
            (await SolutionAsync(api, free)).At("changes").Row(ChangeFields)
        );
        Assert.Equal("- billing - orders 0", (await SolutionAsync(api, capped)).At("changes").Row(ChangeFields));
        Assert.Equal($"{first.Id} 6.5 false optimal", capped.Json.Row("fromRunId maxNewWeight keepQuestion outcome"));
        Assert.Equal("6.5", (await api.GetAsync($"/v1/runs?instanceId={revised}"))["items.0.maxNewWeight"]);
        Assert.Equal("item,profit,marginalWeight,new\naudit,20,7,true\n", (await SolutionAsync(api, free, "csv")).Text);
        var sheet = Studies.Sheet(
            await api.Http.GetByteArrayAsync($"/v1/runs/{free.Id}/solution?format=xlsx"),
            "Changes"
        );
        Assert.Contains("Element in|logs|Log files|7", sheet);
        Assert.Contains("Item out|billing|The instance no longer has it", sheet);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_queued_run_needs_nothing_of_the_run_that_it_starts_from(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var running = await api.StartLongRunAsync(threads: 2);
        var next = await api.SubmitAsync(
            new
            {
                instanceId = running["instanceId"],
                fromRunId = running.Id,
                stop = new { maxIterations = 1 },
                threads = 2,
            }
        );
        Assert.Equal(("queued", running.Id), (next["status"], next["fromRunId"]));

        await api.CancelAsync(running.Id);
        (await api.DeleteAsync($"/v1/runs/{running.Id}")).Expect(204);

        Assert.True((await api.EndedAsync(next.Id)).Number("result.profit") >= running.Number("result.profit"));
        Assert.NotNull((await SolutionAsync(api, next))["changes.newWeight"]);
    }

    /// <summary>The paper's algorithm finds no bound, so any that it shows was kept.</summary>
    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Only_the_same_question_on_the_same_instance_keeps_its_proof(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var instanceId = await api.GenerateAsync(size: 20);
        var ids = (await api.GetAsync($"/v1/instances/{instanceId}/content")).List("items", "id");
        var first = await api.SolveAsync(instanceId, $$"""{ "excludedItems": ["{{ids[0]}}", "{{ids[1]}}"] }""");
        async Task<string?> OutcomeAsync(string instance, string fields) =>
            (
                await api.SolveAsync(
                    instance,
                    $$"""{ "algorithm": "mlcsbo", "stop": { "maxIterations": 1 }, {{fields}} }""",
                    first
                )
            )["outcome"];

        Assert.Equal("optimal", await OutcomeAsync(instanceId, $"\"excludedItems\": [\"{ids[1]}\", \"{ids[0]}\"]"));
        Assert.Equal("optimal", await OutcomeAsync(instanceId, "\"keepQuestion\": true"));
        Assert.Equal("feasible", await OutcomeAsync(instanceId, "\"keepQuestion\": false"));
        Assert.Equal(
            "feasible",
            await OutcomeAsync(await api.GenerateAsync(size: 20, seed: 2), "\"keepQuestion\": true")
        );
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_kept_question_loses_only_what_is_gone_and_what_the_request_replaces(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var first = await api.SolveAsync(
            await StoreAsync(api, Cache),
            """{ "requiredItems": ["billing", "login"], "capacity": 12, "objective": "leastWeight", "minProfit": 1 }"""
        );
        var revised = await StoreAsync(api, Revised);

        var kept = await api.SolveAsync(revised, """{ "keepQuestion": true }""", first);
        var changed = await api.SolveAsync(
            revised,
            """{ "keepQuestion": true, "requiredItems": [], "objective": "mostProfit" }""",
            first
        );

        Assert.Equal("login 12 leastWeight 1", kept.Json.Row("requiredItems capacity objective minProfit"));
        Assert.Contains(
            "requiredItems, since the instance no longer has them: 'billing'",
            kept.List("warnings").Single()
        );
        Assert.Equal(kept.List("warnings"), (await SolutionAsync(api, kept)).List("warnings"));
        Assert.Equal("- 12 mostProfit - -", changed.Json.Row("requiredItems capacity objective minProfit warnings"));
        var mistyped = new
        {
            instanceId = revised,
            fromRunId = first.Id,
            keepQuestion = true,
            excludedItems = new[] { "nobody" },
        };
        AssertProblem(await api.PostAsync("/v1/runs", mistyped), 400, "nobody");
    }

    [Fact]
    public async Task A_kept_cap_stays_where_it_was_on_the_same_instance_and_moves_on_with_a_revision()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var cache = await StoreAsync(api, Cache);
        var nothing = await api.SolveAsync(cache, """{ "capacity": 0 }""");
        var capped = await api.SolveAsync(cache, """{ "maxNewWeight": 6 }""", nothing);

        var continued = await api.SolveAsync(cache, """{ "keepQuestion": true }""", capped);
        var nextHour = await api.SolveAsync(await StoreAsync(api, Cache), """{ "keepQuestion": true }""", capped);

        Assert.Equal(["4", "4", "9"], new[] { capped, continued, nextHour }.Select(run => run["result.profit"]));
        Assert.Equal(
            ["billing infeasible", "login optimal", "audit infeasible"],
            (await api.StudyAsync("explanations", capped)).At("entries").Rows("item outcome")
        );
    }

    [Fact]
    public async Task A_kept_question_heeds_the_revisions_new_pins_and_says_which_limits_it_overrules()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var first = await api.SolveAsync(
            await Launches.StoreAsync(api),
            """{ "requiredElements": ["cards"], "capacity": 15, "budgets": { "web": 7 } }"""
        );
        var revision = JsonNode.Parse(Launches.Json)!;
        (revision["capacity"], revision["pins"]!["requiredElements"]) = (30, new JsonArray("wallet"));

        var kept = await api.SolveAsync(
            await StoreAsync(api, $"{revision}"),
            """{ "keepQuestion": true, "budgets": { "mobile": 6 } }""",
            first
        );

        Assert.Equal("cards+wallet 15", kept.Json.Row("requiredElements capacity"));
        Assert.Equal("7 6", kept.At("budgets").Row("web mobile"));
        Assert.Contains("capacity of 15 was kept, though the instance now has 30", kept.List("warnings").Single());
    }

    [Fact]
    public async Task A_revision_of_a_shortlists_answer_need_not_differ_from_the_first()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var first = await api.SolveAsync(await StoreAsync(api, Cache), """{ "capacity": 11 }""");
        var second = await api.GetAsync(
            $"/v1/runs/{(await api.StudyAsync("shortlists", first, """{ "count": 2 }"""))["answers.1.runId"]}"
        );

        var next = await api.SolveAsync(await StoreAsync(api, Cache), """{ "keepQuestion": true }""", second);

        Assert.Equal(("8", "9"), (second["result.profit"], next["result.profit"]));
        Assert.Equal("11 -", next.Json.Row("capacity rules"));
    }

    [Fact]
    public async Task An_earlier_answer_whose_ids_are_gone_gets_a_warning()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var first = await api.SolveAsync(await StoreAsync(api, Cache));
        var renamed = Cache.Replace("users", "Users").Replace("orders", "Orders");

        var next = await api.SolveAsync(await StoreAsync(api, renamed), """{ "maxNewWeight": 0 }""", first);

        Assert.Contains("lacks 2 of the earlier answer's 2 elements", next.List("warnings").Single());
    }

    [Fact]
    public async Task A_start_that_will_not_do_is_refused_with_its_cause()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var instanceId = await Launches.StoreAsync(api);
        var run = await api.SolveAsync(instanceId);
        var infeasible = await api.SolveAsync(instanceId, """{ "requiredItems": ["app", "refund"] }""");

        foreach (
            var (fields, cause) in new[]
            {
                ("""{ "fromRunId": "gone" }""", "No run has the id 'gone'"),
                ($$"""{ "fromRunId": "{{infeasible.Id}}" }""", "No plan meets"),
                ($$"""{ "fromRunId": "{{run.Id}}", "maxNewWeight": -1 }""", "Expected 0 or more"),
                ("""{ "maxNewWeight": 1 }""", "fromRunId"),
                ("""{ "keepQuestion": true }""", "fromRunId"),
            }
        )
        {
            var request = JsonNode.Parse(fields)!;
            request["instanceId"] = instanceId;
            AssertProblem(await api.PostAsync("/v1/runs", request), 400, cause);
        }
    }

    private static async Task<string> StoreAsync(Client api, string json) =>
        (await api.PostAsync("/v1/instances", json)).Expect(201).Id;

    private static Task<Reply> SolutionAsync(Client api, Reply run, string format = "json") =>
        api.GetAsync($"/v1/runs/{run.Id}/solution?format={format}");
}
