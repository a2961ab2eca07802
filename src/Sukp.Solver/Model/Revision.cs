using System.Text.Json;

namespace Sukp.Solver.Model;

/// <summary>Carries a question from one instance to its revision, and says what had to give.</summary>
internal sealed class Revision(Instance? earlier, Instance revised)
{
    private readonly List<string> _warnings = [];

    public IReadOnlyList<string> Warnings => _warnings;

    public Question Carry(Question question)
    {
        Question carried = PinKind.WithEach(question, kind =>
            Remaining(kind.Field, kind.Get(question), Has(kind.IdsOf(revised)))
        );
        IEnumerable<Rule> rules = question.Rules ?? [];

        // Where neither instance has periods, the question's own are the plan's.
        PeriodTable periods =
            revised.Periods.Count == 0 && earlier?.Periods.Count is null or 0
                ? new(question.Periods ?? [], CarryOver: false)
                : revised.PeriodTable;
        bool HasPeriod(string? id) => periods.FaultOf(id) is null;
        Remaining("rules' items", rules.SelectMany(rule => rule.Items ?? []), Has(revised.ItemIds));
        Remaining("rules' elements", rules.SelectMany(rule => rule.Elements ?? []), Has(revised.ElementIds));
        WarnIfOverruled("capacity", question.Capacity, instance => instance.Capacity);
        Remaining(
            "rules, with the rules that measure them",
            rules.Select(rule => rule.Budget).OfType<string>(),
            HasBudget
        );
        Remaining(
            "periods, with their rules and windows",
            (question.Periods ?? [])
                .Select(period => period.Id)
                .Concat(rules.Select(rule => rule.Period))
                .Concat((question.Windows ?? []).SelectMany(window => (string?[])[window.Earliest, window.Latest]))
                .OfType<string>(),
            HasPeriod
        );
        Remaining("windows", question.Windows?.Select(window => window.Item), Has(revised.ItemIds));
        Remaining("periods' budgets", question.Periods?.SelectMany(period => period.Budgets?.Keys ?? []), HasBudget);
        return carried with
        {
            Periods = question
                .Periods?.Where(period => HasPeriod(period.Id))
                .Select(period =>
                    period with
                    {
                        Budgets = period.Budgets?.Where(limit => HasBudget(limit.Key)).ToDictionary(),
                    }
                )
                .ToArray(),
            Windows = question
                .Windows?.Where(window =>
                    Has(revised.ItemIds)(window.Item) && HasPeriod(window.Earliest) && HasPeriod(window.Latest)
                )
                .ToArray(),
            Budgets = Carry("budgets", question.Budgets, budget => budget.Capacity),
            Minimums = Carry("minimums", question.Minimums, budget => budget.Minimum),
            Rules = question
                .Rules?.Where(rule => (rule.Budget is null || HasBudget(rule.Budget)) && HasPeriod(rule.Period))
                .Select(Carry)
                .ToArray(),
            Lift = question.Lift is Lift lift ? Carry(lift) : null,
            EarlierElements = question.EarlierElements?.Where(Has(revised.ElementIds)).ToArray(),
        };
    }

    private static Func<string, bool> Has(IdList known) => id => id is not null && known.IndexOf(id) >= 0;

    /// <summary>A named rule stays itself when its members change.</summary>
    private static string KeyOf(Rule rule) =>
        rule.Name
        ?? JsonSerializer.Serialize(rule with { Items = Sorted(rule.Items), Elements = Sorted(rule.Elements) });

    private static string[] Sorted(IEnumerable<string>? ids) => [.. (ids ?? []).Order(StringComparer.Ordinal)];

    private bool HasBudget(string id) => revised.IndexOfBudget(id) >= 0;

    private Dictionary<string, decimal>? Carry(
        string field,
        IReadOnlyDictionary<string, decimal>? limits,
        Func<Budget, decimal?> own
    )
    {
        Dictionary<string, decimal>? kept = Remaining(field, limits?.Keys, HasBudget)
            ?.ToDictionary(id => id, id => limits![id]);
        foreach ((string id, decimal limit) in kept ?? [])
            WarnIfOverruled(Excerpt.Of(id), limit, instance =>
                instance.IndexOfBudget(id) is >= 0 and int at ? own(instance.Budgets[at]) : null
            );
        return kept;
    }

    /// <summary>For a limit that the revision changed in vain.</summary>
    private void WarnIfOverruled(string what, decimal? kept, Func<Instance, decimal?> own)
    {
        if (
            kept is not null
            && earlier is not null
            && own(revised) is decimal now
            && now != own(earlier)
            && now != kept
        )
            _warnings.Add(
                $"The earlier run's {(what == "capacity" ? $"capacity of {kept}" : $"{kept} for {what}")} was kept, though the instance now has {now}."
            );
    }

    private Rule Carry(Rule rule) =>
        rule with
        {
            Items = rule.Items?.Where(Has(revised.ItemIds)).ToArray(),
            Elements = rule.Elements?.Where(Has(revised.ElementIds)).ToArray(),
        };

    /// <summary>What the revision no longer has needs no lifting.</summary>
    private Lift Carry(Lift lift) =>
        PinKind.WithEach(lift, kind => kind.Get(lift)?.Intersect(kind.IdsIn(revised.Pins))) with
        {
            Budgets = lift.Budgets?.Where(HasBudget).ToArray(),
            Rules =
                earlier == revised || lift.Rules is null ? lift.Rules : [.. lift.Rules.SelectMany(Places()).Distinct()],
        };

    /// <summary>From a rule's place in the earlier instance to its place in the revised one, if that is sure.</summary>
    private Func<int, IEnumerable<int>> Places()
    {
        ILookup<string, int> places = revised.Rules.Index().ToLookup(rule => KeyOf(rule.Item), rule => rule.Index);
        return rule =>
        {
            if (
                rule >= 0
                && rule < earlier?.RuleTable.Count
                && places[KeyOf(earlier.RuleTable.ToRule(rule, earlier))].ToArray() is [int place]
            )
                return [place];
            _warnings.Add($"The earlier run lifted rule {rule}, which has changed or gone. It is no longer lifted.");
            return [];
        };
    }

    private string[]? Remaining(string field, IEnumerable<string>? ids, Func<string, bool> has)
    {
        if (ids?.Where(id => !has(id)).Distinct().ToArray() is [_, ..] gone)
            _warnings.Add(
                $"Dropped from the earlier run's {field}, since the instance no longer has them: {Excerpt.List(gone)}."
            );
        return ids?.Where(has).ToArray();
    }
}
