using System.Numerics;

namespace Sukp.Solver.Model;

/// <summary>What an answer has of the items and elements with one label.</summary>
/// <param name="Label">The heading, such as Region.</param>
/// <param name="Value">Its value, such as EMEA.</param>
/// <param name="Items">How many chosen items have it.</param>
/// <param name="Elements">How many bought elements have it.</param>
/// <param name="Profit">What those items earn, without interactions.</param>
/// <param name="Weight">What those elements weigh.</param>
/// <param name="Budgets">What both use, by the ids of the budgets that any of them names.</param>
public sealed record LabelTotal(
    string Label,
    string Value,
    int Items,
    int Elements,
    decimal Profit,
    decimal Weight,
    IReadOnlyDictionary<string, decimal> Budgets
)
{
    /// <summary>Null where none of them names the budget, as when the work is on elements with no label.</summary>
    internal decimal? UseOf(string budget) => Budgets.TryGetValue(budget, out decimal use) ? use : null;

    /// <summary>One for each value of each heading, also where the answer has nothing of it.</summary>
    internal static LabelTotal[] AllOf(Solution answer)
    {
        Instance instance = answer.Instance;
        if (instance.Labels is not Labels labels)
            return [];

        (Adjacency itemsOf, Adjacency elementsOf) = (
            labels.OfItems.Transpose(labels.Values.Length),
            labels.OfElements.Transpose(labels.Values.Length)
        );
        UsesByVariable uses = new(instance);
        return [.. labels.Values.Select(TotalOf).GroupBy(total => total.Label).SelectMany(heading => heading)];

        LabelTotal TotalOf(Label label, int place)
        {
            int[] items = Array.FindAll(itemsOf[place].ToArray(), item => answer.Chosen[item]);
            int[] elements = Array.FindAll(elementsOf[place].ToArray(), answer.IsBought);
            Dictionary<string, decimal> budgets = elements
                .Concat(items.Select(instance.Links.VariableOf))
                .SelectMany(uses.Of)
                .GroupBy(use => use.Budget, use => use.Place)
                .ToDictionary(used => used.Key.Id, used => used.Key.ExactUses.Total([.. used]));
            return new(
                label.Heading,
                label.Value,
                items.Length,
                elements.Length,
                answer.Question.ProfitUnit.ToDecimal(
                    items.Aggregate(BigInteger.Zero, (sum, item) =>
                        sum
                        + (
                            instance.ExactProfits[item]
                            * answer.Question.Calendar.Factors[answer.PeriodOf(new(IsItem: true, item))]
                        )
                    )
                ),
                instance.ExactWeights.Total(elements),
                budgets
            );
        }
    }
}
