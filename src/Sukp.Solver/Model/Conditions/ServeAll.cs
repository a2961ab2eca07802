using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>Every item that is not excluded is in the answer. A few are a row each, so that a conflict can name them.</summary>
internal sealed class ServeAll(Instance instance, int[] items)
    : ConditionSet(ConditionKind.ServeAll, items.Length > MostNamed ? 1 : items.Length)
{
    private const int MostNamed = 64;

    private readonly int[] _variables = Array.ConvertAll(items, instance.Links.VariableOf);

    public override bool HasAmounts => false;

    public override IEnumerable<(string Label, object Value)> Listed => [("Serve all", "yes")];

    private bool IsOneRow => items.Length > MostNamed;

    public override Constraint RowOf(int index) =>
        IsOneRow ? new(new(_variables), items.Length, null) : new(new(_variables.AsMemory(index, 1)), 1, null);

    public override Condition Describe(int index)
    {
        string id = instance.ItemIds[items[index]];
        return IsOneRow
            ? new(Kind, "Every item is required")
            : new(ConditionKind.RequiredItem, $"The item {Excerpt.Of(id)} is required, by serveAll") { Id = id };
    }
}
