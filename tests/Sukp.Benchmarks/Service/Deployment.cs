using System.Diagnostics;
using Sukp.Testing;

namespace Sukp.Benchmarks.Service;

/// <summary>An empty, durable store with real processes on it, all on loopback.</summary>
internal sealed class Deployment : IDisposable
{
    public Deployment(bool onPostgres)
    {
        Server = onPostgres ? new PostgresServer(durable: true) : null;
        Store = new Installation(Server?.ConnectionString);
    }

    /// <summary>The settings of two teams, whose keys are their names.</summary>
    public static string[] TwoTeams => ["Sukp:Teams:a:Keys=a", "Sukp:Teams:b:Keys=b"];

    public Installation Store { get; }

    public PostgresServer? Server { get; }

    /// <summary>A run that is over at once.</summary>
    public static async Task<object> TrivialRunAsync(Client api) =>
        new { instanceId = await api.GenerateAsync(size: 5) };

    public static async Task<double> MillisecondsAsync(Func<Task> work)
    {
        long started = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    /// <summary>Times the second half of the repeats; the first warms up.</summary>
    public static async Task<double> MedianAsync(int repeats, Func<Task> work)
    {
        List<double> times = [];
        while (times.Count < repeats)
            times.Add(await MillisecondsAsync(work));
        return MathNet.Numerics.Statistics.Statistics.Median(times.Skip(repeats / 2));
    }

    public void Dispose()
    {
        Store.Dispose();
        Server?.Dispose();
    }
}
