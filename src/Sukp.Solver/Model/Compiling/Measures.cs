namespace Sukp.Solver.Model.Compiling;

/// <summary>
/// A program's variables, and what an answer earns, weighs and uses as sums over them. What is owned costs nothing. An
/// interaction is one more item: a gain requires its members, and a loss follows from them.
/// </summary>
internal sealed class Measures
{
    // A share's row has every member of its whole.
    private const long MaxShareEntries = 30_000_000;

    private readonly Instance _instance;
    private readonly ElementPins _pins;

    public Measures(Instance instance, ElementPins pins)
    {
        (_instance, _pins, Links) = (instance, pins, WithInteractions(instance.Links, instance.InteractionTable));
        Profit = new(instance.Variables.AsMemory(instance.ElementCount), instance.ExactProfits);
        Weight = Bought(new(instance.Variables.AsMemory(0, instance.ElementCount), instance.ExactWeights));
        Uses = [.. instance.Budgets.Select(budget => Bought(new(budget.Variables, budget.ExactUses)))];
    }

    public Links Links { get; }

    public LinearSum Profit { get; }

    public LinearSum Weight { get; }

    /// <summary>One for each of the instance's budgets.</summary>
    public LinearSum[] Uses { get; }

    /// <exception cref="LimitExceededException">The program would be too large.</exception>
    public static void CheckSize(Instance instance, RuleTable added)
    {
        if ((long)(instance.RuleTable.ShareCount + added.ShareCount) * instance.Links.VariableCount > MaxShareEntries)
            throw new LimitExceededException(
                "rules",
                $"Over the limit of {MaxShareEntries:N0} for the limits in percent times the items and elements."
            );
    }

    /// <summary>A rule's measure over the whole answer. A count is of the kinds that the rule lists.</summary>
    public LinearSum WholeOf(Rule rule, bool hasItems, bool hasElements)
    {
        (int elements, int all) = (_instance.ElementCount, _instance.Links.VariableCount);
        return rule.Measure switch
        {
            Measure.Weight => Weight,
            Measure.Profit => Profit.Where(variable => variable < all),
            Measure.Budget => Uses[_instance.IndexOfBudget(rule.Budget!)],
            _ => new(_instance.Variables.AsMemory((hasElements ? 0 : elements)..(hasItems ? all : elements))),
        };
    }

    /// <summary>The values of all the variables, for a choice.</summary>
    public bool[] ValuesOf(ReadOnlySpan<bool> held, ReadOnlySpan<bool> chosen)
    {
        InteractionTable interactions = _instance.InteractionTable;
        bool[] values = [.. held, .. chosen, .. new bool[interactions.Count]];
        for (int interaction = 0; interaction < interactions.Count; interaction++)
            values[_instance.Links.VariableCount + interaction] = interactions.Holds(interaction, chosen);
        return values;
    }

    private static Links WithInteractions(Links links, InteractionTable interactions)
    {
        if (interactions.Count == 0)
            return links;

        (int count, PairList requires) = (links.ItemCount + interactions.Count, new());
        for (int item = 0; item < count; item++)
        {
            int interaction = item - links.ItemCount;
            foreach (
                int required in interaction < 0 ? links.RequirementsOf(item)
                : interactions.Profits[interaction] > 0 ? interactions.Items[interaction]
                : []
            )
                requires.Add(item, required);
        }

        return links with
        {
            Needs = links.Needs.WithRowCount(count),
            AnyOfsOfItems = links.AnyOfsOfItems?.WithRowCount(count),
            ItemRequires = Adjacency.FromPairs(count, requires),
        };
    }

    private LinearSum Bought(LinearSum sum) =>
        _pins.OwnedAsGiven is []
            ? sum
            : sum.Where(variable => variable >= _instance.ElementCount || !_pins.Owned[variable]);
}
