using Sukp.Solver.Model;

namespace Sukp.Api.Instances;

/// <summary>What an instance brings to every question about it, without its bulk.</summary>
/// <param name="Budgets">The limits beside the capacity, each with the use of all elements together.</param>
/// <param name="Rules">The rules that hold for every run.</param>
/// <param name="Pins">The pins that hold for every run.</param>
/// <param name="TotalWeight">The weight of every element: a capacity that limits nothing.</param>
/// <param name="ItemNames">By id, for the items that have a name.</param>
/// <param name="ElementNames">By id, for the elements that have a name.</param>
internal sealed record InstanceConditions(
    IEnumerable<BudgetUse> Budgets,
    IEnumerable<Rule> Rules,
    Pins Pins,
    decimal TotalWeight,
    IReadOnlyDictionary<string, string> ItemNames,
    IReadOnlyDictionary<string, string> ElementNames
)
{
    public static InstanceConditions Of(Instance instance) =>
        new(
            instance.Budgets.Select(budget => new BudgetUse(
                budget.Id,
                FixedPoint.Trim(budget.Uses.Sum()),
                budget.Capacity
            )),
            instance.Rules,
            instance.Pins,
            FixedPoint.Trim(instance.Weights.Sum()),
            ById(instance.ItemNames, instance.ItemIds),
            ById(instance.ElementNames, instance.ElementIds)
        );

    private static Dictionary<string, string> ById(IReadOnlyDictionary<int, string>? names, IdList ids) =>
        names?.ToDictionary(name => ids[name.Key], name => name.Value) ?? [];
}
