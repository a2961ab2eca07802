using System.Diagnostics.CodeAnalysis;
using Sukp.Api.Groups;
using Sukp.Api.Storage;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Curves;

/// <summary>What each capacity buys. Its points are ordinary runs.</summary>
internal sealed record CapacityCurve : StudyResponse
{
    [SetsRequiredMembers]
    internal CapacityCurve(RunGroup curve, GroupState state)
        : base(curve, state) { }

    /// <summary>By rising capacity. Null in lists.</summary>
    public required IReadOnlyList<CapacityPoint>? Points { get; init; }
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
            let capacity = own.BriefQuestion.Capacity!.Value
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
