namespace Sukp.Solver.Model;

/// <summary>
/// All that a run asks of an instance. Its pins and rules are added to the instance's, and only a lift takes those away.
/// </summary>
public record Question : Pins
{
    /// <summary>What to look for.</summary>
    public Objective Objective { get; init; }

    /// <summary>For the least weight: the profit to reach. Without it, the most that fits.</summary>
    public decimal? MinProfit { get; init; }

    /// <summary>A capacity in place of the instance's.</summary>
    public decimal? Capacity { get; init; }

    /// <summary>Capacities in place of those of the instance's budgets, such as { "web": 10 }.</summary>
    public IReadOnlyDictionary<string, decimal>? Budgets { get; init; }

    /// <summary>The same for minimums, such as { "co2": 40 }.</summary>
    public IReadOnlyDictionary<string, decimal>? Minimums { get; init; }

    /// <summary>Rules in addition to the instance's.</summary>
    public IReadOnlyList<Rule>? Rules { get; init; }

    /// <summary>Limits and factors in place of those that they name. Where the instance has no periods, these are its periods.</summary>
    public IReadOnlyList<Period>? Periods { get; init; }

    /// <summary>Whether what a period leaves unused passes to the next, in place of what the instance says.</summary>
    public bool? CarryOver { get; init; }

    /// <summary>Earliest and latest periods in place of those of these items.</summary>
    public IReadOnlyList<Window>? Windows { get; init; }

    /// <summary>Requires every item that is not excluded. With the least weight, that is a set cover.</summary>
    public bool ServeAll { get; init; }

    /// <summary>The instance's own pins, rules and budgets that do not apply.</summary>
    public Lift? Lift { get; init; }

    /// <summary>The most that the bought elements which an earlier answer lacked may weigh together.</summary>
    public decimal? MaxNewWeight { get; init; }

    /// <summary>For that cap: the ids of all that the earlier answer bought or owned. Unknown ones are skipped.</summary>
    public IReadOnlyCollection<string>? EarlierElements { get; init; }

    /// <summary>What it takes to answer this, besides the instance's own <see cref="Instance.Features"/>.</summary>
    internal Features Features =>
        (Objective == Objective.LeastWeight ? Features.LeastWeight : 0)
        | (OwnedElements?.Count > 0 || ExcludedElements?.Count > 0 ? Features.ElementPins : 0)
        | (RequiredElements?.Count > 0 ? Features.RequiredElements : 0)
        | (ServeAll ? Features.ServeAll : 0)
        | (Budgets?.Count > 0 || Minimums?.Count > 0 ? Features.Budgets : 0)
        | (Rules?.Count > 0 ? Features.Rules : 0)
        | (Periods?.Count > 0 ? Features.Periods : 0)
        | (MaxNewWeight is not null ? Features.MaxNewWeight : 0);

    /// <summary>How many ids, budgets and rules it names.</summary>
    internal long Size =>
        PinCount
        + (Lift is null ? 0 : Lift.PinCount + (Lift.Rules?.Count ?? 0) + (Lift.Budgets?.Count ?? 0))
        + (EarlierElements?.Count ?? 0)
        + (Budgets?.Count ?? 0)
        + (Minimums?.Count ?? 0)
        + (Windows?.Count ?? 0)
        + (Periods?.Sum(period => 1L + (period?.Budgets?.Count ?? 0)) ?? 0)
        + (Rules?.Sum(rule => 1L + rule.MemberCount) ?? 0);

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
    /// <param name="revised">The instance to ask next.</param>
    /// <param name="earlier">The one that was asked. Without it, no rule stays lifted, since rules may have moved.</param>
    public Question CarriedTo(Instance revised, Instance? earlier = null) => new Revision(earlier, revised).Carry(this);

    /// <summary>Only the question, of a request or a reply that has more.</summary>
    internal Question Alone() => new(this);

    /// <summary>With every pin that holds: its own, and then those of the instance that it does not lift.</summary>
    internal Question WithPinsOf(Instance instance) =>
        PinKind.WithEach(this, kind =>
            kind.IdsIn(instance.Pins).Count == 0
                ? kind.Get(this)
                : kind.IdsIn(this).Union(kind.IdsIn(instance.Pins).Except(kind.IdsIn(Lift)))
        );

    /// <summary>With another's lists of ids, which are the parts that can be long.</summary>
    internal Question WithListsOf(Question other) =>
        PinKind.WithEach(this, kind => kind.Get(other)) with
        {
            Rules = other.Rules,
            Periods = other.Periods,
            Windows = other.Windows,
            Lift = other.Lift,
            EarlierElements = other.EarlierElements,
        };

    /// <summary>The faults that show without an instance.</summary>
    internal IEnumerable<InputError> Check()
    {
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
            yield return new(
                "maxNewWeight",
                "This needs an earlier answer, beside which an element is new: give fromRunId."
            );
        foreach (InputError error in (Rules ?? []).SelectMany(CheckRule).Take(IdLookup.MaxErrors))
            yield return error;
    }

    private static IEnumerable<InputError> CheckRule(Rule? rule, int index) =>
        rule is null ? [new($"rules[{index}]", "Expected a rule, found null.")]
        : rule is { Items: null, Elements: null } ? [new($"rules[{index}]", "A rule needs 'items' or 'elements'.")]
        : rule.Check($"rules[{index}]");
}
