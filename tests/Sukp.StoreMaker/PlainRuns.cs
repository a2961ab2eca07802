using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>Since format 1: awkward ids and numbers, traces, tags and experiments.</summary>
internal static class PlainRuns
{
    public const string Awkward = """
        { "name": "Größe, \"Q3\" <b>", "capacity": 0.3,
          "elements": [ { "id": "=1+1", "weight": 0.1 }, { "id": " 東京 🙂", "weight": 0.2 },
                        { "id": "NULL", "weight": 0.0000000000000000000000000001 },
                        { "id": "unused", "weight": 1e21 } ],
          "items": [ { "id": "a,b\n'c'", "profit": 123456789012345678.901, "elements": ["=1+1", " 東京 🙂"] },
                     { "id": "007", "profit": 0.5, "elements": ["NULL"] },
                     { "id": "free", "profit": 1, "elements": [] } ] }
        """;

    public static async Task PlayAsync(Team team)
    {
        string generated = await team.Api.GenerateAsync(size: 40);
        Reply keyed = await team.KeyedAsync(
            "runs",
            StoreRecord.IdempotencyKey,
            $$"""{ "instance": {{Awkward}}, "seed": 7, "tags": ["q3", "é"], "excludedItems": ["007"] }"""
        );
        Reply traced = await team.RunAsync(
            new { instanceId = generated },
            """{ "algorithm": "mlcsbo-tabu", "requiredItems": ["3"], "capacity": 5000.5 }""",
            new { stop = new { maxIterations = 3 } }
        );
        Reply experiment = await team.EndAsync(
            "experiments",
            new { instanceIds = (string[])[generated] },
            """
            { "name": "Nests", "repetitions": 2,
              "configurations": [ { "algorithm": "mlcsbo", "parameters": { "nests": 4 },
                                    "stop": { "maxIterations": 5 } } ] }
            """
        );

        foreach (string id in (string[])[generated, keyed["instanceId"]!])
            team.Show($"instances/{id}", "", "/content", "/content?format=csv");
        team.Show($"runs/{keyed.Id}/trace");
        team.Show($"runs/{traced.Id}/trace");
        team.Show("runs", "?tag=q3", $"?experimentId={experiment.Id}");
        team.Show("experiments", "", $"/{experiment.Id}/report");
    }
}
