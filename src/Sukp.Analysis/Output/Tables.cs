using Sukp.Analysis.Reports;
using Sukp.Analysis.Statistics;

namespace Sukp.Analysis.Output;

/// <summary>A report's figures, laid out as the paper's tables are.</summary>
internal sealed class Tables(Report report)
{
    private const string Whole = "#,0";
    private const string Exact = "#,0.############";
    private const string Seconds = "0.0000";
    private const string Share = "0.0%";
    private const string Gap = "0.000";
    private const string PValue = "G2";

    private readonly Dictionary<string, ReportInstance> _instances = report.Instances.ToDictionary(instance =>
        instance.InstanceId
    );

    // One decimal shows whole profits well, and would hide small ones.
    private readonly string _mean = report.Cells.All(cell => cell.Best is 0 or >= 100) ? "#,0.0" : "#,0.0#####";

    public string Status =>
        report.RunsWithoutAnswer > 0
            ? $"Partial report: {report.IncludedRuns:N0} of {report.PlannedRuns:N0} runs. No figure includes the "
                + $"{report.RunsWithoutAnswer:N0} that ended without an answer."
        : report.Partial
            ? $"Partial report: {report.IncludedRuns:N0} of {report.PlannedRuns:N0} runs. The others are unfinished, "
                + "cancelled, failed or deleted."
        : $"Complete report: {report.IncludedRuns:N0} runs.";

    public Table this[ReportTable which] =>
        which switch
        {
            ReportTable.Cells => Cells(),
            ReportTable.Summaries => Summaries(),
            ReportTable.Gaps => Gaps(),
            ReportTable.Comparisons => Comparisons(),
            ReportTable.Tuning => Tuning(),
            _ => Published(),
        };

    private static (Column, Func<Comparison, object?>)[] TestColumns(
        string name,
        string heading,
        Func<Comparison, SignedRankTest> test
    ) =>
        [
            (new($"{name}Wins", $"{heading}: wins", Whole), pair => test(pair).Wins),
            (new($"{name}Losses", "Losses", Whole), pair => test(pair).Losses),
            (new($"{name}PValue", "p", PValue), pair => test(pair).PValue),
            (new($"{name}AdjustedPValue", "Holm p", PValue), pair => test(pair).AdjustedPValue),
        ];

    private Table Cells() =>
        Table.Of(
            "Results by instance",
            "The reference is the best known profit, or else the best found. A hit is a run that reached it.",
            report.Cells,
            (new("instanceId", null), cell => cell.InstanceId),
            (new("instance", "Instance"), cell => _instances[cell.InstanceId].Name),
            (new("configuration", "Configuration"), cell => cell.Configuration),
            (new("runs", "Runs", Whole), cell => cell.Runs),
            (new("reference", "Reference", Exact), cell => _instances[cell.InstanceId].Reference),
            (new("best", "Best", Exact), cell => cell.Best),
            (new("worst", "Worst", Exact), cell => cell.Worst),
            (new("mean", "Mean", _mean), cell => cell.Mean),
            (new("standardDeviation", "Std", _mean), cell => cell.StandardDeviation),
            (new("meanSecondsToBest", "To best (s)", Seconds), cell => cell.MeanSecondsToBest),
            (new("meanSeconds", null), cell => cell.MeanSeconds),
            (new("hitRate", "Hits", Share), cell => cell.HitRate),
            (new("meanGapPercent", "Gap (%)", Gap), cell => cell.MeanGapPercent),
            (new("normalityPValue", null), cell => cell.Normality?.PValue)
        );

    private Table Summaries() =>
        Table.Of(
            "Summary",
            "Averages over the instances on which every configuration has a run. "
                + "The last two columns are Shapiro–Wilk p-values.",
            report.Summaries,
            (new("configuration", "Configuration"), summary => summary.Configuration),
            (new("instances", "Instances", Whole), summary => summary.Instances),
            (new("best", "Best", _mean), summary => summary.Best),
            (new("worst", "Worst", _mean), summary => summary.Worst),
            (new("mean", "Mean", _mean), summary => summary.Mean),
            (new("standardDeviation", "Std", _mean), summary => summary.StandardDeviation),
            (new("meanSecondsToBest", "To best (s)", Seconds), summary => summary.MeanSecondsToBest),
            (new("meanSeconds", "Run (s)", Seconds), summary => summary.MeanSeconds),
            (new("hitRate", "Hits", Share), summary => summary.HitRate),
            (new("normalityOfBestsPValue", "Bests normal", PValue), summary => summary.NormalityOfBests?.PValue),
            (new("normalityOfMeansPValue", "Means normal", PValue), summary => summary.NormalityOfMeans?.PValue)
        );

