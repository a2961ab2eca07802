using System.Numerics;
using Sukp.Solver.Model.Valuing;

namespace Sukp.Solver.Model;

/// <summary>A choice of items and the elements for them, valued from the instance in its own exact numbers.</summary>
public sealed class Solution
{
    private readonly int[] _items;
    private readonly int[] _elements;

    private bool? _feasible;
    private int[]? _periods;

    /// <summary>The held elements include the owned, and must serve the chosen items. It keeps both arrays. The periods are the elements' and then the items'.</summary>
    internal Solution(PosedQuestion question, bool[] chosen, bool[] held, int[]? periods = null)
    {
        (Question, Chosen, Held) = (question, chosen, held);
        Values =
            question.Calendar.Count == 1
                ? question.Measures.ValuesOf(held, chosen)
                : question.Measures.ValuesOf(periods ?? Placing.Of(question, chosen, held, given: null));
        _items = Marks.IndicesOf(Chosen);
        _elements = question.ElementPins.OwnedAsGiven is []
            ? Marks.IndicesOf(Held)
            : Array.FindAll(Marks.IndicesOf(Held), IsBought);
        (ProfitUnits, WeightUnits) = (question.Program.Profit.ValueAt(Values), question.Program.Weight.ValueAt(Values));
        Profit = question.ProfitUnit.ToDecimal(ProfitUnits);
        Weight = Instance.WeightUnit.ToDecimal(WeightUnits, roundUp: true);
    }

    /// <summary>The instance that the indices refer to.</summary>
    public Instance Instance => Question.Instance;

    /// <summary>The indices of the chosen items, ascending.</summary>
    public IReadOnlyList<int> Items => _items;

    /// <summary>
    /// The indices of the elements to acquire for them, ascending: with prerequisites, and without those that are
    /// owned.
    /// </summary>
    public IReadOnlyList<int> Elements => _elements;

    /// <summary>The ids of the chosen items.</summary>
    public IEnumerable<string> ItemIds => Items.Select(item => Instance.ItemIds[item]);

    /// <summary>The ids of the elements to acquire.</summary>
    public IEnumerable<string> ElementIds => Elements.Select(element => Instance.ElementIds[element]);

    /// <summary>The paper's equation 1, with the interactions. Past a decimal's 28 digits it is rounded down.</summary>
    public decimal Profit { get; }

    /// <summary>The paper's equation 2: each element counts once. Past 28 digits it is rounded up.</summary>
    public decimal Weight { get; }

    /// <summary>Whether it keeps the capacity and every budget, rule and pin, with no tolerance.</summary>
    public bool Feasible => _feasible ??= !Question.Program.BrokenBy(Values).Any();

    /// <summary>Each of those that it breaks.</summary>
    public IEnumerable<Condition> Broken =>
        Question
            .Program.BrokenBy(Values)
            .Select(origin => origin.Describe() with { Found = origin.Set.FoundIn(origin.Index, Values) });

    /// <summary>What it uses of each of the instance's budgets.</summary>
    public IReadOnlyList<BudgetUse> Budgets =>
        [
            .. Instance.Budgets.Select(
                (budget, at) =>
                    new BudgetUse(
                        budget.Id,
                        Question.Measures.Uses[at].TotalAt(Values),
                        Question.BudgetBounds[at].Capacity,
                        Question.BudgetBounds[at].Minimum
                    )
            ),
        ];

    /// <summary>What it has of each of the instance's labels.</summary>
    public IReadOnlyList<LabelTotal> Totals => LabelTotal.AllOf(this);

    /// <summary>When each item and element comes. Null where there are no periods.</summary>
    public Schedule? Schedule => Question.HasPeriods ? Schedule.Of(this) : null;

    /// <summary>What falls in each period.</summary>
    public IReadOnlyList<PeriodTotal> Periods => PeriodTotal.AllOf(this);

    /// <summary>By id, the items that are larger than any period, each with a sentence that says so.</summary>
    public IReadOnlyDictionary<string, string> FitNoPeriod =>
        new PeriodFit(Question)
            .TooLarge.OrderBy(item => item.Key)
            .ToDictionary(item => Instance.ItemIds[item.Key], item => item.Value);

    internal PosedQuestion Question { get; }

    /// <summary>For each variable of the question's program. It must not be changed.</summary>
    internal bool[] Values { get; }

    /// <summary>For each item of the instance. It must not be changed.</summary>
    internal bool[] Chosen { get; }

    /// <summary>For each element of the instance, whether it is bought or owned. It must not be changed.</summary>
    internal bool[] Held { get; }

    /// <summary>The part of the profit that no item earns by itself.</summary>
    internal decimal InteractionProfit =>
        Question.ProfitUnit.ToDecimal(
            Question
                .Program.Profit.Where(variable => variable % Question.Calendar.Stride >= Instance.Links.VariableCount)
                .ValueAt(Values)
        );

