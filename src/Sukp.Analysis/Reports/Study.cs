using Sukp.Analysis.Published;
using Sukp.Solver;

namespace Sukp.Analysis.Reports;

/// <summary>An experiment's design and the runs that have succeeded: all that a report is made from.</summary>
public sealed record Study(
    string Name,
    IReadOnlyList<StudyInstance> Instances,
    IReadOnlyList<string> Configurations,
    int Repetitions,
    IReadOnlyList<Outcome> Outcomes,
    int RunsWithoutAnswer = 0
);

public sealed record StudyInstance(string Id, string? Name, PublishedInstance? Published);

/// <summary>One run's result. Of its trace it keeps only what curves need.</summary>
public sealed class Outcome(
    string instanceId,
    string configuration,
    decimal profit,
    double secondsToBest,
    double seconds,
    IEnumerable<TracePoint> trace
)
{
    public string InstanceId => instanceId;

    public string Configuration => configuration;

    public decimal Profit => profit;

    public double SecondsToBest => secondsToBest;

    public double Seconds => seconds;

    internal (int Tick, decimal Profit)[] Milestones { get; } =
    [
        .. trace.GroupBy(
            point => Curves.TickAt(point.Seconds),
            (tick, points) => (tick, points.Max(point => point.Profit))
        ),
    ];
}