    private Table Gaps() =>
        Table.Of(
            "Gap to the reference",
            "In percent of the best known profit, or else of the best found: the mean, and percentiles over all runs.",
            report.Summaries,
            (new("configuration", "Configuration"), summary => summary.Configuration),
            (new("meanGapPercent", "Mean", Gap), summary => summary.MeanGapPercent),
            (new("low", "2.5th", Gap), summary => summary.GapPercentiles.Low),
            (new("lowerQuartile", "25th", Gap), summary => summary.GapPercentiles.LowerQuartile),
            (new("median", "50th", Gap), summary => summary.GapPercentiles.Median),
            (new("upperQuartile", "75th", Gap), summary => summary.GapPercentiles.UpperQuartile),
            (new("high", "97.5th", Gap), summary => summary.GapPercentiles.High)
        );

    private Table Comparisons() =>
        Table.Of(
            "Wilcoxon signed-rank tests",
            "Two-sided and paired by instance. Wins are the first configuration's. "
                + "A Holm p under 0.05 is significant over all pairs.",
            report.Comparisons,
            [
                (new("first", "First"), pair => pair.First),
                (new("second", "Second"), pair => pair.Second),
                .. TestColumns("best", "Bests", pair => pair.Best),
                .. TestColumns("mean", "Means", pair => pair.Mean),
            ]
        );

    private Table Tuning() =>
        Table.Of(
            "Tuning score",
            "Profits as shares of the reference. Time runs from 0 for the slowest configuration to 1 for the fastest, "
                + "so it often decides the area.",
            report.Tuning,
            (new("configuration", "Configuration"), score => score.Configuration),
            (new("rank", "Rank", Whole), score => score.Rank),
            (new("best", "Best", "0.0000"), score => score.Best),
            (new("worst", "Worst", "0.0000"), score => score.Worst),
            (new("mean", "Mean", "0.0000"), score => score.Mean),
            (new("time", "Time", "0.0000"), score => score.Time),
            (new("area", "Area", "0.0000"), score => score.Area)
        );

    private Table Published()
    {
        HashSet<string> recognised = [.. report.Published.Select(cell => cell.InstanceId)];
        (string Id, string Source, object Best, object Mean)[] results =
        [
            .. report
                .Cells.Where(cell => recognised.Contains(cell.InstanceId))
                .Select(cell => (cell.InstanceId, $"{cell.Configuration} (run)", (object)cell.Best, (object)cell.Mean)),
            .. report.Published.Select(cell =>
                (cell.InstanceId, $"{cell.Algorithm} (published)", (object)cell.Best, (object)cell.Mean)
            ),
        ];

        // Each published column stands beside the run of its name.
        string[] sources =
        [
            .. results.Select(result => result.Source).Distinct().GroupBy(Letters).SelectMany(same => same),
        ];
        static string Letters(string source) =>
            string.Concat(
                    source[..source.LastIndexOf('(')]
                        .Replace("*", "star", StringComparison.Ordinal)
                        .Where(char.IsLetterOrDigit)
                )
                .ToUpperInvariant();
        Dictionary<(string, string), object[]> values = results.ToDictionary(
            result => (result.Id, result.Source),
            result => new[] { result.Best, result.Mean }
        );
        return new Table(
            "Beside the literature",
            "Columns marked as published were not run here. They are from García et al., Mathematics 9(20), "
                + "2611 (2021), under other time limits and on other machines.",
            [
                new("instance", "Instance"),
                new("result", "Result"),
                new("bestKnown", "Best known", Exact),
                .. sources.Select(source => new Column(source, source, "#,0.#")),
            ],
            [
                .. from instance in report.Instances
                where recognised.Contains(instance.InstanceId)
                from indicator in ((string[])["best", "mean"]).Index()
                select (object?[])
                    [
                        instance.Name,
                        indicator.Item,
                        instance.BestKnown,
                        .. sources.Select(source =>
                            values.GetValueOrDefault((instance.InstanceId, source))?[indicator.Index]
                        ),
                    ],
            ]
        );
    }
}