    internal BigInteger ProfitUnits { get; }

    internal BigInteger WeightUnits { get; }

    /// <summary>
    /// Values any choice of item indices, against the instance's capacity or another. Repeats count once.
    /// Of alternatives it takes, group by group, the one that adds the least.
    /// </summary>
    public static Solution Of(Instance instance, IEnumerable<int> items, decimal? capacity = null) =>
        Of(PosedQuestion.Of(instance, new Question { Capacity = capacity }), items);

    /// <summary>Values a choice of element indices: with their prerequisites, and every item that they serve.</summary>
    public static Solution OfElements(Instance instance, IEnumerable<int> elements, decimal? capacity = null) =>
        OfElements(PosedQuestion.Of(instance, new Question { Capacity = capacity }), [.. elements], items: null);

    /// <summary>
    /// For every item of the instance, the weight that hangs on it alone:
    /// what dropping a chosen item would free, and what adding any other would cost, with the items that it requires.
    /// Nothing is freed that another chosen item requires, or that a pin does.
    /// </summary>
    public IReadOnlyList<decimal> MarginalWeights() => Valuing.MarginalWeights.Of(this);

    /// <summary>
    /// The items, with those that they require and with the required elements. Of alternatives it takes the preferred
    /// elements, where those will do.
    /// </summary>
    internal static Solution Of(PosedQuestion question, IEnumerable<int> items, IEnumerable<int>? preferred = null)
    {
        HeldElements held = new(question.Instance, question.ElementPins)
        {
            Preferred = preferred is null ? null : Marks.Of(preferred, question.Instance.ElementCount),
        };
        held.Add(question.RequiredElements);
        return Serving(question, items, held);
    }

    /// <summary>
    /// All these elements, and whatever more the items need. With no items given, all that are served and
    /// lose nothing, with the items that they require.
    /// </summary>
    internal static Solution OfElements(PosedQuestion question, int[] elements, IEnumerable<int>? items)
    {
        HeldElements held = new(question.Instance, question.ElementPins);
        held.Add([.. elements, .. question.RequiredElements]);
        return Serving(
            question,
            items
                ?? Marks
                    .IndicesOf(question.Instance.Links.ServedItems(held.Has, question.ExcludedItems))
                    .Where(item => question.Instance.Profits[item] >= 0),
            held
        );
    }

    /// <summary>The choice that values of the question's program make.</summary>
    internal static Solution Of(PosedQuestion question, bool[] values) =>
        new(
            question,
            values.AsSpan(question.Instance.ElementCount, question.Instance.ItemCount).ToArray(),
            values[..question.Instance.ElementCount],
            question.Calendar.Count == 1 ? null : question.Calendar.PeriodsIn(values)
        );

    /// <summary>No items, and the elements that every answer buys whichever alternatives it takes.</summary>
    internal static Solution Unavoidable(PosedQuestion question)
    {
        HeldElements held = new(question.Instance, question.ElementPins);
        held.Add(question.RequiredElements);
        foreach (int item in Closures.OfItems(question.Instance).Of(question.RequiredItems))
            held.Add(question.Instance.ElementsOf(item));
        return new Solution(question, new bool[question.Instance.ItemCount], held.Has);
    }

    /// <summary>The same choice with these periods, as far as what it needs allows.</summary>
    internal Solution With(Schedule? schedule) =>
        schedule is null || Question.Calendar.Count == 1
            ? this
            : new(Question, Chosen, Held, Placing.Of(Question, Chosen, Held, schedule));

    /// <summary>The count of the periods, if it is not in the answer.</summary>
    internal int PeriodOf(Member member) =>
        (_periods ??= Question.Calendar.PeriodsIn(Values))[Instance.Links.VariableOf(member)];

    internal bool IsBought(int element) => Held[element] && !Question.ElementPins.Owned[element];

    /// <summary>The chosen items that use each element, of which it lists the first few.</summary>
    internal ElementUsers Users(int listed) => new(this, listed);

    internal bool[] PossibleItems() => PossibleItems(Question);

    /// <summary>For each item, whether the exclusions leave any way to have it and all that it requires.</summary>
    internal static bool[] PossibleItems(PosedQuestion question)
    {
        bool[] allowed = new bool[question.Instance.ItemCount];
        for (int item = 0; item < allowed.Length; item++)
            allowed[item] = question.ElementPins.Allows(question.Instance, item);
        return question.Instance.Links.KeepPossible(allowed, question.ExcludedItems);
    }

    private static Solution Serving(PosedQuestion question, IEnumerable<int> items, HeldElements held)
    {
        Instance instance = question.Instance;
        bool[] chosen = instance.Links.ItemRequires is null
            ? Marks.Of(items, instance.ItemCount)
            : Closures.OfItems(instance).Mark([.. items]);
        held.Serve(Marks.IndicesOf(chosen));
        return new Solution(question, chosen, held.Has);
    }
}
