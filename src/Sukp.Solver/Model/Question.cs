namespace Sukp.Solver.Model;

/// <summary>
/// All that a run asks of an instance. A pin's list that is null is the instance's; any other replaces that.
/// </summary>
public sealed record Question
{
    /// <summary>What to look for.</summary>
    public Objective Objective { get; init; }

    /// <summary>For the least weight: the profit to reach. Without it, the most that fits.</summary>
    public decimal? MinProfit { get; init; }

    /// <summary>A capacity in place of the instance's.</summary>
    public decimal? Capacity { get; init; }

    /// <summary>Capacities in place of those of the instance's budgets, by their ids.</summary>
    public IReadOnlyDictionary<string, decimal>? Budgets { get; init; }

    /// <summary>Rules in addition to the instance's.</summary>
    public IReadOnlyList<Rule>? Rules { get; init; }

    /// <summary>Requires every item that is not excluded. With the least weight, that is a set cover.</summary>
    public bool ServeAll { get; init; }

    /// <inheritdoc cref="Pins.RequiredItems"/>
    public IReadOnlyCollection<string>? RequiredItems { get; init; }

    /// <inheritdoc cref="Pins.ExcludedItems"/>
    public IReadOnlyCollection<string>? ExcludedItems { get; init; }

    /// <inheritdoc cref="Pins.RequiredElements"/>
    public IReadOnlyCollection<string>? RequiredElements { get; init; }

    /// <inheritdoc cref="Pins.OwnedElements"/>
    public IReadOnlyCollection<string>? OwnedElements { get; init; }

    /// <inheritdoc cref="Pins.ExcludedElements"/>
    public IReadOnlyCollection<string>? ExcludedElements { get; init; }

    /// <summary>The most that the bought elements which are not among the earlier elements may weigh together.</summary>
    public decimal? MaxNewWeight { get; init; }

    /// <summary>For that cap: the ids of all that an earlier answer bought or owned. Unknown ones are skipped.</summary>
    public IReadOnlyCollection<string>? EarlierElements { get; init; }

    /// <summary>What it takes to answer this, besides the instance's own <see cref="Instance.Features"/>.</summary>
    public Features Needs() =>
        (Objective == Objective.LeastWeight ? Features.LeastWeight : 0)
        | (OwnedElements?.Count > 0 || ExcludedElements?.Count > 0 ? Features.ElementPins : 0)
        | (RequiredElements?.Count > 0 ? Features.RequiredElements : 0)
        | (ServeAll ? Features.ServeAll : 0)
        | (Budgets?.Count > 0 ? Features.Budgets : 0)
        | (Rules?.Count > 0 ? Features.Rules : 0)
        | (MaxNewWeight is not null ? Features.MaxNewWeight : 0);

    /// <summary>This question, with the defaults for the pins that it does not give.</summary>
    public Question WithDefaults(Pins defaults) =>
        this with
        {
            RequiredItems = RequiredItems ?? defaults.RequiredItems,
            ExcludedItems = ExcludedItems ?? defaults.ExcludedItems,
            RequiredElements = RequiredElements ?? defaults.RequiredElements,
            OwnedElements = OwnedElements ?? defaults.OwnedElements,
            ExcludedElements = ExcludedElements ?? defaults.ExcludedElements,
        };

    /// <summary>This question, with a cap on the weight of the elements that an earlier answer lacked.</summary>
    public Question WithMaxNewWeight(decimal maxNewWeight, Choice earlier) =>
        this with
        {
            MaxNewWeight = maxNewWeight,
            EarlierElements = [.. earlier.Elements, .. earlier.OwnedElements],
        };

    /// <summary>
    /// This question for a revised instance: without the items, elements and budgets that are gone. A rule keeps its
    /// limits, so one that has lost too many members shows as a conflict.
    /// </summary>
    public Question CarriedTo(Instance revised)
    {
        static string[]? Remaining(IReadOnlyCollection<string>? ids, IdList known) =>
            ids?.Where(id => id is not null && known.IndexOf(id) >= 0).ToArray();

        (IdList items, IdList elements) = (revised.ItemIds, revised.ElementIds);
        Rule Carried(Rule rule) =>
            rule with
            {
                Items = Remaining(rule.Items, items),
                Elements = Remaining(rule.Elements, elements),
            };

        return this with
        {
            Budgets = Budgets
                ?.IntersectBy(revised.Budgets.Select(budget => budget.Id), pair => pair.Key)
                .ToDictionary(),
            Rules = Rules?.Select(Carried).ToArray(),
            RequiredItems = Remaining(RequiredItems, items),
            ExcludedItems = Remaining(ExcludedItems, items),
            RequiredElements = Remaining(RequiredElements, elements),
            OwnedElements = Remaining(OwnedElements, elements),
            ExcludedElements = Remaining(ExcludedElements, elements),
            EarlierElements = Remaining(EarlierElements, elements),
        };
    }

    /// <summary>The faults that show without an instance.</summary>
    internal IEnumerable<InputError> Check()
    {
        if (MinProfit < 0)
            yield return new("minProfit", $"Expected 0 or more, found {MinProfit}.");
        if (MinProfit is not null && Objective != Objective.LeastWeight)
            yield return new(
                "minProfit",
                "This goes with the objective leastWeight. To stop at a profit, use stop.targetProfit."
            );
        if (Capacity < 0)
            yield return new("capacity", $"Expected 0 or more, found {Capacity}.");
        if (MaxNewWeight < 0)
            yield return new("maxNewWeight", $"Expected 0 or more, found {MaxNewWeight}.");
        if (MaxNewWeight is not null && EarlierElements is null)
            yield return new("maxNewWeight", "This needs an earlier answer, beside which an element is new.");
        foreach ((string id, decimal capacity) in Budgets?.Where(budget => budget.Value < 0) ?? [])
            yield return new($"budgets.{id}", $"Expected 0 or more, found {capacity}.");
        foreach (InputError error in (Rules ?? []).SelectMany(CheckRule).Take(IdLookup.MaxErrors))
            yield return error;
    }

    private static IEnumerable<InputError> CheckRule(Rule? rule, int index) =>
        rule is null ? [new($"rules[{index}]", "Expected a rule, found null.")]
        : rule is { Items: null, Elements: null } ? [new($"rules[{index}]", "A rule needs 'items' or 'elements'.")]
        : RuleLimits.Of(rule).Check($"rules[{index}]");
}
