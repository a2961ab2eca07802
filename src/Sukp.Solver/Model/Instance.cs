namespace Sukp.Solver.Model;

/// <summary>
/// A Set-Union Knapsack instance in the user's own ids and numbers: choose items for the most profit,
/// while the weights of the union of their elements fit the capacity. It never changes once built.
/// </summary>
public sealed class Instance
{
    /// <summary>The largest size of a profit, a weight or a use. Millions of them still add up within a <see cref="decimal"/>.</summary>
    public const decimal MaxValue = 1e21m;

    internal const string NoWeights =
        "Nothing in this instance has a weight, so there is none to limit or to make least. Limit one of its budgets, or give that amount as the weight of elements.";

    private Dictionary<string, int>? _budgetPlaces;

    internal Instance(
        string? name,
        decimal? capacity,
        IdList itemIds,
        IReadOnlyList<decimal> profits,
        IdList elementIds,
        IReadOnlyList<decimal> weights,
        Links links
    )
    {
        Name = name;
        Capacity = capacity;
        ItemIds = itemIds;
        Profits = profits;
        ElementIds = elementIds;
        Weights = weights;
        Links = links;
    }

    /// <summary>A label for people. No algorithm reads it.</summary>
    public string? Name { get; }

    /// <summary>The most that the chosen items' elements may weigh together. Null where there is no such limit.</summary>
    public decimal? Capacity { get; }

    /// <summary>The items' ids. An item's position here is its index everywhere else.</summary>
    public IdList ItemIds { get; }

    /// <summary>Each item's profit.</summary>
    public IReadOnlyList<decimal> Profits { get; }

    /// <summary>The elements' ids. An element's position here is its index everywhere else.</summary>
    public IdList ElementIds { get; }

    /// <summary>Each element's weight.</summary>
    public IReadOnlyList<decimal> Weights { get; }

    /// <summary>The paper's m.</summary>
    public int ItemCount => ItemIds.Count;

    /// <summary>The paper's n.</summary>
    public int ElementCount => ElementIds.Count;

    /// <summary>The number of item–element pairs.</summary>
    public int PairCount => Links.Needs.PairCount;

    /// <summary>Whether any element requires another.</summary>
    public bool HasPrerequisites => Links.Requires is not null;

    /// <summary>Whether any item has a group of elements, of which it needs only one.</summary>
    public bool HasAlternatives => Links.AnyOfs is not null;

    /// <summary>What else is limited, or only measured.</summary>
    public IReadOnlyList<Budget> Budgets { get; internal init; } = [];

    /// <summary>The rules that hold for every question, unless it lifts them.</summary>
    public IEnumerable<Rule> Rules => Enumerable.Range(0, RuleTable.Count).Select(rule => RuleTable.ToRule(rule, this));

    /// <summary>Profits that depend on several items.</summary>
    public IEnumerable<Interaction> Interactions => Enumerable.Range(0, InteractionTable.Count).Select(InteractionAt);

    /// <summary>The periods of a plan over time, in order. Otherwise there are none.</summary>
    public IReadOnlyList<Period> Periods => PeriodTable.All;

    /// <summary>Whether what a period leaves unused passes to the next.</summary>
    public bool CarryOver => PeriodTable.CarryOver;

    /// <summary>The pins that hold for every question, unless it lifts them.</summary>
    public Pins Pins { get; internal init; } = Pins.None;

    /// <summary>What it has beyond the plain problem.</summary>
    public Features Features =>
        (HasPrerequisites ? Features.Prerequisites : 0)
        | (HasAlternatives ? Features.Alternatives : 0)
        | (Budgets.Any(budget => budget.Limits != default) ? Features.Budgets : 0)
        | (Budgets.Any(budget => budget.Limits == default) ? Features.Measures : 0)
        | (InteractionTable.Count > 0 ? Features.Interactions : 0)
        | (Periods.Count > 0 ? Features.Periods : 0)
        | (Labels is null ? 0 : Features.Labels)
        | (RuleTable.Count > 0 ? Features.Rules : 0)
        | (Links.ItemRequires is not null ? Features.ItemRequirements : 0)
        | (Pins.PinCount == 0 ? 0 : Features.DefaultPins);

