using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>The answer earns at least this.</summary>
internal sealed class ProfitTarget(LinearSum profit, decimal least) : ConditionSet(ConditionKind.MinProfit, 1)
{
    public override IEnumerable<(string Label, object Value)> Listed => [("Profit to reach", least)];

    public override Constraint RowOf(int index) => profit.Within(least, null);

    public override Condition Describe(int index) => new(Kind, $"A profit of at least {least}") { Limit = least };
}
