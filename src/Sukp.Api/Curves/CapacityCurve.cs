using Sukp.Api.Groups;
using Sukp.Api.Storage;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Curves;

/// <summary>What each capacity buys. Its points are ordinary runs.</summary>
internal sealed record CapacityCurve
{
    /// <summary>Opaque.</summary>
    public required string Id { get; init; }

    /// <summary>The instance.</summary>
    public required string InstanceId { get; init; }

    /// <summary>Once all runs have ended: cancelled if any was, else failed if any did, else succeeded.</summary>
    public required RunStatus Status { get; init; }

    /// <summary>From 0 to 1: the share of its runs that have ended.</summary>
    public required double Progress { get; init; }

    /// <summary>Its runs by status.</summary>
    public required RunCounts Runs { get; init; }

    /// <summary>The seed of every point.</summary>
    public required long Seed { get; init; }

    /// <summary>When it was accepted.</summary>
    public required DateTime CreatedAt { get; init; }

    /// <summary>When its last run ended.</summary>
    public required DateTime? FinishedAt { get; init; }

    /// <summary>By rising capacity. Null in lists.</summary>
    public required IReadOnlyList<CapacityPoint>? Points { get; init; }

    /// <summary>What the reader assumed about the instance's files. A proof holds for the data as read. Null in lists.</summary>
    public required IReadOnlyList<string>? Warnings { get; init; }

    /// <summary>What it left out of them with no cause for a warning. Null in lists.</summary>
    public required IReadOnlyList<string>? Unused { get; init; }

    public static CapacityCurve Of(RunGroup curve, GroupState state, IReadOnlyList<Run>? runs) =>
        new()
        {
            Id = curve.Id.ToString(),
            InstanceId = curve.Design.Instances[0].Id.ToString(),
            Status = state.Status,
            Progress = state.Progress,
            Runs = state.Runs,
            Seed = curve.Design.Seed,
            CreatedAt = curve.CreatedAt,
            FinishedAt = state.FinishedAt,
            Points = runs is null ? null : CapacityPoint.Of(runs),
            Warnings = null,
            Unused = null,
        };
}

/// <summary>The best answer of any point that fits a capacity, so that a curve never falls.</summary>
/// <param name="Capacity">The most that the answer may weigh.</param>
/// <param name="Profit">Null while no answer fits.</param>
/// <param name="Weight">The answer's weight.</param>
/// <param name="UpperBound">A profit that nothing within the capacity can exceed, where one is known.</param>
/// <param name="Optimal">Whether it is proven that nothing within the capacity earns more.</param>
/// <param name="Outcome">What is proven at this capacity so far.</param>
/// <param name="RunId">The run that holds the answer, or until there is one, the point's own.</param>
internal sealed record CapacityPoint(
    decimal Capacity,
    decimal? Profit,
    decimal? Weight,
    decimal? UpperBound,
    bool Optimal,
    Outcome Outcome,
    string RunId
)
{
    public static CapacityPoint[] Of(IReadOnlyList<Run> runs)
    {
        Finding<Run>[] findings = [.. runs.Select(run => run.ToFinding())];
        return
        [
            .. from own in runs
            let capacity = own.Spec.Capacity!.Value
            let known = CurveStudy.At(capacity, findings)
            orderby capacity
            select new CapacityPoint(
                capacity,
                known.Best?.Profit,
                known.Best?.Weight,
                known.UpperBound,
                known.Outcome == Outcome.Optimal,
                known.Outcome,
                (known.Best?.Source ?? own).Id.ToString()
            ),
        ];
    }

    public static string ToCsv(IEnumerable<CapacityPoint> points) =>
        "capacity,profit,weight,upperBound,optimal,runId\n" + string.Concat(points.Select(point => point.ToCsvLine()));

    private string ToCsvLine() => $"{Capacity},{Profit},{Weight},{UpperBound},{(Optimal ? "true" : "false")},{RunId}\n";
}

/// <summary>The forms of a curve.</summary>
internal enum CurveFormat
{
    Json,
    Csv,
}
