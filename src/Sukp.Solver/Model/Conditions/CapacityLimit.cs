using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>The bought elements weigh at most this.</summary>
internal sealed class CapacityLimit(LinearSum weight, decimal capacity) : ConditionSet(ConditionKind.Capacity, 1)
{
    public override IEnumerable<(string Label, object Value)> Listed => [("Capacity", capacity)];

    public override Constraint RowOf(int index) => weight.Within(null, capacity);

    public override Condition Describe(int index) => new(Kind, $"The capacity of {capacity}") { Limit = capacity };
}
