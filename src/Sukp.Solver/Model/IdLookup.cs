namespace Sukp.Solver.Model;

/// <summary>Turns a user's ids into indices, and gathers the first few that the instance does not have.</summary>
internal sealed class IdLookup(Instance instance)
{
    /// <summary>More would bury the message.</summary>
    public const int MaxErrors = 10;

    public List<InputError> Errors { get; } = [];

    /// <summary>For the ids of an earlier answer, of which some may be gone.</summary>
    public static int[] Remaining(IdList known, IEnumerable<string?>? ids) =>
        [.. (ids ?? []).OfType<string>().Select(known.IndexOf).Where(index => index >= 0)];

    public int[] Items(IEnumerable<string?>? ids, string field) => Find(instance.ItemIds, "items", ids, field);

    public int[] Elements(IEnumerable<string?>? ids, string field) => Find(instance.ElementIds, "elements", ids, field);

    /// <summary>Its place among the budgets, or -1.</summary>
    public int Budget(string id, string field)
    {
        int budget = instance.IndexOfBudget(id);
        if (budget < 0)
        {
            string known =
                instance.Budgets.Count == 0 ? "none" : Excerpt.List(instance.Budgets.Select(other => other.Id));
            Report(field, $"The instance has no budget {Excerpt.Of(id)}. It has {known}.");
        }

        return budget;
    }

    public RuleTable Rules(IReadOnlyList<Rule>? rules, PeriodTable periods)
    {
        if (rules is null or [])
            return RuleTable.Empty;
        RuleTable.Builder table = new();
        foreach ((int at, Rule rule) in rules.Index())
        {
            if (rule.Budget is string budget)
                Budget(budget, $"rules[{at}].budget");
            if (periods.FaultOf(rule.Period) is string fault)
                Report($"rules[{at}].period", fault);
            table.Add(rule, Items(rule.Items, $"rules[{at}].items"), Elements(rule.Elements, $"rules[{at}].elements"));
        }

        return table.Build();
    }

    /// <summary>Lifting what the instance does not have is a slip, which must not pass for a what-if.</summary>
    public void Check(Lift? lift)
    {
        if (lift is null)
            return;
        foreach (PinKind kind in PinKind.All)
        {
            HashSet<string> pinned = [.. kind.IdsIn(instance.Pins)];
            foreach ((int at, string id) in kind.IdsIn(lift).Index().Where(id => !pinned.Contains(id.Item)))
                Report(
                    $"lift.{kind.Field}[{at}]",
                    $"{Excerpt.Of(id)} is not among the instance's {kind.Field}. It has {Excerpt.List(pinned)}."
                );
        }

        foreach ((int at, string id) in (lift.Budgets ?? []).Index())
            Budget(id, $"lift.budgets[{at}]");
        int count = instance.RuleTable.Count;
        foreach ((int at, int rule) in (lift.Rules ?? []).Index().Where(rule => rule.Item < 0 || rule.Item >= count))
            Report(
                $"lift.rules[{at}]",
                count == 0 ? "The instance has no rules."
                    : count == 1 ? $"Expected 0, the instance's only rule, found {rule}."
                    : $"Expected 0 to {count - 1}, found {rule}."
            );
    }

    public void ThrowIfAnyIsUnknown() => InvalidInputException.ThrowIfAny(Errors);

    public void Report(string field, string message)
    {
        if (Errors.Count < MaxErrors)
            Errors.Add(new(field, message));
    }

    private int[] Find(IdList known, string what, IEnumerable<string?>? ids, string field)
    {
        if (ids is null)
            return [];

        List<int> found = [];
        foreach ((int at, string? id) in ids.Index())
        {
            if (id is not null && known.IndexOf(id) is >= 0 and int index)
                found.Add(index);
            else
                Report($"{field}[{at}]", $"Expected the id of one of the instance's {what}, found {Excerpt.Of(id)}.");
        }

        return found.Count > 1 ? [.. found.Distinct()] : [.. found];
    }
}
