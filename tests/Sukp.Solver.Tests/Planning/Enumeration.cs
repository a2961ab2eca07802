using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Planning;

/// <summary>The period of each element and then of each item, with what that earns and weighs.</summary>
public sealed record Plan(int[] Periods, decimal Profit, decimal Weight);

/// <summary>Every plan of a backlog under a question, by the manual's words. Of the product it has only the data types.</summary>
public sealed class Enumeration
{
    private readonly Backlog _backlog;
    private readonly Question _question;
    private readonly Entry[] _entries;
    private readonly Period[] _periods;
    private readonly Dictionary<string, int> _places;
    private readonly (int Entry, int[] AnyOf)[] _needs;
    private readonly HashSet<int> _owned;
    private readonly Dictionary<string, Func<int[], bool>> _conditions = [];

    public Enumeration(Backlog backlog, Question question)
    {
        (_backlog, _question, _entries) = (backlog, question, [.. backlog.Elements, .. backlog.Items]);
        _places = _entries.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        _periods =
        [
            .. backlog.Periods?.Select(own => question.Periods?.FirstOrDefault(other => other.Id == own.Id) ?? own)
                ?? question.Periods
                ?? [new() { Id = "" }],
        ];
        _needs =
        [
            .. from entry in _entries
            from anyOf in entry
                .Requires.Concat(entry.Elements ?? [])
                .Select(id => new[] { id })
                .Concat(entry.AnyOf ?? [])
            select (_places[entry.Id], Array.ConvertAll(anyOf, PlaceOf)),
        ];
        _owned = [.. Pinned(pins => pins.OwnedElements).Select(PlaceOf)];
        foreach (var _ in backlog.Elements)
            _owned.UnionWith([.. _needs.Where(need => _owned.Contains(need.Entry)).Select(need => need.AnyOf[0])]);

        AddLimits();
        AddPinsAndWindows();
        foreach (var (index, rule) in backlog.Rules.Concat(question.Rules ?? []).Index())
        {
            if (question.Lift?.Rules?.Contains(index) != true)
                AddRule(index, rule);
        }

        Plans = [.. Meeting(_conditions.Keys)];
    }

    public Plan[] Plans { get; }

    public int Never => _periods.Length;

    public int PlaceOf(string id) => _places[id];

    public IEnumerable<string> ItemsOf(Plan plan) =>
        _backlog.Items.Select(item => item.Id).Where(id => plan.Periods[PlaceOf(id)] < Never);

    /// <summary>Null where it breaks something.</summary>
    public Plan? Find(int[] periods) => Array.Find(Plans, plan => plan.Periods.SequenceEqual(periods));

    public Plan? Find(Solution answer)
    {
        var (schedule, periods) = (
            answer.Schedule,
            _entries.Select((_, at) => _owned.Contains(at) ? 0 : Never).ToArray()
        );
        foreach (var id in answer.ItemIds)
            periods[PlaceOf(id)] = IndexOf(schedule?.ItemPeriods[id]) ?? 0;
        foreach (var id in answer.ElementIds)
            periods[PlaceOf(id)] = IndexOf(schedule?.ElementPeriods[id]) ?? 0;
        return Find(periods);
    }

    public Choice ChoiceOf(Plan plan)
    {
        Dictionary<string, string> PeriodsOf(Entry[] entries) =>
            entries
                .Where(entry => plan.Periods[PlaceOf(entry.Id)] < Never && !_owned.Contains(PlaceOf(entry.Id)))
                .ToDictionary(entry => entry.Id, entry => _periods[plan.Periods[PlaceOf(entry.Id)]].Id);
        var (items, elements) = (PeriodsOf(_backlog.Items), PeriodsOf(_backlog.Elements));
        return new(items.Keys, elements.Keys) { Schedule = _periods[0].Id == "" ? null : new(items, elements) };
    }

