using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>Keyed requests that use every field between them, since each is part of the stored hash.</summary>
internal static class KeyedRequests
{
    private const string Search = """
        { "algorithm": "exact", "seed": 11, "threads": 2,
          "stop": { "timeLimitSeconds": 30.5, "maxIterations": 1000, "stallSeconds": 20, "gapPercent": 0 } }
        """;

    // A repeated id, a trailing zero and budgets out of order show whether a request is still hashed as it was.
    private const string Question = """
        { "requiredItems": ["table", "table"], "excludedItems": ["gate"], "requiredElements": ["fan"],
          "ownedElements": [], "excludedElements": ["drill"], "serveAll": true,
          "budgets": { "wood": 11.50, "metal": 8 },
          "rules": [ { "name": "Some", "items": ["chair", "bowl"], "atLeast": 1, "atMost": 2 },
                     { "elements": ["saw", "forge"], "atLeast": 1 } ] }
        """;

    private const string RunOnly = """
        { "capacity": 30.0, "objective": "leastWeight", "minProfit": 40, "parameters": {}, "tags": ["all", "fields"],
          "initialItems": ["table"], "initialElements": ["bench", "saw"], "maxNewWeight": 25, "keepQuestion": true }
        """;

    private const string Defaults = """
        { "objective": "mostProfit", "serveAll": false, "keepQuestion": false, "budgets": {}, "rules": [], "tags": [] }
        """;

    public static async Task PlayAsync(Team team, Uri webhookUrl)
    {
        Reply inline = await team.KeyedAsync("runs", "inline", $$"""{ "instance": {{Conditions.Workshop}} }""");
        var workshop = new { instanceId = inline["instanceId"]! };
        var earlier = new { fromRunId = inline.Id };
        team.ShowInstance(workshop.instanceId);

        await team.KeyedAsync("runs", "all", workshop, Search, Question, RunOnly, earlier, new { webhookUrl });
        await team.KeyedAsync(
            "runs",
            "all-inline",
            $$"""{ "instance": {{Conditions.Workshop}} }""",
            Search,
            Question,
            RunOnly,
            earlier
        );
        await team.KeyedAsync("runs", "defaults", workshop, earlier, Defaults);
        await team.KeyedAsync(
            "runs",
            "parameters",
            new { instanceId = await team.Api.GenerateAsync(size: 20, seed: 2) },
            """
            { "algorithm": "mlcsbo", "stop": { "maxIterations": 2, "targetProfit": 99999.5 },
              "parameters": { "nests": 4, "beta": 0.5, "clusters": 2, "transitionProbabilities": [0.25, 0.75] } }
            """
        );

        // Studies keep their keys apart from those of runs, so "all" is free.
        var studied = new { runId = inline.Id };
        await team.KeyedAsync(
            "curves",
            "all",
            workshop,
            Search,
            Question,
            """{ "points": 2, "from": 20, "to": 24.5 }"""
        );
        await team.KeyedAsync("curves", "capacities", workshop, """{ "capacities": [12.0, 6] }""");
        await team.KeyedAsync("explanations", "explanation", studied, Search, """{ "items": ["gate", "bowl"] }""");
        await team.KeyedAsync("shortlists", "shortlist", studied, Search, """{ "count": 2, "minNewItems": 2 }""");
    }
}
