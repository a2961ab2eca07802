using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs.Reading;

/// <summary>A solution as a file, for the API and the command line alike.</summary>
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
        Solution solution,
        WorkbookSummary summary,
        Stream stream,
        CancellationToken cancellation
    ) => InstanceWriter.WriteWorkbookAsync(solution, summary.Rows(solution.Instance), stream, cancellation);
}
