using MathNet.Numerics.Statistics;
using Sukp.Testing;

namespace Sukp.Benchmarks.Service;

/// <summary>From the request for a study to its end, in a service that has only just started and then again.</summary>
internal static class StudiesBenchmark
{
    private const int Repeats = 6;

    public static async Task RunAsync(Deployment deployment, FileInfo file, decimal? capacity)
    {
        Client api = (await deployment.Store.StartAsync()).Client;
        MultipartFormDataContent form = new()
        {
            { new ByteArrayContent(await File.ReadAllBytesAsync(file.FullName)), "file", file.Name },
        };
        string instanceId = (await api.PostAsync("/v1/instances/upload", form)).Expect(201).Id;
        string runId = (await api.SubmitAsync(new { instanceId, capacity }, wait: 60)).Id;

        await ReportAsync(api, "explanations", new { runId }, "entries");
        await ReportAsync(api, "shortlists", new { runId, count = 10 }, "answers");
        await ReportAsync(api, "curves", new { instanceId, points = 50 }, "points");
    }

    private static async Task ReportAsync(Client api, string route, object request, string entries)
    {
        List<double> seconds = [];
        string[] outcomes = [];
        while (seconds.Count < Repeats)
            seconds.Add(
                await Deployment.MillisecondsAsync(async () =>
                    outcomes = (await api.PostAsync($"/v1/{route}?wait=60", request)).List(entries, "outcome")
                ) / 1000
            );
        Console.WriteLine(
            $"{route}: {outcomes.Count(outcome => outcome is "optimal" or "infeasible")} of {outcomes.Length} proven, "
                + $"first in {seconds[0]:F2} s, then a median of {seconds.Skip(1).Median():F2} s"
        );
    }
}
