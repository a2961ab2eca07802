using System.Numerics;
using Sukp.Solver.Model.Compiling;
using Sukp.Solver.Model.Conditions;

namespace Sukp.Solver.Model;

/// <summary>A question put to one instance: in indices, joined with the instance's own conditions, and compiled.</summary>
internal sealed record PosedQuestion
{
    private PosedQuestion(Instance instance, Question asked, IdLookup ids)
    {
        (Instance, Asked, MinProfit) = (instance, asked, asked.MinProfit);
        Capacity = asked.Capacity ?? instance.Capacity;
        if (!instance.HasWeights && (asked.Capacity is not null || asked.Objective == Objective.LeastWeight))
            ids.Report(asked.Capacity is null ? "objective" : "capacity", Instance.NoWeights);
        ids.Check(asked.Lift);
        Dictionary<PinKind, (int[] Standing, int[] Added)> pins = PinKind.All.ToDictionary(
            kind => kind,
            kind => PinsOf(kind, ids)
        );
        int[] All(PinKind kind) => [.. pins[kind].Added, .. pins[kind].Standing];
        (RequiredItems, ExcludedItems) = (All(PinKind.RequiredItem), All(PinKind.ExcludedItem));
        int[] served = asked.ServeAll
            ? [.. Enumerable.Range(0, instance.ItemCount).Except([.. RequiredItems, .. ExcludedItems])]
            : [];
        (RequiredItems, RequiredElements) = ([.. RequiredItems, .. served], All(PinKind.RequiredElement));
        ElementPins = ElementPins.Of(instance, All(PinKind.OwnedElement), All(PinKind.ExcludedElement));
        BudgetBounds = LimitsOf(ids);
        AppliedRules = [.. Enumerable.Range(0, instance.RuleTable.Count).Where(NotIn(asked.Lift?.Rules))];
        Calendar = new(instance, asked, ids);
        AddedRules = ids.Rules(asked.Rules, Calendar.Periods);
        ids.ThrowIfAnyIsUnknown();

        Measures.CheckSize(instance, AddedRules, Calendar.Count);
        Measures = new(instance, ElementPins, Calendar);
        Conditions =
        [
            .. Limits(),
            .. PeriodLimits.Of(instance, Measures, Calendar),
            .. Pinned(pins, served),
            .. Timings.Of(instance, Calendar, ElementPins),
            .. RuleSet.Of(instance, Measures, AddedRules, [.. Enumerable.Range(0, AddedRules.Count)]),
            .. RuleSet.Of(instance, Measures, instance.RuleTable, AppliedRules),
        ];
        Program = new(Measures, Conditions.Append(Losses.Of(instance, Calendar)).SelectMany(set => set.Origins));
    }

    public Instance Instance { get; }

    public Question Asked { get; }

    public decimal? MinProfit { get; private init; }

    public decimal? Capacity { get; private init; }

    /// <summary>One for each of the instance's budgets.</summary>
    public Bounds[] BudgetBounds { get; }

    /// <summary>Those of the instance's rules that are not lifted.</summary>
    public int[] AppliedRules { get; }

    public RuleTable AddedRules { get; }

    /// <summary>Under serveAll, all that are not excluded.</summary>
    public int[] RequiredItems { get; }

    public int[] ExcludedItems { get; }

    public int[] RequiredElements { get; }

    public ElementPins ElementPins { get; }

    public Calendar Calendar { get; }

    public Measures Measures { get; }

    public ConditionSet[] Conditions { get; }

    public Program Program { get; private init; }

    public Features Features => Instance.Features | Asked.Features;

    public Objective Objective => Asked.Objective;

    public bool HasPeriods => Calendar.Periods.All.Count > 0;

    public FixedPoint ProfitUnit => Program.Profit.Unit;

    public bool RequiresNothing => RequiredItems is [] && RequiredElements is [];

    /// <summary>Then only the elements are left to choose.</summary>
    public bool PinsEveryItem => RequiredItems.Length + ExcludedItems.Length >= Instance.ItemCount;

    /// <summary>About the entries of all its rows.</summary>
    public long Size =>
        (Calendar.Count * Measures.SizeOf(Instance))
        + new[] { Instance.RuleTable, AddedRules }.Sum(rules => (long)rules.Items.PairCount + rules.Elements.PairCount);

    /// <summary>Without a capacity, the weight of everything.</summary>
    public BigInteger CapacityUnits =>
        Capacity is decimal most ? Program.Weight.Unit.ToUnits(most) : Program.Weight.Highest;

    public BigInteger? MinProfitUnits => MinProfit is decimal least ? Program.Profit.Unit.ToUnitsUp(least) : null;

    /// <summary>Less than any choice earns. As a bound, it says that there is none.</summary>
    public BigInteger NoProfit => Program.Profit.Lowest - 1;

    /// <summary>It may still contradict itself: see <see cref="Contradictions"/>.</summary>
    /// <exception cref="InvalidInputException">A value is out of range, or an id is unknown.</exception>
    public static PosedQuestion Of(Instance instance, Question question, IdLookup? ids = null)
    {
        InvalidInputException.ThrowIfAny(question.Check());
        return new(instance, question, ids ?? new(instance));
    }

