using System.Text.Json.Nodes;

namespace Sukp.StoreMaker;

/// <summary>How far work has come when the service is killed.</summary>
internal enum Stage
{
    /// <summary>A study of which some entries have ended.</summary>
    Begun,
    Queued,
}

/// <summary>The work to leave unfinished. Each piece is first tried, to learn how it must end.</summary>
internal sealed class Backlog
{
    private readonly List<Work> _work = [];

    public int Count => _work.Count;

    public async Task AddAsync(Team team, Stage stage, string route, params object[] request) =>
        _work.Add(new(team, stage, route, Body.Of(request), Outcome.Of(await team.TryAsync(route, request))));

    public async Task SubmitAsync(Stage stage)
    {
        foreach ((int index, Work work) in _work.Index().Where(entry => entry.Item.Stage == stage))
        {
            string id = await work.Team.SubmitAsync(work.Route, $"waiting-{index}", work.Body);
            work.Team.Record.Outcomes[$"/v1/{work.Route}/{id}"] = work.Outcome;
        }
    }

    private sealed record Work(Team Team, Stage Stage, string Route, string Body, JsonNode Outcome);
}
