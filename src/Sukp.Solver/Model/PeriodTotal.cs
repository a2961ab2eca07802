using System.Numerics;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model;

/// <summary>What falls in one period of an answer.</summary>
/// <param name="Id">The period's id.</param>
/// <param name="Items">The ids of the items that it delivers.</param>
/// <param name="Elements">The ids of the elements that it buys.</param>
/// <param name="Profit">What those items and the interactions that they complete earn, times its factor.</param>
/// <param name="Weight">What those elements weigh.</param>
/// <param name="Capacity">Its own limit on that, without what is carried over.</param>
/// <param name="Budgets">What both use of each budget, with its own limit in the same way.</param>
public sealed record PeriodTotal(
    string Id,
    IReadOnlyList<string> Items,
    IReadOnlyList<string> Elements,
    decimal Profit,
    decimal Weight,
    decimal? Capacity,
    IReadOnlyList<BudgetUse> Budgets
)
{
    internal static PeriodTotal[] AllOf(Solution answer)
    {
        (Instance instance, Measures measures, Calendar calendar) = (
            answer.Instance,
            answer.Question.Measures,
            answer.Question.Calendar
        );
        if (calendar.Periods.All.Count == 0)
            return [];
        int[] periods = calendar.PeriodsIn(answer.Values);
        BigInteger[] Split(LinearSum sum)
        {
            BigInteger[] totals = new BigInteger[calendar.Count + 1];
            for (int place = 0; place < sum.Length; place++)
                totals[periods[sum.Variables.Span[place]]] += sum[place];
            return totals;
        }

        (BigInteger[] profits, BigInteger[] weights, BigInteger[][] uses) = (
            Split(measures.FullProfit),
            Split(measures.Weight),
            Array.ConvertAll(measures.Uses, Split)
        );
        ILookup<int, string> items = answer.Items.ToLookup(
            item => periods[instance.Links.VariableOf(item)],
            item => instance.ItemIds[item]
        );
        ILookup<int, string> elements = answer.Elements.ToLookup(
            element => periods[element],
            element => instance.ElementIds[element]
        );
        return
        [
            .. calendar.Periods.All.Select(
                (period, at) =>
                    new PeriodTotal(
                        period.Id,
                        [.. items[at]],
                        [.. elements[at]],
                        measures.Profit.Unit.ToDecimal(profits[at] * calendar.Factors[at]),
                        measures.Weight.Unit.ToDecimal(weights[at], roundUp: true),
                        period.Capacity,
                        [
                            .. instance.Budgets.Select(
                                (budget, index) =>
                                    new BudgetUse(
                                        budget.Id,
                                        measures.Uses[index].Unit.ToDecimal(uses[index][at], roundUp: true),
                                        period.Budgets?.TryGetValue(budget.Id, out decimal limit) == true
                                            ? limit
                                            : null,
                                        Minimum: null
                                    )
                            ),
                        ]
                    )
            ),
        ];
    }
}