    /// <summary>With only these rows, for a search that reads nothing but the program.</summary>
    public PosedQuestion With(IReadOnlyList<Origin> rows) =>
        this with
        {
            Program = Program.With(rows),
            Capacity = rows.Any(row => row.Kind == ConditionKind.Capacity) ? Capacity : null,
            MinProfit = rows.Any(row => row.Kind == ConditionKind.MinProfit) ? MinProfit : null,
        };

    /// <summary>For two questions to one instance: whether they have the same answers, however they were put.</summary>
    public bool AsksTheSameAs(PosedQuestion other) =>
        (Objective, Program.Profit, Program.Weight) == (other.Objective, other.Program.Profit, other.Program.Weight)
        && Program
            .Origins.Select(origin => origin.Row)
            .ToHashSet()
            .SetEquals(other.Program.Origins.Select(origin => origin.Row));

    /// <summary>The instance's conditions that it takes away.</summary>
    public IEnumerable<ConditionSet> Lifted()
    {
        if (Asked.Lift is not Lift lift)
            yield break;
        foreach (PinKind kind in PinKind.All)
            yield return new PinnedIds(
                Instance,
                Calendar,
                kind,
                IdLookup.Remaining(kind.IdsOf(Instance), kind.IdsIn(lift).Distinct())
            );
        IEnumerable<int> budgets = (lift.Budgets ?? []).Distinct().Select(Instance.IndexOfBudget);
        foreach (
            ConditionSet set in RuleSet
                .Of(Instance, Measures, Instance.RuleTable, [.. (lift.Rules ?? []).Distinct()])
                .Concat(BudgetLimits.Of(Instance, Measures, budgets.Select(at => (at, Instance.Budgets[at].Limits))))
        )
            yield return set;
        foreach (
            PeriodLimits limits in PeriodLimits
                .Of(Instance, Measures, new(Instance, new(), new(Instance)))
                .Where(limits => lift.Budgets?.Contains(limits.Budget) == true)
        )
            yield return limits;
    }

    private static Func<T, bool> NotIn<T>(IEnumerable<T>? lifted)
    {
        HashSet<T> set = [.. lifted ?? []];
        return value => !set.Contains(value);
    }

    private (int[] Standing, int[] Added) PinsOf(PinKind kind, IdLookup ids)
    {
        int[] standing = IdLookup.Remaining(
            kind.IdsOf(Instance),
            kind.IdsIn(Instance.Pins).Except(kind.IdsIn(Asked.Lift))
        );
        int[] added = kind.IsOfItems
            ? ids.Items(kind.Get(Asked), kind.Field)
            : ids.Elements(kind.Get(Asked), kind.Field);
        return (standing, standing is [] ? added : [.. added.Except(standing)]);
    }

    private Bounds[] LimitsOf(IdLookup ids)
    {
        Func<string, bool> applies = NotIn(Asked.Lift?.Budgets);
        Bounds[] limits = [.. Instance.Budgets.Select(budget => applies(budget.Id) ? budget.Limits : default)];
        (string Field, int Budget)[] changed =
        [
            .. Change("budgets", Asked.Budgets, (own, limit) => own with { Capacity = limit }),
            .. Change("minimums", Asked.Minimums, (own, limit) => own with { Minimum = limit }),
        ];
        foreach (
            (string field, int budget) in changed
                .DistinctBy(one => one.Budget)
                .Where(one => limits[one.Budget].Fault is not null)
        )
            ids.Report(field, limits[budget].Fault!);
        return limits;

        IEnumerable<(string, int)> Change(
            string field,
            IReadOnlyDictionary<string, decimal>? given,
            Func<Bounds, decimal, Bounds> with
        )
        {
            foreach ((string id, decimal limit) in given?.AsEnumerable() ?? [])
            {
                if (ids.Budget(id, $"{field}.{id}") is not (>= 0 and int budget))
                    continue;
                limits[budget] = with(limits[budget], limit);
                yield return ($"{field}.{id}", budget);
            }
        }
    }

    private IEnumerable<ConditionSet> Limits()
    {
        if (MinProfit is decimal least)
            yield return new ProfitTarget(Measures.Profit, least);
        if (Capacity is decimal capacity)
            yield return new CapacityLimit(Measures.Weight, capacity) { FromInstance = capacity == Instance.Capacity };
        if (Asked.MaxNewWeight is decimal most)
            yield return NewWeightLimit.Of(
                Measures.Weight,
                IdLookup.Remaining(Instance.ElementIds, Asked.EarlierElements),
                most
            );
        foreach (ConditionSet set in BudgetLimits.Of(Instance, Measures, BudgetBounds.Index()))
            yield return set;
    }

    private IEnumerable<ConditionSet> Pinned(Dictionary<PinKind, (int[] Standing, int[] Added)> pins, int[] served)
    {
        if (Asked.ServeAll)
            yield return new ServeAll(Instance, served);
        foreach ((PinKind kind, (int[] standing, int[] added)) in pins)
        {
            if (added is not [])
                yield return new PinnedIds(Instance, Calendar, kind, added);
            if (standing is not [])
                yield return new PinnedIds(Instance, Calendar, kind, standing) { FromInstance = true };
        }
    }
}
