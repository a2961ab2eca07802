using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Runtime;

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
        decimal capacity,
        Quality quality,
        IEnumerable<string> warnings,
        Stream stream,
        CancellationToken cancellation
    )
    {
        (string, object?)[] facts =
        [
            ("Capacity", capacity),
            ("Most profit possible", quality.UpperBound ?? (object)"unknown"),
            .. quality.WeightLowerBound is decimal least ? [("Least weight possible", least)] : ((string, object?)[])[],
            ("Proven best", quality.IsOptimal ? "yes" : "no"),
            .. warnings.Select(warning => ("Warning", (object?)warning)),
        ];
        return InstanceWriter.WriteWorkbookAsync(solution, facts, stream, cancellation);
    }
}
