using Sukp.Solver.Model;

namespace Sukp.Api.Instances;

/// <summary>What an instance brings to every question about it, without its bulk.</summary>
/// <param name="Budgets">Each with its limits, and the use of all items and elements together.</param>
/// <param name="Rules">The rules that hold for every run.</param>
/// <param name="Pins">The pins that hold for every run.</param>
/// <param name="Periods">Its periods, if it is a plan over time.</param>
/// <param name="CarryOver">Whether what a period leaves unused passes to the next.</param>
/// <param name="TotalWeight">The weight of every element: a capacity that limits nothing.</param>
/// <param name="HasWeights">False where nothing weighs anything and there is no capacity, so that a weight is not worth showing.</param>
/// <param name="ItemNames">By id, for the items that have a name.</param>
/// <param name="ElementNames">By id, for the elements that have a name.</param>
internal sealed record InstanceConditions(
    IEnumerable<BudgetUse> Budgets,
    IEnumerable<Rule> Rules,
    Pins Pins,
    IReadOnlyList<Period> Periods,
    bool CarryOver,
    decimal TotalWeight,
    bool HasWeights,
    IReadOnlyDictionary<string, string> ItemNames,
    IReadOnlyDictionary<string, string> ElementNames
)
{
    public static InstanceConditions Of(Instance instance) =>
        new(
            instance.Budgets.Select(budget => new BudgetUse(
                budget.Id,
                FixedPoint.Trim(budget.Uses.Sum()),
                budget.Capacity,
                budget.Minimum
            )),
            instance.Rules,
            instance.Pins,
            instance.Periods,
            instance.CarryOver,
            FixedPoint.Trim(instance.Weights.Sum()),
            instance.HasWeights,
            ById(instance.ItemNames, instance.ItemIds),
            ById(instance.ElementNames, instance.ElementIds)
        );

    private static Dictionary<string, string> ById(IReadOnlyDictionary<int, string>? names, IdList ids) =>
        names?.ToDictionary(name => ids[name.Key], name => name.Value) ?? [];
}
