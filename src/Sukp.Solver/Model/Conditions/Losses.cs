using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>Where all the items of a losing interaction are chosen, so is its variable: Σ x − loss ≤ their number − 1.</summary>
internal sealed class Losses : ConditionSet
{
    private readonly Instance _instance;
    private readonly int[] _interactions;
    private readonly Constraint[] _rows;

    private Losses(Instance instance, Calendar calendar, int[] interactions)
        : base(ConditionKind.Rule, interactions.Length * calendar.Count)
    {
        (_instance, _interactions) = (instance, interactions);
        Dictionary<int, ExactAmounts> amounts = [];
        Constraint[] ofLast = Array.ConvertAll(interactions, interaction =>
        {
            int[] items = instance.InteractionTable.Items[interaction].ToArray();
            if (!amounts.ContainsKey(items.Length))
                amounts[items.Length] = ExactAmounts.Of([.. items.Select(_ => 1m), -1]);
            int[] variables = [.. items.Select(instance.Links.VariableOf), instance.Links.VariableCount + interaction];
            return new Constraint(new(variables, amounts[items.Length]), Least: null, items.Length - 1);
        });
        _rows =
        [
            .. from row in ofLast
            from period in Enumerable.Range(0, calendar.Count)
            select row with
            {
                Sum = calendar.By(row.Sum, period),
            },
        ];
    }

    public override bool IsDefinition => true;

    public override IEnumerable<(string Label, object Value)> Listed => [];

    public static Losses Of(Instance instance, Calendar calendar) =>
        new(
            instance,
            calendar,
            [
                .. Enumerable
                    .Range(0, instance.InteractionTable.Count)
                    .Where(at => instance.InteractionTable.Profits[at] < 0 || calendar.FactorsRise),
            ]
        );

    public override Constraint RowOf(int index) => _rows[index];

    public override Condition Describe(int index) =>
        new(
            Kind,
            $"{Excerpt.List(_instance.InteractionAt(_interactions[index / (Count / _interactions.Length)]).Items)} interact"
        );
}
