using System.Globalization;
using Sukp.Testing;

namespace Sukp.Benchmarks.Service;

/// <summary>How long a 3-point curve waits behind a 500-point one, of its own team and of another.</summary>
internal static class FairnessBenchmark
{
    private const double PointSeconds = 0.5;

    public static async Task RunAsync(Deployment deployment, int repeats)
    {
        Installation store = deployment.Store;
        foreach (int workers in (int[])[1, 2])
        {
            // On PostgreSQL each worker is a process, and on SQLite a thread.
            string[] settings = [$"Sukp:Workers={(store.IsPostgres ? 1 : workers)}", .. Deployment.TwoTeams];
            using ServiceProcess service = await store.StartAsync(settings);
            using ServiceProcess? second = store.IsPostgres && workers == 2 ? await store.StartAsync(settings) : null;
            using Client a = service.Client.WithKey("a"),
                b = service.Client.WithKey("b");
            Reply large = await SubmitAsync(a, points: 500);
            await Client.EventuallyAsync(
                () => a.GetAsync($"/v1/curves/{large.Id}"),
                now => now.Number("runs.succeeded") > workers
            );

            foreach ((Client api, string whose) in new[] { (a, "its own team's"), (b, "another team's") })
            {
                List<double> waits = [];
                while (waits.Count < repeats)
                    waits.Add(await WaitInPointsAsync(api));
                Console.WriteLine(
                    $"{workers} workers, behind {whose} curve: waits {waits.Average():F2} of a point's time, "
                        + $"and {waits.Max():F2} at most"
                );
            }

            (await a.PostAsync($"/v1/curves/{large.Id}/cancel?wait=60")).Expect(200);
        }
    }

    private static async Task<double> WaitInPointsAsync(Client api)
    {
        // So that it comes at any moment of a point.
        await Task.Delay(TimeSpan.FromSeconds(Random.Shared.NextDouble() * PointSeconds));
        Reply small = await SubmitAsync(api, points: 3, wait: 60);
        Reply runs = await api.GetAsync($"/v1/runs?experimentId={small.Id}");
        DateTime Earliest(string field) =>
            runs.List("items", field).Min(time => DateTime.Parse(time, CultureInfo.InvariantCulture));
        return (Earliest("startedAt") - Earliest("createdAt")).TotalSeconds / PointSeconds;
    }

    /// <summary>Without the smallest and the largest capacities, which are solved at once.</summary>
    private static async Task<Reply> SubmitAsync(Client api, int points, int wait = 0)
    {
        Reply instance = await api.GetAsync($"/v1/instances/{await api.GenerateAsync()}");
        var request = new
        {
            instanceId = instance.Id,
            capacities = Enumerable.Range(0, points).Select(point => instance.Number("capacity") - point),
            stop = new { timeLimitSeconds = PointSeconds },
        };
        return (await api.PostAsync($"/v1/curves?wait={wait}", request)).Expect(202);
    }
}
