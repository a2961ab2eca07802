using System.Diagnostics;
using System.Diagnostics.Metrics;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Storage;

namespace Sukp.Api.Runs.Execution;

/// <summary>The metrics and the span of runs.</summary>
internal sealed class RunTelemetry
{
    public const string Name = "Sukp";

    private const string TeamTagName = "sukp.team";

    private static readonly ActivitySource Source = new(Name);
    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [0.01, 0.05, 0.1, 0.5, 1, 5, 10, 60, 300, 3600, 86_400],
    };

    private readonly Histogram<double> _wait;
    private readonly Histogram<double> _solve;
    private readonly Counter<long> _ended;
    private readonly Counter<long> _recovered;

    public RunTelemetry(IMeterFactory meters, RunQueue queue)
    {
        Meter meter = meters.Create(Name);
        meter.CreateObservableGauge(
            "sukp.queue.depth",
            () => queue.Depths.Select(team => new Measurement<int>(team.Value, TeamTag(team.Key))),
            "{run}",
            "Runs waiting for a worker, over all processes."
        );
        _wait = meter.CreateHistogram("sukp.run.wait", "s", "From submission to the first attempt.", advice: Seconds);
        _solve = meter.CreateHistogram("sukp.run.solve", "s", "Solver time of ended runs.", advice: Seconds);
        _ended = meter.CreateCounter<long>("sukp.runs.ended", "{run}", "Runs ended, by status.");
        _recovered = meter.CreateCounter<long>(
            "sukp.runs.recovered",
            "{run}",
            "Runs taken from a worker that fell silent."
        );
    }

    /// <summary>The wait and the solve continue the trace of the request that submitted the run.</summary>
    public Activity? Started(Run run)
    {
        if (run.Attempts == 0)
        {
            _wait.Record(Math.Max(0, (DateTime.UtcNow - run.CreatedAt).TotalSeconds), TeamTag(run.Team));
            if (run.TraceParent is not null)
                Source
                    .StartActivity("queue", ActivityKind.Internal, run.TraceParent, startTime: run.CreatedAt)
                    ?.Dispose();
        }

        return Source
            .StartActivity("solve", ActivityKind.Consumer, run.TraceParent)
            ?.SetTag("sukp.run.id", run.Id.ToString())
            .SetTag(TeamTagName, TeamTag(run.Team).Value)
            .SetTag("sukp.run.attempt", run.Attempts + 1)
            .SetTag("sukp.algorithm", run.Spec.Algorithm);
    }

    public void Solved(Run run, double seconds) =>
        _solve.Record(
            seconds,
            new KeyValuePair<string, object?>("sukp.algorithm", run.Spec.Algorithm),
            TeamTag(run.Team)
        );

    public void Ended(string team, RunStatus status, int count = 1) =>
        _ended.Add(count, new KeyValuePair<string, object?>("sukp.run.status", Choices.Name(status)), TeamTag(team));

    public void Recovered(Run run) => _recovered.Add(1, TeamTag(run.Team));

    /// <summary>No team's name has brackets.</summary>
    private static KeyValuePair<string, object?> TeamTag(string team) =>
        new(TeamTagName, team == TeamScope.Default ? "(default)" : team);
}
