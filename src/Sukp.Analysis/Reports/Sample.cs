using MathNet.Numerics.Statistics;
using Sukp.Analysis.Statistics;

namespace Sukp.Analysis.Reports;

/// <summary>
/// One configuration's runs on one instance, at least one, and the profit that they are measured against.
/// </summary>
internal sealed class Sample
{
    public Sample(IReadOnlyList<Outcome> outcomes, decimal reference)
    {
        (Outcomes, Reference) = (outcomes, reference);
        decimal[] profits = [.. outcomes.Select(outcome => outcome.Profit)];
        decimal mean = MeanOf(profits),
            worst = profits.Min();
        Cell = new ReportCell(
            outcomes[0].InstanceId,
            outcomes[0].Configuration,
            profits.Length,
            profits.Max(),
            worst,
            mean,
            profits.Length == 1 ? 0 : profits.Select(profit => (double)(profit - worst)).StandardDeviation(),
            outcomes.Average(outcome => outcome.SecondsToBest),
            outcomes.Average(outcome => outcome.Seconds),
            profits.Average(profit => profit >= reference ? 1.0 : 0),
            GapOf(mean),
            ShapiroWilk.Test(profits)
        );
    }

    public IReadOnlyList<Outcome> Outcomes { get; }

    public decimal Reference { get; }

    public ReportCell Cell { get; }

    /// <summary>
    /// In decimal, so that equal means tie in a rank test; and without the whole sum, which could overflow.
    /// </summary>
    public static decimal MeanOf(IReadOnlyCollection<decimal> values)
    {
        decimal least = values.Min();
        return Solver.Model.FixedPoint.Trim(
            least + Math.Round(values.Sum(value => (value - least) / values.Count), 12)
        );
    }

    /// <summary>Equation 8. It is negative where a record is beaten.</summary>
    public double GapOf(decimal profit) =>
        Reference == 0 ? 0 : 100 * (double)(Reference - profit) / (double)Math.Abs(Reference);
}
