using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>Since format 3: two teams with the same idempotency keys and tags, one of them with a limit.</summary>
internal sealed class NamedTeams(Client service)
{
    private const string DepotKey = "key-of-depot";
    private const string StudioKey = "key-of-studio";

    private static readonly string[] DepotSettings = [$"Sukp:Teams:depot:Keys={DepotKey},spare-key"];
    private static readonly string[] StudioSettings =
    [
        $"Sukp:Teams:studio:Keys={StudioKey}",
        "Sukp:Teams:studio:MaxThreads=1",
    ];

    private readonly Team _depot = new(service, DepotKey, DepotSettings);
    private readonly Team _studio = new(service, StudioKey, StudioSettings);

    public static string[] Settings => [.. DepotSettings, .. StudioSettings];

    public Team[] Both => [_depot, _studio];

    public async Task PlayAsync(Backlog backlog)
    {
        await FillAsync(_depot, capacity: 12);
        Reply run = await FillAsync(_studio, capacity: 9);

        // The depot has no waiting work, so its whole lists stay as they are.
        _depot.Show(
            "",
            "instances",
            "runs",
            "runs?withQuestions=true",
            "runs?standalone=true",
            "curves",
            "explanations",
            "shortlists",
            "experiments"
        );

        await backlog.AddAsync(
            _studio,
            Stage.Queued,
            "runs",
            new { instanceId = run["instanceId"], threads = 2 },
            """{ "ownedElements": [] }"""
        );
        await backlog.AddAsync(_studio, Stage.Queued, "shortlists", new { runId = run.Id, count = 3 });
    }

    private static async Task<Reply> FillAsync(Team team, int capacity)
    {
        var workshop = new { instanceId = await team.StoreAsync(Conditions.Workshop) };
        Reply run = await team.KeyedAsync(
            "runs",
            StoreRecord.IdempotencyKey,
            workshop,
            new { capacity },
            """{ "threads": 2, "tags": ["q3"] }"""
        );
        await team.KeyedAsync("curves", "capacities", workshop, new { capacities = (int[])[4, capacity] });
        await team.KeyedAsync("explanations", "explanation", new { runId = run.Id }, """{ "items": ["table"] }""");
        await team.KeyedAsync("shortlists", "shortlist", new { runId = run.Id, count = 2 });
        team.Show("runs?tag=q3");
        return run;
    }
}