    /// <summary>The plans that meet only these of the conditions.</summary>
    public IEnumerable<Plan> Meeting(IEnumerable<Condition> conflict) =>
        Meeting(
                conflict
                    .Where(part => part.Kind is not (ConditionKind.OwnedElement or ConditionKind.MinProfit))
                    .Select(part =>
                        part.Rule is Rule rule
                            ? KeyOf(part.RuleIndex!.Value, rule)
                            : KeyOf(part.Kind, part.Id, part.Period)
                    )
            )
            .Where(plan => !conflict.Any(part => part.Kind == ConditionKind.MinProfit && plan.Profit < part.Limit));

    private static string KeyOf(ConditionKind kind, string? id = null, string? period = null) =>
        $"{kind} {id} {period}";

    private static string KeyOf(int index, Rule rule) =>
        $"{index} {rule.AtLeast} {rule.AtMost} {rule.AtLeastPercent} {rule.AtMostPercent}";

    private static decimal Sum(decimal[] amounts, int[] periods, int first, int last)
    {
        var sum = 0m;
        for (var at = 0; at < amounts.Length; at++)
            sum += periods[at] >= first && periods[at] <= last ? amounts[at] : 0;
        return sum;
    }

    private IEnumerable<Plan> Meeting(IEnumerable<string> keys)
    {
        var (conditions, weights) = (keys.Select(key => _conditions[key]).ToArray(), Amounts(Measure.Weight));
        (int[] Items, decimal Profit)[] earners =
        [
            .. _backlog.Items.Select(item => (new[] { PlaceOf(item.Id) }, item.Profit!.Value)),
            .. _backlog.Interactions.Select(both => (both.Items.Select(PlaceOf).ToArray(), both.Profit)),
        ];
        decimal[] factors = [.. _periods.Select(period => period.Factor ?? 1), 0];
        IEnumerable<int[]> placings =
        [
            [],
        ];
        foreach (var at in Enumerable.Range(0, _entries.Length))
        {
            var needs = Array.FindAll(_needs, need => Math.Max(need.Entry, need.AnyOf.Max()) == at);
            placings =
                from before in placings
                from period in Enumerable.Range(0, _owned.Contains(at) ? 1 : Never + 1)
                let periods = (int[])[.. before, period]
                where needs.All(need => need.AnyOf.Any(other => periods[other] <= periods[need.Entry]))
                select periods;
        }

        return placings
            .Where(periods => conditions.All(holds => holds(periods)))
            .Select(periods => new Plan(
                periods,
                earners.Sum(earner => earner.Profit * factors[earner.Items.Max(item => periods[item])]),
                Sum(weights, periods, 0, Never - 1)
            ));
    }

    private int? IndexOf(string? period) => period is null ? null : Array.FindIndex(_periods, one => one.Id == period);

    private IEnumerable<string> Pinned(Func<Pins, IEnumerable<string>?> kind) =>
        (kind(_backlog.Pins) ?? []).Except(kind(_question.Lift ?? new()) ?? []).Union(kind(_question) ?? []);

    private decimal[] Amounts(Measure? measure, string? budget = null) =>
        [
            .. _entries.Select(
                (entry, at) =>
                    measure switch
                    {
                        null => 1,
                        _ when _owned.Contains(at) => 0,
                        Measure.Weight => entry.Weight ?? 0,
                        Measure.Profit => entry.Profit ?? 0,
                        _ => entry.Uses.GetValueOrDefault(budget!),
                    }
            ),
        ];

