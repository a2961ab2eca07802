using System.Collections.Concurrent;
using Sukp.Testing;

namespace Sukp.Benchmarks.Service;

/// <summary>One team's part of the crash benchmark: runs, with a curve, an explanation and a shortlist now and then.</summary>
internal sealed class TeamWork(Client api)
{
    private const int RunsBetweenStudies = 250;
    private const int Entries = 25;
    private const int Answers = 5;

    private readonly ConcurrentQueue<string> _accepted = [];

    /// <summary>The address of everything that was accepted.</summary>
    public IReadOnlyCollection<string> Accepted => _accepted;

    public async Task SubmitAsync(int runs)
    {
        string instanceId = await api.GenerateAsync(size: 100);
        var run = new
        {
            instanceId,
            algorithm = "mlcsbo",
            stop = new { maxIterations = 10 },
        };
        Reply studied = await api.EndedAsync((await SubmitAsync("/v1/runs", run)).Id);
        (string runId, string[] items) = (studied.Id, [.. studied.List("result.items").Take(Entries)]);
        var stop = new { timeLimitSeconds = 0.03 };
        await Parallel.ForAsync(1, runs, new ParallelOptions { MaxDegreeOfParallelism = 2 }, async (index, _) =>
        {
            await SubmitAsync("/v1/runs", run);
            if (index % RunsBetweenStudies != 1)
                return;

            await SubmitAsync(
                "/v1/curves",
                new
                {
                    instanceId,
                    points = Entries,
                    stop,
                }
            );
            await SubmitAsync(
                "/v1/explanations",
                new
                {
                    runId,
                    items,
                    stop,
                }
            );
            await SubmitAsync(
                "/v1/shortlists",
                new
                {
                    runId,
                    count = Answers,
                    stop,
                }
            );
        });
    }

    public ValueTask<int> CountSucceededAsync() =>
        Accepted.ToAsyncEnumerable().CountAsync(async (path, _) => (await api.GetAsync(path))["status"] == "succeeded");

    /// <summary>What the other team can get by its address, and the runs that are in both teams' lists.</summary>
    public async Task<int> CountSeenByAsync(Client other) =>
        await Accepted.ToAsyncEnumerable().CountAsync(async (path, _) => (await other.GetAsync(path)).Status != 404)
        + (await ListRunsAsync(api)).Intersect(await ListRunsAsync(other)).Count();

    private static async Task<List<string>> ListRunsAsync(Client team)
    {
        List<string> ids = [];
        string? cursor = "";
        while (cursor is not null)
        {
            Reply page = await team.GetAsync($"/v1/runs?limit=1000&cursor={cursor}");
            ids.AddRange(page.List("items", "id"));
            cursor = page["nextCursor"];
        }

        return ids;
    }

    /// <summary>A client tries again after a 503.</summary>
    private async Task<Reply> SubmitAsync(string path, object request)
    {
        Reply reply = await Client.EventuallyAsync(() => api.PostAsync(path, request), now => now.Status != 503);
        _accepted.Enqueue($"{reply.Expect(202).Headers.Location}");
        return reply;
    }
}
