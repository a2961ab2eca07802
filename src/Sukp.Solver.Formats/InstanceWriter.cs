using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Formats.Json;
using Sukp.Solver.Formats.Text;
using Sukp.Solver.Formats.Workbooks;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>The forms in which an instance can be written.</summary>
public enum InstanceFormat
{
    /// <summary>Everything, name included.</summary>
    Json,

    /// <summary>The benchmark text format: a full matrix, without ids.</summary>
    Text,

    /// <summary>A row for each item–element pair.</summary>
    Csv,

    /// <summary>The mixed-integer program, for any other solver. It cannot be read back.</summary>
    Lp,

    /// <summary>A workbook, with sheets for the items, the elements, what needs what, and each further part.</summary>
    Xlsx,
}

/// <summary>Writes instances and solutions a line or a row at a time. Text is UTF-8.</summary>
public static class InstanceWriter
{
    /// <summary>Why the format cannot hold the instance, or null if it can.</summary>
    public static string? ReasonToRefuse(Instance instance, InstanceFormat format)
    {
        string lost = string.Join(
            " or ",
            instance
                .Features.InWords()
                .Concat(instance.HasNames ? ["names"] : [])
                .Concat(instance is { Capacity: null, Budgets: [] } ? ["an instance with no capacity"] : [])
        );
        return format is InstanceFormat.Csv or InstanceFormat.Text && lost != ""
            ? $"This format cannot hold {lost}. Use json, xlsx or lp."
            : null;
    }

    /// <summary>Writes the instance, and leaves the stream open.</summary>
    /// <exception cref="InvalidInputException">The format cannot hold it.</exception>
    public static Task WriteAsync(
        Instance instance,
        InstanceFormat format,
        Stream stream,
        CancellationToken cancellation = default
    ) =>
        ReasonToRefuse(instance, format) is string reason ? throw new InvalidInputException("format", reason)
        : format == InstanceFormat.Xlsx
            ? SheetWriter.WriteAsync(new InstanceSheets(instance).All(), stream, cancellation)
        : WriteLinesAsync(
            format switch
            {
                InstanceFormat.Json => JsonInstanceWriter.Lines(instance),
                InstanceFormat.Text => BenchmarkTextWriter.Lines(instance),
                InstanceFormat.Csv => CsvWriting.Lines(instance),
                InstanceFormat.Lp => new LpWriter(instance).Lines(),
                _ => throw new ArgumentOutOfRangeException(nameof(format)),
            },
            stream,
            cancellation
        );

    /// <summary>
    /// Writes a summary, the chosen items, the elements to acquire, the items left out and the use of any budgets.
    /// Leaves the stream open.
    /// </summary>
    /// <param name="solution">The answer.</param>
    /// <param name="facts">More rows for the summary. Each value is text or a decimal.</param>
    /// <param name="stream">Where the .xlsx file goes.</param>
    /// <param name="cancellation">Stops the writing.</param>
    public static Task WriteWorkbookAsync(
        Solution solution,
        IEnumerable<(string Name, object? Value)> facts,
        Stream stream,
        CancellationToken cancellation = default
    ) =>
        SheetWriter.WriteAsync(
            SolutionSheets.Of(solution, facts.Select(fact => (object?[])[fact.Name, fact.Value])),
            stream,
            cancellation
        );

    /// <summary>
    /// Writes the same sheets, with a summary that states the whole question, what is proven, and the warnings. Leaves
    /// the stream open.
    /// </summary>
    public static Task WriteReportAsync(AnswerReport report, Stream stream, CancellationToken cancellation = default) =>
        SheetWriter.WriteAsync(SolutionSheets.Of(report), stream, cancellation);

    internal static async Task WriteLinesAsync(IEnumerable<string> lines, Stream stream, CancellationToken cancellation)
    {
        StreamWriter writer = new(stream, bufferSize: 1 << 14, leaveOpen: true) { NewLine = "\n" };
        await using (writer.ConfigureAwait(false))
        {
            foreach (string line in lines)
                await writer.WriteLineAsync(line.AsMemory(), cancellation).ConfigureAwait(false);
        }
    }
}
