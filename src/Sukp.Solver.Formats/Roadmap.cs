using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>An answer over periods as a table with a column for each: its totals, and then what it delivers.</summary>
internal static class Roadmap
{
    /// <summary>The header comes first.</summary>
    public static IEnumerable<object?[]> Rows(Solution answer, int mostItems = int.MaxValue)
    {
        (Instance instance, IReadOnlyList<PeriodTotal> periods) = (answer.Instance, answer.Periods);
        decimal[] factors = [.. answer.Question.Calendar.Periods.All.Select(period => period.Factor ?? 1)];
        object?[] Row(string? title, Func<PeriodTotal, object?> cell) => [title, .. periods.Select(cell)];
        IEnumerable<object?[]> Limited(string title, Func<PeriodTotal, (decimal Use, decimal? Limit)> of) =>
            of(periods[0]).Limit is null
                ? [Row(title, period => of(period).Use)]
                : [Row(title, period => of(period).Use), Row($"{title}, limit", period => of(period).Limit)];

        string? ItemIn(PeriodTotal period, int line) =>
            line >= period.Items.Count ? null
            : line == mostItems ? $"and {period.Items.Count - line:N0} more"
            : Naming.Label(period.Items[line], instance.ItemName(period.Items[line]));
        return
        [
            Row("Period", period => period.Id),
            .. factors.Any(factor => factor != 1)
                ?
                [
                    ["Factor", .. factors],
                ]
                : (object?[][])[],
            Row("Profit", period => period.Profit),
            .. instance.HasWeights ? Limited("Weight", period => (period.Weight, period.Capacity)) : [],
            .. instance.Budgets.SelectMany(
                (budget, at) => Limited(budget.Id, period => (period.Budgets[at].Use, period.Budgets[at].Capacity))
            ),
            .. Enumerable
                .Range(0, periods.Max(period => period.Items.Count))
                .TakeWhile(line => line <= mostItems)
                .Select(line => Row(line == 0 ? "Delivers" : null, period => ItemIn(period, line))),
        ];
    }
}
