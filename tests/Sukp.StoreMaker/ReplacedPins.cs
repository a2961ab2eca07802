using System.Text.Json.Nodes;
using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>
/// Since format 3: questions whose pins replace the instance's. Unless a list is a superset, adding it to the
/// instance's would give another profit, so a release that reads it so is found out.
/// </summary>
internal static class ReplacedPins
{
    // Each default changes the answer, and no two sets of items earn the same.
    private const string Defaults = """
        { "requiredItems": ["receipts"], "excludedItems": ["tips"], "requiredElements": ["audit"],
          "ownedElements": ["core"], "excludedElements": ["maps"] }
        """;

    private const string Others = """
        { "requiredItems": ["support"], "excludedItems": ["search"], "requiredElements": ["chat"],
          "ownedElements": ["mail"], "excludedElements": ["index"] }
        """;

    private const string Roadmap = $$"""
        { "name": "Roadmap", "capacity": 15,
          "elements": [ { "id": "core", "weight": 5 }, { "id": "pay", "weight": 4 }, { "id": "index", "weight": 6 },
                        { "id": "mail", "weight": 3 }, { "id": "print", "weight": 3 }, { "id": "maps", "weight": 2 },
                        { "id": "audit", "weight": 2 }, { "id": "model", "weight": 5 }, { "id": "chat", "weight": 2 },
                        { "id": "files", "weight": 4 }, { "id": "styles", "weight": 7 },
                        { "id": "icons", "weight": 3 } ],
          "items": [ { "id": "checkout", "profit": 64, "elements": ["core", "pay"] },
                     { "id": "search", "profit": 32, "elements": ["core", "index"] },
                     { "id": "alerts", "profit": 8, "elements": ["mail"] },
                     { "id": "support", "profit": 2, "elements": ["chat"] },
                     { "id": "export", "profit": 4, "elements": ["files"] },
                     { "id": "themes", "profit": 16, "elements": ["styles"] },
                     { "id": "badges", "profit": 0.5, "elements": ["icons"] },
                     { "id": "stores", "profit": 256, "elements": ["maps"] },
                     { "id": "tips", "profit": 128, "elements": ["model"] },
                     { "id": "receipts", "profit": 1, "elements": ["print"] } ],
          "pins": {{Defaults}} }
        """;

    // The items that the instance pins come last, so that their entries, which lift the pin, are still queued.
    private const string Explained = """{ "items": ["checkout", "alerts", "tips", "receipts"] }""";
    private const string Listed = """{ "count": 4 }""";
    private const string Capacities = """{ "capacities": [9, 12, 15, 18] }""";

    public static async Task PlayAsync(Team team, Backlog backlog)
    {
        var roadmap = new { instanceId = await team.StoreAsync(Roadmap) };
        string[] kinds = [.. JsonNode.Parse(Defaults)!.AsObject().Select(pin => pin.Key)];

        // One kind at a time, so that none hides another.
        foreach (string kind in kinds)
        {
            foreach ((string way, string pins) in Ways([kind]))
            {
                await team.RunAsync(roadmap, pins, new { tags = (string[])["pins", way] });
                await backlog.AddAsync(team, Stage.Queued, "runs", roadmap, pins);
                if (way != "superset")
                    await CheckTellsApartAsync(team, roadmap, pins);
            }
        }

        team.Show("runs?tag=pins&withQuestions=true");

        // With no list of its own too, since an explanation's entries always have one.
        foreach ((string way, string pins) in Ways(kinds).Append(("none", "{}")))
        {
            Reply run = await team.RunAsync(roadmap, pins);
            var studied = new { runId = run.Id };
            var kept = new { fromRunId = run.Id, keepQuestion = true };
            if (way is "empty" or "different")
                await CheckTellsApartAsync(team, roadmap, pins);

            await team.RunAsync(roadmap, kept);
            await team.StudyAsync("curves", roadmap, pins, Capacities);
            Reply explanation = await team.StudyAsync("explanations", studied, Explained);
            Reply shortlist = await team.StudyAsync("shortlists", studied, Listed);
            team.Show("runs?withQuestions=true&experimentId=", explanation.Id, shortlist.Id);
            team.Show($"runs/{explanation["entries.3.runId"]}", "", "/solution");

            await backlog.AddAsync(team, Stage.Queued, "runs", roadmap, kept);
            await backlog.AddAsync(team, Stage.Begun, "curves", roadmap, pins, Capacities);
            await backlog.AddAsync(team, Stage.Begun, "explanations", studied, Explained);
            await backlog.AddAsync(team, Stage.Begun, "shortlists", studied, Listed);

            await team.FollowUpAsync("runs", roadmap, kept, new { capacity = 18 });
            await team.FollowUpAsync("explanations", studied, Explained);
        }

        // These studies have only their own copy of the question.
        var deleted = new { runId = (await team.EndAsync("runs", roadmap, Others)).Id };
        await team.StudyAsync("explanations", deleted, Explained);
        await team.StudyAsync("shortlists", deleted, Listed);
        await team.DeleteAsync("runs", deleted.runId);
    }

    private static (string Way, string Pins)[] Ways(string[] kinds)
    {
        string Each(Func<string, IEnumerable<string>> ids) => Body.Of(kinds.ToDictionary(kind => kind, ids));

        string different = Each(kind => Ids(Others, kind));
        return [("empty", Each(_ => [])), ("different", different), ("superset", WithDefaults(different))];
    }

    private static string WithDefaults(string pins) =>
        Body.Of(
            JsonNode
                .Parse(pins)!
                .AsObject()
                .ToDictionary(pin => pin.Key, pin => Ids(Defaults, pin.Key).Union(Ids(pins, pin.Key)))
        );

    private static IEnumerable<string> Ids(string pins, string kind) =>
        JsonNode.Parse(pins)![kind]!.AsArray().GetValues<string>();

    private static async Task CheckTellsApartAsync(Team team, object instance, string pins)
    {
        Reply replaced = await team.TryAsync("runs", instance, pins);
        Reply added = await team.TryAsync("runs", instance, WithDefaults(pins));
        if (replaced["result.profit"] == added["result.profit"])
            throw new InvalidOperationException($"The profit does not show that these pins replace: {pins}");
    }
}
