using Sukp.Api.Http;

namespace Sukp.Api.Tests.Contract;

public class LiftTests : ContractTest
{
    // Each item has an element of its own. With nothing asked, only d is chosen.
    private const string Backlog = """
        { "capacity": 4, "budgets": [{ "id": "web", "capacity": 2 }],
          "elements": [{ "id": "w", "weight": 1, "uses": { "web": 1 } }, { "id": "x", "weight": 1, "uses": { "web": 2 } },
                       { "id": "y", "weight": 1 }, { "id": "z", "weight": 1, "uses": { "web": 1 } }],
          "items": [{ "id": "a", "profit": 1, "elements": ["w"] }, { "id": "b", "profit": 2, "elements": ["x"] },
                    { "id": "c", "profit": 4, "elements": ["y"] }, { "id": "d", "profit": 8, "elements": ["z"] }],
          "rules": [{ "name": "One launch", "items": ["c", "d"], "atMost": 1 }],
          "pins": { "excludedItems": ["a", "b"] } }
        """;

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Pins_add_to_the_instances_and_only_a_lift_takes_one_away(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var instanceId = await api.StoreAsync(Backlog);
        (string Question, string Chosen, string Excluded)[] cases =
        [
            ("""{ "excludedItems": [] }""", "d", "ab"),
            ("""{ "excludedItems": ["d"] }""", "c", "dab"),
            ("""{ "lift": { "excludedItems": ["a"] } }""", "ad", "b"),
            ("""{ "lift": { "rules": [0] } }""", "cd", "ab"),
            ("""{ "lift": { "excludedItems": ["a", "b"], "budgets": ["web"] } }""", "abd", ""),
            ("""{ "lift": { "excludedItems": ["a", "b"], "budgets": ["web"] }, "budgets": { "web": 3 } }""", "bd", ""),
            ("""{ "lift": { "excludedItems": ["b"] }, "requiredItems": ["b"] }""", "bc", "a"),
        ];

        foreach (var expected in cases)
        {
            var run = await api.SolveAsync(instanceId, expected.Question);
            Assert.Equal(
                expected,
                (expected.Question, string.Concat(run.List("result.items")), string.Concat(run.List("excludedItems")))
            );
        }
    }

    [Theory]
    [InlineData("/v1/runs", """ "instanceId": "ID" """)]
    [InlineData("/v1/curves", """ "instanceId": "ID" """)]
    [InlineData("/v1/instances/ID/evaluate", """ "items": [] """)]
    public async Task A_pin_that_opposes_the_instances_is_refused_with_its_conflict(string route, string rest)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var id = await api.StoreAsync(Backlog);

        var refusal = await api.PostAsync(
            route.Replace("ID", id),
            $$"""{ "requiredItems": ["a"], {{rest.Replace("ID", id)}} }"""
        );

        AssertProblem(refusal, 400, "'lift'");
        Assert.Equal("infeasible", refusal["code"]);
        Assert.Equal(
            ["requiredItem a", "excludedItem a"],
            refusal.At("conflict")!.AsArray().Select(part => $"{part!["kind"]} {part["id"]}")
        );
    }

    [Theory]
    [InlineData(""" "excludedItems": ["c"] """, "lift.excludedItems[0]: 'c' is not among")]
    [InlineData(""" "rules": [1] """, "lift.rules[0]: Expected 0, the instance's only rule")]
    [InlineData(""" "budgets": ["wbe"] """, "lift.budgets[0]: The instance has no budget")]
    public async Task Lifting_what_the_instance_lacks_is_refused(string lift, string message)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);

        var refusal = await api.PostAsync(
            "/v1/runs",
            $$"""{ "instanceId": "{{await api.StoreAsync(Backlog)}}", "lift": { {{lift}} } }"""
        );

        AssertProblem(refusal, 400, message);
    }

    [Fact]
    public async Task A_kept_lift_follows_its_rule_to_another_place_and_lifts_no_other()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var first = await api.SolveAsync(await api.StoreAsync(Backlog), """{ "lift": { "rules": [0] } }""");
        var moved = Backlog.Replace("\"rules\": [", "\"rules\": [{ \"items\": [\"a\"], \"atMost\": 1 }, ");

        var followed = await api.SolveAsync(await api.StoreAsync(moved), """{ "keepQuestion": true }""", first);
        var lost = await api.SolveAsync(
            await api.StoreAsync(Backlog.Replace("One launch", "Another")),
            """{ "keepQuestion": true }""",
            first
        );

        Assert.Equal(("12", "1"), (followed["result.profit"], followed["lift.rules.0"]));
        Assert.Equal("8", lost["result.profit"]);
        Assert.Contains("no longer lifted", Assert.Single(lost.List("warnings")));
    }

    [Fact]
    public async Task A_preview_weighs_everything_whatever_the_file_owns()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);

        Assert.Equal("15", (await api.PostAsync("/v1/instances/preview", Launches.Json))["totalWeight"]);
    }

    [Fact]
    public void The_manual_lists_every_code_with_its_status() =>
        Assert.All(Enum.GetValues<ProblemCode>(), code =>
            Assert.Contains($"| `{Choices.Name(code)}` | {(int)code / 100} |", Manual.Read("docs/api.md"))
        );
}
