using System.Globalization;
using Sukp.Solver.Model;

namespace Sukp.Analysis.Published;

public sealed record PublishedResult(string Algorithm, decimal Best, double Mean);

/// <summary>One of the paper's 60 instances. Its set is "medium" or "large".</summary>
public sealed record PublishedInstance(
    string Name,
    string Set,
    decimal BestKnown,
    IReadOnlyList<PublishedResult> Results
);

/// <summary>
/// What has been published about the benchmark instances. No solver can reach this project, so none sees a record.
/// </summary>
public static class Literature
{
    private const int MaxItems = 1000;

    private static readonly Dictionary<ulong, PublishedInstance> ByFingerprint = Load();

    public static IReadOnlyCollection<PublishedInstance> All => ByFingerprint.Values;

    /// <summary>By content alone: different public instances share names.</summary>
    public static PublishedInstance? Recognise(Instance instance) =>
        instance.ItemCount <= MaxItems && instance.Features == Features.None
            ? ByFingerprint.GetValueOrDefault(Fingerprint.Of(instance))
            : null;

    public static PublishedInstance? Named(string? name) => All.FirstOrDefault(instance => instance.Name == name);

    private static Dictionary<ulong, PublishedInstance> Load()
    {
        using StreamReader table = new(typeof(Literature).Assembly.GetManifestResourceStream("literature.tsv")!);
        string[][] rows =
        [
            .. table.ReadToEnd().Split('\n').Where(line => line is [not '#', ..]).Select(line => line.Split('\t')),
        ];
        return rows[1..]
            .ToDictionary(
                row => ulong.Parse(row[2], NumberStyles.HexNumber, CultureInfo.InvariantCulture),
                row => new PublishedInstance(
                    row[0],
                    row[1],
                    Number(row[3]),
                    [.. rows[0].Zip(row, Result).Skip(4).OfType<PublishedResult>()]
                )
            );
    }

    private static PublishedResult? Result(string algorithm, string cell) =>
        cell.Split('/') is [string best, string mean]
            ? new PublishedResult(algorithm, Number(best), (double)Number(mean))
            : null;

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);
}
