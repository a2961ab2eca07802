using Sukp.Api.Storage;
using Sukp.Solver.Formats;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs.Reading;

/// <summary>A solution as a file.</summary>
internal static class SolutionFiles
{
    public static Task WriteCsvAsync(
        Solution solution,
        Choice? earlier,
        SolutionTable? table,
        Stream stream,
        CancellationToken cancellation
    ) =>
        InstanceWriter.WriteLinesAsync(
            table == SolutionTable.Elements
                ? CsvWriting.ElementLines(solution, earlier)
                : CsvWriting.Lines(solution, earlier),
            stream,
            cancellation
        );

    public static Task WriteWorkbookAsync(
        Run run,
        Solution solution,
        StoredInstance? instance,
        Stream stream,
        CancellationToken cancellation
    )
    {
        SearchFigures figures = run.Figures!;
        AnswerReport report = new()
        {
            Solution = solution,
            Outcome = figures.Outcome,
            UpperBound = figures.UpperBound,
            WeightLowerBound = figures.WeightLowerBound,
            IsSearching = !run.HasEnded,
            Conflict = run.Detail.Conflict,
            Earlier = run.Detail.Earlier?.Start,
            Warnings = run.WarningsWith(instance),
            Unused = instance?.Unused ?? [],
        };
        return InstanceWriter.WriteReportAsync(report, stream, cancellation);
    }
}
