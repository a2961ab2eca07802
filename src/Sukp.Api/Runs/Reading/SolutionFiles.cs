using Sukp.Api.Storage;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs.Reading;

/// <summary>A solution as a file.</summary>
internal static class SolutionFiles
{
    public static Task WriteCsvAsync(
        Solution solution,
        SolutionTable? table,
        Stream stream,
        CancellationToken cancellation
    ) =>
        table == SolutionTable.Elements
            ? InstanceWriter.WriteElementsCsvAsync(solution, stream, cancellation)
            : InstanceWriter.WriteCsvAsync(solution, stream, cancellation);

    public static Task WriteWorkbookAsync(
        Run run,
        Solution solution,
        StoredInstance? instance,
        Stream stream,
        CancellationToken cancellation
    )
    {
        SearchFigures figures = run.Best!.Figures;
        AnswerReport report = new()
        {
            Solution = solution,
            Outcome = figures.Outcome,
            UpperBound = figures.UpperBound,
            WeightLowerBound = figures.WeightLowerBound,
            IsSearching = !run.HasEnded,
            Conflict = run.Detail.Conflict,
            Warnings = instance?.Warnings ?? [],
            Unused = instance?.Unused ?? [],
        };
        return InstanceWriter.WriteReportAsync(report, stream, cancellation);
    }
}
