using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>Since format 3: budgets, rules, requirements, names, conflicts, re-planning and studies.</summary>
internal static class Conditions
{
    // No two sets of items earn the same, so each question has one best answer.
    public const string Workshop = """
        { "name": "Workshop", "capacity": 16,
          "budgets": [ { "id": "wood", "capacity": 9 }, { "id": "metal", "capacity": 8.5 } ],
          "elements": [ { "id": "bench", "name": "Work bench", "weight": 4, "uses": { "wood": 3, "metal": 1 } },
                        { "id": "saw", "name": "Säge, \"fein\"", "weight": 3, "uses": { "wood": 3 } },
                        { "id": "lathe", "weight": 5, "uses": { "wood": 5 }, "requires": ["bench"] },
                        { "id": "forge", "weight": 6.5, "uses": { "metal": 6.5 } },
                        { "id": "drill", "weight": 2, "uses": { "metal": 2 } }, { "id": "fan", "weight": 1 } ],
          "items": [ { "id": "table", "name": "Dining table", "profit": 32, "elements": ["bench", "saw"] },
                     { "id": "chair", "name": "Chair", "profit": 4, "elements": ["lathe"], "requires": ["table"] },
                     { "id": "gate", "profit": 16, "elements": ["forge", "drill"] },
                     { "id": "bowl", "profit": 8, "elements": ["lathe"] },
                     { "id": "shelf", "profit": 2, "anyOf": [["saw", "drill"]] },
                     { "id": "hook", "profit": 0.5, "elements": ["forge"] } ],
          "rules": [ { "name": "One showpiece", "items": ["gate", "chair"], "atMost": 1 },
                     { "elements": ["fan", "drill"], "atLeast": 1 } ],
          "pins": { "ownedElements": ["bench"] } }
        """;

    private const string Narrowed = """
        { "capacity": 15.5, "budgets": { "wood": 5, "metal": 7 }, "requiredElements": ["fan"],
          "rules": [ { "name": "Not both", "items": ["table", "shelf"], "atMost": 1 } ] }
        """;

    private const string Cover = """
        { "objective": "leastWeight", "serveAll": true, "excludedItems": ["gate"], "capacity": 30 }
        """;

    // The wood would buy the lathe, but for the cap.
    private const string NothingNew = """{ "budgets": { "wood": 9 }, "maxNewWeight": 0 }""";

    // Between them, their conflicts name a rule of each origin, a budget, the capacity and pins.
    private static readonly string[] Impossible =
    [
        """{ "requiredItems": ["gate", "chair"], "capacity": 30 }""",
        """{ "serveAll": true, "capacity": 30 }""",
        """{ "budgets": { "wood": 2 }, "rules": [ { "items": ["table", "bowl"], "atLeast": 1 } ] }""",
        """{ "capacity": 1, "excludedElements": ["fan"] }""",
    ];

    public static async Task PlayAsync(Team team, Backlog backlog)
    {
        var workshop = new { instanceId = await team.StoreAsync(Workshop) };
        var tagged = new { tags = (string[])["workshop"] };
        Reply best = await team.RunAsync(workshop, tagged);
        Reply narrowed = await team.RunAsync(workshop, tagged, Narrowed);
        await team.RunAsync(workshop, tagged, Cover);
        await team.RunAsync(workshop, tagged, """{ "initialItems": ["shelf"], "initialElements": ["drill"] }""");
        foreach (string question in Impossible)
            await team.RunAsync(workshop, tagged, question);
        team.Show($"runs/{best.Id}/solution?table=elements&format=csv");
        team.Show("runs?tag=workshop", "", "&withQuestions=true");

        // The curve and the explanation each have a question with no answer, and the shortlist ends early.
        await team.StudyAsync("curves", workshop, """{ "capacities": [0, 4, 12], "budgets": { "wood": 5 } }""");
        Reply explanation = await team.StudyAsync("explanations", new { runId = narrowed.Id });
        Reply shortlist = await team.StudyAsync("shortlists", new { runId = narrowed.Id, count = 8 });
        team.Show("runs?withQuestions=true&experimentId=", explanation.Id, shortlist.Id);
        team.Show($"explanations?runId={narrowed.Id}");
        team.Show($"shortlists?runId={narrowed.Id}");

        // The revision has lost "shelf", which the kept rule names, and changed a budget that the question sets.
        var revised = new
        {
            instanceId = await team.StoreAsync(Workshop.Replace("shelf", "rack").Replace("8.5", "10")),
        };
        var kept = new { fromRunId = narrowed.Id, keepQuestion = true };
        var capped = new { fromRunId = narrowed.Id, maxNewWeight = 1 };
        await team.RunAsync(workshop, kept);
        await team.RunAsync(revised, kept, NothingNew);
        Reply replanned = await team.RunAsync(workshop, capped);
        await team.FollowUpAsync("runs", workshop, new { fromRunId = replanned.Id, keepQuestion = true });

        foreach (string question in (string[])[Narrowed, Cover, Impossible[0]])
            await backlog.AddAsync(team, Stage.Queued, "runs", workshop, question);
        await backlog.AddAsync(team, Stage.Queued, "runs", workshop, capped);
        await backlog.AddAsync(team, Stage.Queued, "runs", revised, kept, NothingNew);
        await backlog.AddAsync(team, Stage.Begun, "explanations", new { runId = replanned.Id });
        await backlog.AddAsync(team, Stage.Begun, "shortlists", new { runId = best.Id, count = 8 });
    }
}
