namespace Sukp.Solver.Model.Compiling;

/// <summary>
/// A program's variables, and what an answer earns, weighs and uses as sums over them. What is owned costs nothing. An
/// interaction is one more item: a gain requires its members, and a loss follows from them.
/// </summary>
internal sealed class Measures
{
    // A share's row has every member of its whole.
    private const long MaxShareEntries = 30_000_000;

    // Each takes about a hundred bytes in a search.
    private const long MaxPeriodEntries = 10_000_000;

    private readonly Instance _instance;
    private readonly ElementPins _pins;

    public Measures(Instance instance, ElementPins pins, Calendar calendar)
    {
        (_instance, _pins, Calendar) = (instance, pins, calendar);
        Links = WithInteractions(instance.Links, instance.InteractionTable, ofLossesToo: calendar.FactorsRise);
        FullProfit = new(instance.Variables.AsMemory(instance.ElementCount), instance.ExactProfits);
        Profit = calendar.Discounted(FullProfit);
        Weight = Bought(new(instance.Variables.AsMemory(0, instance.ElementCount), instance.ExactWeights));
        Uses = [.. instance.Budgets.Select(budget => Bought(new(budget.Variables, budget.ExactUses)))];
    }

    public Links Links { get; }

    public Calendar Calendar { get; }

    public LinearSum Profit { get; }

    /// <summary>Without the factors of the periods.</summary>
    public LinearSum FullProfit { get; }

    public LinearSum Weight { get; }

    /// <summary>One for each of the instance's budgets.</summary>
    public LinearSum[] Uses { get; }

    /// <exception cref="LimitExceededException">The program would be too large.</exception>
    public static void CheckSize(Instance instance, RuleTable added, int periods)
    {
        if (periods > 1 && periods * SizeOf(instance) > MaxPeriodEntries)
            throw new LimitExceededException(
                "periods",
                $"Over the limit of {MaxPeriodEntries:N0} for the periods times the items, elements, needs, budgets and uses. Plan in fewer periods."
            );

        if ((long)(instance.RuleTable.ShareCount + added.ShareCount) * instance.Links.VariableCount > MaxShareEntries)
            throw new LimitExceededException(
                "rules",
                $"Over the limit of {MaxShareEntries:N0} for the limits in percent times the items and elements."
            );
    }

    /// <summary>About the entries of the program for one period, without the rules.</summary>
    public static long SizeOf(Instance instance) =>
        instance.Variables.Length
        + instance.Links.PairCount
        + instance.InteractionTable.Items.PairCount
        + instance.Budgets.Sum(budget => 1L + budget.Uses.Length);

    /// <summary>The part of a sum that a rule means: all, or what falls in its period.</summary>
    public LinearSum InPeriodOf(Rule rule, LinearSum sum) =>
        rule.Period is null ? sum : Calendar.During(sum, Calendar.Periods.IndexOf(rule.Period));

    /// <summary>A rule's measure over the whole answer. A count is of the kinds that the rule lists.</summary>
    public LinearSum WholeOf(Rule rule, bool hasItems, bool hasElements)
    {
        (int elements, int all) = (_instance.ElementCount, _instance.Links.VariableCount);
        return rule.Measure switch
        {
            Measure.Weight => Weight,
            Measure.Profit => FullProfit.Where(variable => variable < all),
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

    /// <summary>The same, from the period of each element and item. An interaction has that of its last item.</summary>
    public bool[] ValuesOf(int[] periods)
    {
        (InteractionTable interactions, Links links) = (_instance.InteractionTable, _instance.Links);
        IEnumerable<int> last = Enumerable
            .Range(0, interactions.Count)
            .Select(at => interactions.Items[at].ToArray().Max(item => periods[links.VariableOf(item)]));
        return Calendar.ValuesOf([.. periods.AsSpan(0, links.VariableCount), .. last]);
    }

    private static Links WithInteractions(Links links, InteractionTable interactions, bool ofLossesToo)
    {
        if (interactions.Count == 0)
            return links;

        (int count, PairList requires) = (links.ItemCount + interactions.Count, new());
        for (int item = 0; item < count; item++)
        {
            int interaction = item - links.ItemCount;
            foreach (
                int required in interaction < 0 ? links.RequirementsOf(item)
                : ofLossesToo || interactions.Profits[interaction] > 0 ? interactions.Items[interaction]
                : []
            )
                requires.Add(item, required);
        }

        return new(links.ElementCount, links.Needs.WithRowCount(count))
        {
            Requires = links.Requires,
            AnyOfs = links.AnyOfs,
            AnyOfsOfItems = links.AnyOfsOfItems?.WithRowCount(count),
            ItemRequires = Adjacency.FromPairs(count, requires),
        };
    }

    private LinearSum Bought(LinearSum sum) =>
        _pins.OwnedAsGiven is []
            ? sum
            : sum.Where(variable => variable >= _instance.ElementCount || !_pins.Owned[variable]);
}