    private void AddLimits()
    {
        void Limit(string key, decimal[] amounts, decimal? least, decimal? most, int first, int last)
        {
            if ((least ?? most) is not null)
                _conditions[key] = periods =>
                    Sum(amounts, periods, first, last) is var sum && !(sum < least || sum > most);
        }

        Limit(
            KeyOf(ConditionKind.Capacity),
            Amounts(Measure.Weight),
            null,
            _question.Capacity ?? _backlog.Capacity,
            0,
            Never - 1
        );
        foreach (var (id, capacity, minimum) in _backlog.Budgets)
        {
            decimal? Given(IReadOnlyDictionary<string, decimal>? limits, decimal? own) =>
                limits?.ContainsKey(id) == true ? limits[id]
                : _question.Lift?.Budgets?.Contains(id) == true ? null
                : own;
            var uses = Amounts(Measure.Budget, id);
            Limit(KeyOf(ConditionKind.Budget, id), uses, null, Given(_question.Budgets, capacity), 0, Never - 1);
            Limit(KeyOf(ConditionKind.Minimum, id), uses, Given(_question.Minimums, minimum), null, 0, Never - 1);
        }

        foreach (var (last, period) in _periods.Index())
        {
            var first = (_question.CarryOver ?? _backlog.CarryOver) == true ? 0 : last;
            var span = _periods[first..(last + 1)];
            if (period.Capacity is not null)
                Limit(
                    KeyOf(ConditionKind.PeriodCapacity, null, period.Id),
                    Amounts(Measure.Weight),
                    null,
                    span.Sum(one => one.Capacity),
                    first,
                    last
                );
            foreach (
                var id in (period.Budgets?.Keys ?? []).Where(id =>
                    _question.Periods is not null || _question.Lift?.Budgets?.Contains(id) != true
                )
            )
                Limit(
                    KeyOf(ConditionKind.PeriodBudget, id, period.Id),
                    Amounts(Measure.Budget, id),
                    null,
                    span.Sum(one => one.Budgets![id]),
                    first,
                    last
                );
        }
    }

    private void AddPinsAndWindows()
    {
        void Pin(ConditionKind kind, Func<Pins, IEnumerable<string>?> ids, bool isIn)
        {
            foreach (var id in Pinned(ids))
                _conditions[KeyOf(kind, id)] = periods => periods[PlaceOf(id)] < Never == isIn;
        }

        Pin(ConditionKind.RequiredItem, pins => pins.RequiredItems, isIn: true);
        Pin(ConditionKind.ExcludedItem, pins => pins.ExcludedItems, isIn: false);
        Pin(ConditionKind.RequiredElement, pins => pins.RequiredElements, isIn: true);
        Pin(ConditionKind.ExcludedElement, pins => pins.ExcludedElements, isIn: false);
        foreach (var (at, entry) in _entries.Index().Where(entry => !_owned.Contains(entry.Index)))
        {
            var window = _question.Windows?.FirstOrDefault(window => window.Item == entry.Id);
            var (earliest, latest) = window is null ? (entry.Earliest, entry.Latest) : (window.Earliest, window.Latest);
            if (IndexOf(earliest) is int first)
                _conditions[KeyOf(ConditionKind.Earliest, entry.Id, earliest)] = periods => periods[at] >= first;
            if (IndexOf(latest) is int last)
                _conditions[KeyOf(ConditionKind.Latest, entry.Id, latest)] = periods =>
                    periods[at] <= last || periods[at] == Never;
        }
    }

    private void AddRule(int index, Rule rule)
    {
        var amounts = Amounts(rule.Measure, rule.Budget);
        decimal[] Only(Func<Entry, bool> counts) =>
            [.. amounts.Zip(_entries, (amount, entry) => counts(entry) ? amount : 0)];
        var part = Only(entry => (rule.Items ?? []).Concat(rule.Elements ?? []).Contains(entry.Id));
        var whole = Only(entry =>
            rule.Measure is not null || (entry.Profit is null ? rule.Elements : rule.Items) is not null
        );
        var (first, last) = (IndexOf(rule.Period) ?? 0, IndexOf(rule.Period) ?? Never - 1);
        decimal Excess(int[] periods, decimal percent) =>
            (100 * Sum(part, periods, first, last)) - (percent * Sum(whole, periods, first, last));

        _conditions[KeyOf(index, new() { AtLeast = rule.AtLeast, AtMost = rule.AtMost })] = periods =>
            Sum(part, periods, first, last) is var sum && !(sum < rule.AtLeast || sum > rule.AtMost);
        if (rule.AtLeastPercent is decimal least)
            _conditions[KeyOf(index, new() { AtLeastPercent = least })] = periods => Excess(periods, least) >= 0;
        if (rule.AtMostPercent is decimal most)
            _conditions[KeyOf(index, new() { AtMostPercent = most })] = periods => Excess(periods, most) <= 0;
    }
}
