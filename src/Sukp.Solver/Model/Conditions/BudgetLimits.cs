using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>The answer uses at most so much of each of these budgets.</summary>
internal sealed class BudgetLimits((string Id, LinearSum Use, decimal Limit)[] budgets)
    : ConditionSet(ConditionKind.Budget, budgets.Length)
{
    private readonly Constraint[] _rows = Array.ConvertAll(budgets, budget => budget.Use.Within(null, budget.Limit));

    public override IEnumerable<(string Label, object Value)> Listed =>
        budgets.Select(budget => ($"Budget {Excerpt.Of(budget.Id)}", (object)budget.Limit));

    public override Constraint RowOf(int index) => _rows[index];

    public override Condition Describe(int index)
    {
        (string id, _, decimal limit) = budgets[index];
        return new(Kind, $"The budget {Excerpt.Of(id)} of {limit}") { Id = id, Limit = limit };
    }
}
