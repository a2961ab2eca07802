using MathNet.Numerics.Statistics;
using Sukp.Analysis.Statistics;

namespace Sukp.Analysis.Reports;

public static class Reporting
{
    public static Report Analyse(Study study)
    {
        ILookup<string, Outcome> byInstance = study.Outcomes.ToLookup(outcome => outcome.InstanceId);
        ReportInstance[] instances =
        [
            .. study.Instances.Select(instance => Describe(instance, byInstance[instance.Id])),
        ];
        Sample[][] rows =
        [
            .. instances.Select(instance => SamplesOf(instance, byInstance[instance.InstanceId], study.Configurations)),
        ];

        // Configurations compare fairly only on the instances that all of them have run.
        Sample[][] complete = [.. rows.Where(row => row.Length == study.Configurations.Count)];
        Sample[][] columns = complete is []
            ? []
            : [.. study.Configurations.Select((_, index) => Array.ConvertAll(complete, row => row[index]))];
        int planned = study.Instances.Count * study.Configurations.Count * study.Repetitions;
        return new Report(
            study.Name,
            study.Outcomes.Count < planned,
            planned,
            study.Outcomes.Count,
            study.RunsWithoutAnswer,
            study.Configurations[0],
            instances,
            [.. rows.SelectMany(row => row).Select(sample => sample.Cell)],
            [.. columns.Select(Summarise)],
            Compare(columns),
            Tuning.Rank(columns),
            Curves.Of(columns),
            [
                .. study.Instances.SelectMany(
                    instance => instance.Published?.Results ?? [],
                    (instance, result) => new PublishedCell(instance.Id, result.Algorithm, result.Best, result.Mean)
                ),
            ]
        );
    }

    private static ReportInstance Describe(StudyInstance instance, IEnumerable<Outcome> outcomes) =>
        new(
            instance.Id,
            instance.Name ?? instance.Published?.Name ?? instance.Id,
            instance.Published?.BestKnown,
            instance.Published?.BestKnown ?? outcomes.Max(outcome => (decimal?)outcome.Profit)
        );

    private static Sample[] SamplesOf(
        ReportInstance instance,
        IEnumerable<Outcome> outcomes,
        IEnumerable<string> configurations
    )
    {
        ILookup<string, Outcome> byConfiguration = outcomes.ToLookup(outcome => outcome.Configuration);
        return
        [
            .. configurations
                .Where(byConfiguration.Contains)
                .Select(configuration => new Sample([.. byConfiguration[configuration]], instance.Reference!.Value)),
        ];
    }

    private static ConfigurationSummary Summarise(Sample[] column)
    {
        ReportCell[] cells = Array.ConvertAll(column, sample => sample.Cell);
        decimal[] bests = Array.ConvertAll(cells, cell => cell.Best),
            means = Array.ConvertAll(cells, cell => cell.Mean);
        Func<double, double> gap = column
            .SelectMany(sample => sample.Outcomes, (sample, outcome) => sample.GapOf(outcome.Profit))
            .QuantileCustomFunc(QuantileDefinition.R7);
        return new ConfigurationSummary(
            cells[0].Configuration,
            cells.Length,
            Sample.MeanOf(bests),
            Sample.MeanOf(Array.ConvertAll(cells, cell => cell.Worst)),
            Sample.MeanOf(means),
            cells.Average(cell => cell.StandardDeviation),
            cells.Average(cell => cell.MeanSecondsToBest),
            cells.Average(cell => cell.MeanSeconds),
            cells.Average(cell => cell.HitRate),
            cells.Average(cell => cell.MeanGapPercent),
            new Percentiles(gap(0.025), gap(0.25), gap(0.5), gap(0.75), gap(0.975)),
            ShapiroWilk.Test(bests),
            ShapiroWilk.Test(means)
        );
    }

    private static Comparison[] Compare(Sample[][] columns)
    {
        (Sample[] First, Sample[] Second)[] pairs =
        [
            .. columns.SelectMany((first, index) => columns[(index + 1)..].Select(second => (first, second))),
        ];
        SignedRankTest[] bests = Test(cell => cell.Best),
            means = Test(cell => cell.Mean);
        return
        [
            .. pairs.Select(
                (pair, index) =>
                    new Comparison(
                        pair.First[0].Cell.Configuration,
                        pair.Second[0].Cell.Configuration,
                        bests[index],
                        means[index]
                    )
            ),
        ];

        // Two means are each rounded, so their difference is good to one digit less.
        SignedRankTest[] Test(Func<ReportCell, decimal> indicator) =>
            Wilcoxon.Adjust([
                .. pairs.Select(pair =>
                    Wilcoxon.Test([
                        .. pair.First.Zip(pair.Second, (first, second) =>
                            Math.Round(indicator(first.Cell) - indicator(second.Cell), 10)
                        ),
                    ])
                ),
            ]);
    }
}
