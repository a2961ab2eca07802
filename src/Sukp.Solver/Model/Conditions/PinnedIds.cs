using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>Each of these items or elements is in the answer, or none of them is.</summary>
internal sealed class PinnedIds(Instance instance, Calendar calendar, PinKind pin, int[] indices)
    : ConditionSet(pin.Kind, indices.Length)
{
    public override bool HasAmounts => false;

    public override IEnumerable<(string Label, object Value)> Listed =>
        indices.Select(index => (pin.Title, (object)instance.LabelOf(new(pin.IsOfItems, index))));

    private IdList Ids => pin.IdsOf(instance);

    public override Constraint RowOf(int index)
    {
        int variable = instance.Links.VariableOf(new Member(pin.IsOfItems, indices[index]));

        // What is owned is there from the first period on.
        LinearSum sum = calendar.By(
            new LinearSum(instance.Variables.AsMemory(variable, 1)),
            pin == PinKind.OwnedElement ? 0 : calendar.Count - 1
        );
        return pin.IsIn ? new(sum, Least: 1, Most: null) : new(sum, Least: null, Most: 0);
    }

    public override Condition Describe(int index) =>
        new(Kind, $"The {pin.Subject} {Excerpt.Of(Ids[indices[index]])} is {pin.State}") { Id = Ids[indices[index]] };
}
