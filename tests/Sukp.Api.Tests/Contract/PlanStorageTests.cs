using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Contract;

/// <summary>Instances with budgets, rules, requirements, pins and names, stored and valued.</summary>
public class PlanStorageTests : ContractTest
{
    private const string Launch = """
        { "name": null, "capacity": 20,
          "budgets": [ { "id": "web", "capacity": 8 }, { "id": "mobile", "capacity": 9.5 } ],
          "elements": [ { "id": "login", "name": "Sign-in", "weight": 5, "uses": { "web": 3, "mobile": 2 } },
                        { "id": "cards", "weight": 4, "uses": { "web": 4 } },
                        { "id": "wallet", "weight": 6, "uses": { "mobile": 6 } } ],
          "items": [ { "id": "shop", "name": "Shop", "profit": 9, "elements": ["login", "cards"] },
                     { "id": "app", "profit": 7, "elements": ["login", "wallet"] },
                     { "id": "refund", "profit": 2, "elements": [], "requires": ["shop"] } ],
          "rules": [ { "name": "One launch", "items": ["shop", "app"], "atMost": 1 },
                     { "elements": ["cards"], "atLeast": 0 } ],
          "pins": { "ownedElements": ["login"] } }
        """;

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Every_part_is_kept_as_given(StoreKind store)
    {
        var api = await ConnectAsync(store);

        var summary = (await api.PostAsync("/v1/instances", Launch)).Expect(201);

        string[] flags = ["hasBudgets", "hasRules", "hasItemRequirements", "hasPins", "hasNames"];
        var content = $"/v1/instances/{summary.Id}/content";
        Assert.All(flags, flag => Assert.Equal("true", summary[flag]));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Launch), (await api.GetAsync(content)).Json));
        AssertProblem(await api.GetAsync($"{content}?format=csv"), 409, "cannot hold budgets");
    }

    [Fact]
    public async Task A_plan_made_by_hand_is_told_all_that_it_breaks()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var route = $"/v1/instances/{(await api.PostAsync("/v1/instances", Launch)).Id}/evaluate";
        const string Plan = """
            { "items": ["refund", "app"], "budgets": { "web": 6 }, "lift": { "ownedElements": ["login"] }, "excludedItems": ["shop"],
              "rules": [ { "elements": ["wallet"], "atMost": 0 } ] }
            """;

        var valued = (await api.PostAsync(route, Plan)).Expect(200);

        Assert.Equal(("18", "15", "false"), (valued["profit"], valued["weight"], valued["feasible"]));
        Assert.Equal(("7", "6", "8"), (valued["budgets.0.use"], valued["budgets.0.capacity"], valued["budgets.1.use"]));
        Assert.Equal(("Shop", "Sign-in"), (valued["items.0.name"], valued["elements.0.name"]));
        Assert.Equal(
            ["budget web 7", "excludedItem shop ", "rule 2 1", "rule 0 2"],
            valued.Json["broken"]!
                .AsArray()
                .Select(one => $"{one!["kind"]} {one["id"] ?? one["ruleIndex"]} {one["found"]}")
        );
        AssertProblem(
            await api.PostAsync(route, """{ "items": [], "budgets": { "wbe": 1 } }"""),
            400,
            "no budget 'wbe'"
        );
    }

    [Fact]
    public async Task An_item_costs_and_is_barred_by_the_items_that_it_requires()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var route = $"/v1/instances/{(await api.PostAsync("/v1/instances", Launch)).Id}/evaluate";

        var valued = await api.PostAsync(
            route,
            """{ "items": [], "excludedItems": ["shop"], "requiredItems": ["app"] }"""
        );

        Assert.Equal(("4", "false"), (valued["items.2.marginalWeight"], valued["items.2.possible"]));
        Assert.Equal(("true", "requiredItem"), (valued["items.1.possible"], valued["broken.0.kind"]));
    }
}
