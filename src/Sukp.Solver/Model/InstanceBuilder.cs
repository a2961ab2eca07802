using System.Text;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model;

/// <summary>Builds one <see cref="Instance"/> in code: elements first, then the items that need them.</summary>
public sealed class InstanceBuilder
{
    private bool _built;

    internal IdList ItemIds { get; init; } = new();

    internal IdList ElementIds { get; init; } = new();

    internal List<decimal> Profits { get; } = [];

    internal List<decimal> Weights { get; } = [];

    internal PairList Pairs { get; set; } = new();

    internal PairList Prerequisites { get; } = new();

    /// <summary>An anyOf's number and an element of it.</summary>
    internal PairList AnyOfMembers { get; } = new();

    /// <summary>An item and the number of an anyOf of it.</summary>
    internal PairList AnyOfOwners { get; } = new();

    /// <summary>An item and one that it requires.</summary>
    internal PairList Requirements { get; } = new();

    internal BudgetsBuilder Budgets { get; } = new();

    internal RuleTable.Builder Rules { get; } = new();

    internal List<decimal> InteractionProfits { get; } = [];

    /// <summary>An interaction's number and an item of it.</summary>
    internal PairList InteractionItems { get; } = new();

    internal Labels.Builder Labels { get; } = new();

    internal PeriodTable Periods { get; set; } = PeriodTable.None;

    internal Dictionary<Member, Timing> Timings { get; } = [];

    internal Dictionary<int, string> ItemNames { get; } = [];

    internal Dictionary<int, string> ElementNames { get; } = [];

    internal Pins Pins { get; set; } = Pins.None;