    internal Links Links { get; }

    /// <summary>0, 1, 2 and so on, for each element, item and interaction, so that a sum over some of them can point here.</summary>
    internal int[] Variables => field ??= [.. Enumerable.Range(0, Links.VariableCount + InteractionTable.Count)];

    internal RuleTable RuleTable { get; init; } = RuleTable.Empty;

    internal PeriodTable PeriodTable { get; init; } = PeriodTable.None;

    /// <summary>For the items and elements with an earliest or a latest period.</summary>
    internal IReadOnlyDictionary<Member, Timing> Timings { get; init; } = new Dictionary<Member, Timing>();

    internal InteractionTable InteractionTable { get; init; } = InteractionTable.Empty;

    /// <summary>Null if there are none.</summary>
    internal Labels? Labels { get; init; }

    /// <summary>Whether a weight means anything here, and so is shown.</summary>
    internal bool HasWeights =>
        Capacity is not null || Periods is [{ Capacity: not null }, ..] || !ExactWeights.Highest.IsZero;

    /// <summary>Null if no item has a name.</summary>
    internal IReadOnlyDictionary<int, string>? ItemNames { get; init; }

    /// <summary>Null if no element has a name.</summary>
    internal IReadOnlyDictionary<int, string>? ElementNames { get; init; }

    internal bool HasNames => ItemNames is not null || ElementNames is not null;

    /// <summary>The items', and then the interactions'.</summary>
    internal ExactAmounts ExactProfits =>
        field ??= ExactAmounts.Of(InteractionTable.Count == 0 ? Profits : [.. Profits, .. InteractionTable.Profits]);

    internal ExactAmounts ExactWeights => field ??= ExactAmounts.Of(Weights);

    internal FixedPoint WeightUnit => ExactWeights.Unit;

    /// <summary>What to show beside an item's id, if anything.</summary>
    public string? NameOfItem(int item) => ItemNames?.GetValueOrDefault(item);

    /// <summary>What to show beside an element's id, if anything.</summary>
    public string? NameOfElement(int element) => ElementNames?.GetValueOrDefault(element);

    /// <summary>The items that are chosen with an item, as they were given: not followed any further.</summary>
    public ReadOnlySpan<int> RequirementsOf(int item) => Links.RequirementsOf(item);

    /// <summary>The indices of the elements that an item needs, ascending.</summary>
    public ReadOnlySpan<int> ElementsOf(int item) => Links.Needs[item];

    /// <summary>
    /// The elements without which an element cannot be had, as they were given: not followed any further.
    /// </summary>
    public ReadOnlySpan<int> PrerequisitesOf(int element) => Links.PrerequisitesOf(element);

    /// <summary>
    /// The item's groups of elements. It needs at least one element of each, besides <see cref="ElementsOf"/>.
    /// </summary>
    public IReadOnlyList<int[]> AlternativesOf(int item) =>
        [.. Links.AnyOfsOf(item).ToArray().Select(anyOf => Links.AnyOfs![anyOf].ToArray())];

    /// <summary>What an item itself uses of one of the budgets. Null if it does not name it.</summary>
    public decimal? UseByItem(Budget budget, int item) => budget.UseBy(Links.VariableOf(item));

    internal string IdOf(Member member) => (member.IsItem ? ItemIds : ElementIds)[member.Index];

    internal string? NameOf(Member member) => member.IsItem ? NameOfItem(member.Index) : NameOfElement(member.Index);

    internal Label[] LabelsOf(Member member) =>
        Labels is null ? [] : Array.ConvertAll(Labels.Of(member).ToArray(), place => Labels.Values[place]);

    internal Interaction InteractionAt(int index) =>
        new(
            Array.ConvertAll(InteractionTable.Items[index].ToArray(), item => ItemIds[item]),
            InteractionTable.Profits[index]
        );

    /// <summary>Its place among the budgets, or -1.</summary>
    internal int IndexOfBudget(string id) =>
        (
            _budgetPlaces ??= Budgets.Index().ToDictionary(budget => budget.Item.Id, budget => budget.Index)
        ).GetValueOrDefault(id, -1);
}
