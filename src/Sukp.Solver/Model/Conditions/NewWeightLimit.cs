using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>The bought elements that an earlier answer lacked weigh at most this.</summary>
internal sealed class NewWeightLimit(LinearSum newWeight, decimal most) : ConditionSet(ConditionKind.MaxNewWeight, 1)
{
    public override IEnumerable<(string Label, object Value)> Listed => [("Most new weight", most)];

    public static NewWeightLimit Of(LinearSum weight, IEnumerable<int> earlier, decimal most)
    {
        HashSet<int> had = [.. earlier];
        return new(weight.Where(element => !had.Contains(element)), most);
    }

    public override Constraint RowOf(int index) => newWeight.Within(null, most);

    public override Condition Describe(int index) => new(Kind, $"A new weight of at most {most}") { Limit = most };
}