    /// <summary>Adds an element, whose weight counts once however many chosen items need it.</summary>
    /// <exception cref="ArgumentException">The id is empty or taken, or the weight is out of range.</exception>
    public InstanceBuilder AddElement(string id, decimal weight)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(weight, 0);
        Add(ElementIds, Weights, id, weight);
        return this;
    }

    /// <summary>Adds an item that needs the given elements.</summary>
    /// <exception cref="ArgumentException">
    /// The id is empty or taken, the profit is out of range, or an element is unknown.
    /// </exception>
    public InstanceBuilder AddItem(string id, decimal profit, params IEnumerable<string> elements)
    {
        int[] needs = Find(ElementIds, elements, nameof(elements));
        int item = Add(ItemIds, Profits, id, profit);
        foreach (int element in needs)
            Pairs.Add(item, element);
        return this;
    }

    /// <summary>Says that an element can be had only with some others, and so with what those require.</summary>
    /// <exception cref="ArgumentException">An element is unknown.</exception>
    public InstanceBuilder AddPrerequisites(string element, params IEnumerable<string> required)
    {
        int dependent = Find(ElementIds, [element], nameof(element))[0];
        foreach (int prerequisite in Find(ElementIds, required, nameof(required)))
            Prerequisites.Add(dependent, prerequisite);
        return this;
    }

    /// <summary>Says that an item also needs at least one of some elements.</summary>
    /// <exception cref="ArgumentException">The item or an element is unknown, or there is no element.</exception>
    public InstanceBuilder AddAlternatives(string item, params IEnumerable<string> anyOf)
    {
        int owner = Find(ItemIds, [item], nameof(item))[0];
        int[] members = Find(ElementIds, anyOf, nameof(anyOf));
        ArgumentOutOfRangeException.ThrowIfZero(members.Length, nameof(anyOf));
        int number = AddAnyOf(owner);
        Array.ForEach(members, member => AnyOfMembers.Add(number, member));
        return this;
    }

    /// <summary>Says that an item is chosen only with some others, which then earn their profit too.</summary>
    /// <exception cref="ArgumentException">An item is unknown.</exception>
    public InstanceBuilder AddRequirements(string item, params IEnumerable<string> required)
    {
        int dependent = Find(ItemIds, [item], nameof(item))[0];
        foreach (int other in Find(ItemIds, required, nameof(required)))
            Requirements.Add(dependent, other);
        return this;
    }

    /// <summary>Adds a budget with a capacity, and what some elements use of it. The others use nothing.</summary>
    /// <exception cref="ArgumentException">The id is empty or taken, an element is unknown or repeated, or an amount is out of range.</exception>
    public InstanceBuilder AddBudget(
        string id,
        decimal capacity,
        params IEnumerable<(string Element, decimal Use)> uses
    ) => AddBudget(id, capacity, minimum: null, elementUses: uses);

    /// <summary>Adds a budget, and what some items and elements use of it. With no limit it is only a measure.</summary>
    /// <exception cref="ArgumentException">The same, or the limits are crossed.</exception>
    public InstanceBuilder AddBudget(
        string id,
        decimal? capacity = null,
        decimal? minimum = null,
        IEnumerable<(string Item, decimal Use)>? itemUses = null,
        IEnumerable<(string Element, decimal Use)>? elementUses = null
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(id);
        Dictionary<Member, decimal> uses = (itemUses ?? [])
            .Select(use => (Find(isItem: true, use.Item), InRange(use.Use)))
            .Concat((elementUses ?? []).Select(use => (Find(isItem: false, use.Element), InRange(use.Use))))
            .ToDictionary();
        Bounds limits = new(minimum, capacity);
        if (limits.Fault is not null || !Budgets.Ids.TryAdd(Encoding.UTF8.GetBytes(id)))
            throw new ArgumentException(limits.Fault ?? $"The id '{id}' is already taken.", nameof(id));

        Budgets.Open(limits);
        foreach ((Member member, decimal amount) in uses)
            Budgets.TryAddUse(Budgets.Count - 1, member, amount);
        return this;
    }

    /// <summary>Adds a rule that holds for every question.</summary>
    /// <exception cref="ArgumentException">A member or the budget is unknown, or the limits are missing or faulty.</exception>
    public InstanceBuilder AddRule(Rule rule)
    {
        if (FaultsOf(rule, rule.Items?.Count > 0, rule.Elements?.Count > 0).FirstOrDefault() is InputError fault)
            throw new ArgumentException(fault.Message, nameof(rule));
        Rules.Add(
            rule,
            Find(ItemIds, rule.Items ?? [], nameof(rule)),
            Find(ElementIds, rule.Elements ?? [], nameof(rule))
        );
        return this;
    }

    /// <summary>Adds a profit, or a loss, for whenever all these items are chosen.</summary>
    /// <exception cref="ArgumentException">An item is unknown, there is none, or the profit is out of range.</exception>
    public InstanceBuilder AddInteraction(decimal profit, params IEnumerable<string> items)
    {
        int[] members = Find(ItemIds, items, nameof(items));
        ArgumentOutOfRangeException.ThrowIfZero(members.Length, nameof(items));
        InteractionProfits.Add(InRange(profit));
        Array.ForEach(members, item => InteractionItems.Add(InteractionProfits.Count - 1, item));
        return this;
    }

    /// <summary>Gives an item a value under a heading, such as EMEA under Region. Answers have totals for each value.</summary>
    /// <exception cref="ArgumentException">The item is unknown, or has a value under that heading.</exception>
    public InstanceBuilder LabelItem(string item, string heading, string value) =>
        AddLabel(Find(isItem: true, item), new(heading, value));

    /// <summary>The same for an element.</summary>
    public InstanceBuilder LabelElement(string element, string heading, string value) =>
        AddLabel(Find(isItem: false, element), new(heading, value));

    /// <summary>Makes it a plan over these periods, in order. Add the budgets first.</summary>
    /// <param name="periods">Up to 1,000.</param>
    /// <param name="carryOver">Whether what a period leaves unused passes to the next.</param>
    /// <exception cref="ArgumentException">A period is repeated or faulty, or lacks a limit that another has.</exception>
    public InstanceBuilder SetPeriods(IEnumerable<Period> periods, bool carryOver = false)
    {
        Period[] all = [.. periods];
        if (FaultsOf(all).FirstOrDefault() is InputError fault)
            throw new ArgumentException(fault.ToString(), nameof(periods));
        Periods = new(all, carryOver);
        return this;
    }

    /// <summary>Sets the ids of the first and the last period that an item may have, if it is chosen.</summary>
    /// <exception cref="ArgumentException">The item or a period is unknown, or the periods are crossed.</exception>
    public InstanceBuilder TimeItem(string item, string? earliest = null, string? latest = null) =>
        Time(Find(isItem: true, item), earliest, latest);

    /// <summary>Sets the id of the first period in which an element may be bought.</summary>
    /// <exception cref="ArgumentException">The element or the period is unknown.</exception>
    public InstanceBuilder TimeElement(string element, string earliest) =>
        Time(Find(isItem: false, element), earliest, latest: null);

    /// <summary>Sets the pins that hold for every question, unless it lifts them.</summary>
    /// <exception cref="ArgumentException">An item or an element is unknown.</exception>
    public InstanceBuilder SetPins(Pins pins)
    {
        foreach (PinKind kind in PinKind.All)
            Find(kind.IsOfItems ? ItemIds : ElementIds, kind.IdsIn(pins), nameof(pins));
        Pins = PinKind.WithEach(Pins.None, kind => kind.Get(pins));
        return this;
    }

    /// <summary>Sets what to show beside an item's id.</summary>
    /// <exception cref="ArgumentException">The item is unknown.</exception>
    public InstanceBuilder NameItem(string item, string name)
    {
        ItemNames[Find(ItemIds, [item], nameof(item))[0]] = name;
        return this;
    }

    /// <summary>Sets what to show beside an element's id.</summary>
    /// <exception cref="ArgumentException">The element is unknown.</exception>
    public InstanceBuilder NameElement(string element, string name)
    {
        ElementNames[Find(ElementIds, [element], nameof(element))[0]] = name;
        return this;
    }

    /// <summary>Finishes the instance. Nothing can be added afterwards. With no capacity, the weight has no limit.</summary>
    public Instance Build(decimal? capacity = null, string? name = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(capacity ?? 0, 0, nameof(capacity));
        _built = true;
        ItemIds.ReleaseIndex();
        ElementIds.ReleaseIndex();
        Links links = new(ElementIds.Count, Adjacency.FromPairs(ItemIds.Count, Pairs))
        {
            Requires = Prerequisites.Count == 0 ? null : Adjacency.FromPairs(ElementIds.Count, Prerequisites),
            AnyOfs = AnyOfOwners.Count == 0 ? null : Adjacency.FromPairs(AnyOfOwners.Count, AnyOfMembers),
            AnyOfsOfItems = AnyOfOwners.Count == 0 ? null : Adjacency.FromPairs(ItemIds.Count, AnyOfOwners),
            ItemRequires = Requirements.Count == 0 ? null : Adjacency.FromPairs(ItemIds.Count, Requirements),
        };
        Instance instance = new(name, capacity, ItemIds, Profits.AsReadOnly(), ElementIds, Weights.AsReadOnly(), links)
        {
            Budgets = Budgets.Build(links),
            InteractionTable = new(
                [.. InteractionProfits],
                Adjacency.FromPairs(InteractionProfits.Count, InteractionItems)
            ),
            Labels = Labels.Build(links),
            RuleTable = Rules.Build(),
            Pins = Pins,
            PeriodTable = Periods,
            Timings = Timings,
            ItemNames = ItemNames.Count == 0 ? null : ItemNames,
            ElementNames = ElementNames.Count == 0 ? null : ElementNames,
        };
        Measures.CheckSize(instance, RuleTable.Empty, Periods.All.Count);
        return instance;
    }

    /// <summary>Each location is what follows the rule's own place: nothing, or a point and a field.</summary>
    internal IEnumerable<InputError> FaultsOf(Rule rule, bool hasItems, bool hasElements) =>
        rule.Budget is string budget && Budgets.Ids.IndexOf(budget) < 0
            ? [new(".budget", $"Expected the id of one of the budgets, found the unknown budget {Excerpt.Of(budget)}.")]
        : Periods.FaultOf(rule.Period) is string fault ? [new(".period", fault)]
        : rule.Check("", hasItems, hasElements);

    internal IEnumerable<InputError> FaultsOf(Period[] periods) =>
        Period
            .Check(periods, budget => Budgets.Ids.IndexOf(budget) >= 0)
            .Concat(
                Period
                    .Gaps(periods)
                    .Select(gap => new InputError(
                        $"periods[{Array.IndexOf(periods, gap.Lacking)}].{gap.Field}",
                        gap.Message
                    ))
            );

    internal int AddAnyOf(int item)
    {
        AnyOfOwners.Add(item, AnyOfOwners.Count);
        return AnyOfOwners.Count - 1;
    }

    private static int[] Find(IdList known, IEnumerable<string> ids, string parameter) =>
        [
            .. ids.Select(id =>
                known.IndexOf(id) is >= 0 and int index
                    ? index
                    : throw new ArgumentException($"Add '{id}' before anything names it.", parameter)
            ),
        ];

    private static decimal InRange(decimal value)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, -Instance.MaxValue);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, Instance.MaxValue);
        return value;
    }

    private Member Find(bool isItem, string id) =>
        new(isItem, Find(isItem ? ItemIds : ElementIds, [id], nameof(id))[0]);

    private InstanceBuilder Time(Member member, string? earliest, string? latest)
    {
        Timings[member] = Periods.TimingOf(earliest, latest, (field, fault) =>
            throw new ArgumentException(fault, field)
        );
        return this;
    }

    private InstanceBuilder AddLabel(Member member, Label label) =>
        Labels.Add(member, label) is string fault ? throw new ArgumentException(fault, nameof(label)) : this;

    private int Add(IdList ids, List<decimal> values, string id, decimal value)
    {
        if (_built)
            throw new InvalidOperationException("This builder has built its instance. Start a new one.");
        ArgumentException.ThrowIfNullOrEmpty(id);
        InRange(value);
        if (ids.IndexOf(id) >= 0)
            throw new ArgumentException($"The id '{id}' is already taken.", nameof(id));

        int index = ids.AddNew(Encoding.UTF8.GetBytes(id));
        values.Add(value);
        return index;
    }
}
