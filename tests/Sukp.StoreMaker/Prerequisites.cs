using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>Since format 2: prerequisites, alternatives, element pins, least weight, curves and baselines.</summary>
internal static class Prerequisites
{
    // "audit" and "export" form a cycle, and "Shop" beside "shop" draws a warning.
    private const string Plan = """
        { "name": "Plan", "capacity": 13,
          "elements": [ { "id": "login", "weight": 3 }, { "id": "cards", "weight": 4, "requires": ["login"] },
                        { "id": "wallet", "weight": 2, "requires": ["login"] }, { "id": "search", "weight": 4 },
                        { "id": "export", "weight": 2.5, "requires": ["audit"] },
                        { "id": "audit", "weight": 1, "requires": ["export"] }, { "id": "maps", "weight": 1.25 } ],
          "items": [ { "id": "shop", "profit": 9, "elements": ["search"], "anyOf": [["cards", "wallet"]] },
                     { "id": "refund", "profit": 2, "elements": ["cards"] },
                     { "id": "report", "profit": 5.5, "elements": ["export"] },
                     { "id": "Shop", "profit": 1.25, "anyOf": [["wallet", "audit"], ["search", "maps"]] },
                     { "id": "route", "profit": 0.75, "elements": ["maps"] } ] }
        """;

    // Each pin changes the answer, so a worker that lost one is found out.
    private const string Lightest = """
        { "objective": "leastWeight", "minProfit": 9.5, "ownedElements": ["login"], "excludedElements": ["wallet"] }
        """;

    private const string Curve = """{ "points": 6, "ownedElements": ["maps"], "excludedElements": ["wallet"] }""";

    public static async Task PlayAsync(Team team, Backlog backlog)
    {
        var plan = new { instanceId = await team.StoreAsync(Plan) };
        Reply keyed = await team.KeyedAsync(
            "runs",
            "order-2046",
            $$"""{ "instance": {{Plan}}, "seed": 7 }""",
            Lightest
        );
        team.Show($"runs/{keyed.Id}", "/trace", "/solution?table=elements&format=csv");

        await team.RunAsync(plan, """{ "ownedElements": ["cards"] }""");
        await team.RunAsync(plan, """{ "excludedElements": ["login"] }""");
        await team.RunAsync(plan, """{ "objective": "leastWeight", "algorithm": "exact" }""");
        await team.RunAsync(plan, """{ "objective": "leastWeight", "minProfit": 18 }""");
        await team.StudyAsync("curves", plan, Curve);

        var generated = new { instanceId = await team.Api.GenerateAsync(size: 20) };
        foreach (string algorithm in (string[])["mlcsbo-elements", "ga"])
            await team.RunAsync(generated, new { algorithm, stop = new { maxIterations = 1 } });

        await backlog.AddAsync(team, Stage.Queued, "runs", plan, Lightest);
        await backlog.AddAsync(team, Stage.Begun, "curves", plan, Curve);
    }
}
