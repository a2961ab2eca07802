using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>The answer uses at most so much of each of these budgets, or at least so much.</summary>
/// <param name="kind">Budget for capacities, or Minimum.</param>
/// <param name="budgets">Each with what the answer uses of it.</param>
internal sealed class BudgetLimits(ConditionKind kind, (string Id, LinearSum Use, decimal Limit)[] budgets)
    : ConditionSet(kind, budgets.Length)
{
    private readonly Constraint[] _rows = Array.ConvertAll(budgets, budget =>
        kind == ConditionKind.Minimum ? budget.Use.Within(budget.Limit, null) : budget.Use.Within(null, budget.Limit)
    );

    public override IEnumerable<(string Label, object Value)> Listed =>
        budgets.Select(budget =>
            ($"{(IsMinimum ? "Minimum of" : "Budget")} {Excerpt.Of(budget.Id)}", (object)budget.Limit)
        );

    private bool IsMinimum => Kind == ConditionKind.Minimum;

    /// <summary>A set for each side and each origin that the limits have.</summary>
    public static IEnumerable<ConditionSet> Of(
        Instance instance,
        Measures measures,
        IEnumerable<(int Budget, Bounds Limits)> limits
    ) =>
        from kind in (ConditionKind[])[ConditionKind.Budget, ConditionKind.Minimum]
        from budget in limits
        let own = instance.Budgets[budget.Budget]
        let limit = kind == ConditionKind.Minimum ? budget.Limits.Minimum : budget.Limits.Capacity
        where limit is not null
        group (own.Id, measures.Uses[budget.Budget], limit.Value) by (
            kind,
            IsOwn: limit == (kind == ConditionKind.Minimum ? own.Minimum : own.Capacity)
        ) into set
        select new BudgetLimits(set.Key.kind, [.. set]) { FromInstance = set.Key.IsOwn };

    public override Constraint RowOf(int index) => _rows[index];

    public override Condition Describe(int index)
    {
        (string id, _, decimal limit) = budgets[index];
        string words = IsMinimum
            ? $"The minimum of {limit} for {Excerpt.Of(id)}"
            : $"The budget {Excerpt.Of(id)} of {limit}";
        return new(Kind, words) { Id = id, Limit = limit };
    }
}
