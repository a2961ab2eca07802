using Sukp.Solver.Primitives;

namespace Sukp.Solver.Model;

/// <summary>A condition of a posed question, by the index of its budget, rule, item or element.</summary>
internal readonly record struct ConditionKey(ConditionKind Kind, int Index = 0)
{
    public Condition Describe(PosedQuestion question)
    {
        Instance instance = question.Instance;
        return Kind switch
        {
            ConditionKind.Capacity => new(Kind, $"The capacity of {question.Capacity}") { Limit = question.Capacity },
            ConditionKind.MinProfit => new(Kind, $"A profit of at least {question.MinProfit}")
            {
                Limit = question.MinProfit,
            },
            ConditionKind.Budget when Index == instance.Budgets.Count => MaxNewWeight(question.BudgetCapacities[Index]),
            ConditionKind.Budget => Budget(instance.Budgets[Index].Id, question.BudgetCapacities[Index]),
            ConditionKind.RequiredItem => Pin(
                "item",
                instance.ItemIds,
                question.Features.HasFlag(Features.ServeAll) ? "required, by serveAll" : "required"
            ),
            ConditionKind.ExcludedItem => Pin("item", instance.ItemIds, "excluded"),
            ConditionKind.RequiredElement => Pin("element", instance.ElementIds, "required"),
            ConditionKind.OwnedElement => Pin("element", instance.ElementIds, "owned"),
            ConditionKind.ExcludedElement => Pin("element", instance.ElementIds, "excluded"),
            ConditionKind.ServeAll => new(Kind, "Every item is required"),
            _ => Rule(question),
        };
    }

    private static Condition MaxNewWeight(decimal most) =>
        new(ConditionKind.MaxNewWeight, $"A new weight of at most {most}") { Limit = most };

    private Condition Budget(string id, decimal capacity) =>
        new(Kind, $"The budget {Excerpt.Of(id)} of {capacity}") { Id = id, Limit = capacity };

    private Condition Pin(string what, IdList ids, string how) =>
        new(Kind, $"The {what} {Excerpt.Of(ids[Index])} is {how}") { Id = ids[Index] };

    private Condition Rule(PosedQuestion question) =>
        new(Kind, question.Rules.Describe(Index, question.Instance))
        {
            Rule = question.Rules.ToRule(Index, question.Instance),
            RuleIndex = Index,
        };
}
