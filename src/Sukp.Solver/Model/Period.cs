namespace Sukp.Solver.Model;

/// <summary>A stretch of a plan, such as a quarter. A limit that one period has, all must have.</summary>
public sealed record Period
{
    /// <summary>The most periods in a plan: nearly twenty years of weeks.</summary>
    public const int MaxCount = 1000;

    private const int MaxFactor = 1000;

    /// <summary>Unique among the periods.</summary>
    public required string Id { get; init; }

    /// <summary>The most that the elements which are bought in it may weigh.</summary>
    public decimal? Capacity { get; init; }

    /// <summary>The most that may be used in it, by the budget's id.</summary>
    public IReadOnlyDictionary<string, decimal>? Budgets { get; init; }

    /// <summary>An item that is delivered in it earns its profit times this. By default 1.</summary>
    public decimal? Factor { get; init; }

    /// <summary>The faults of each by itself.</summary>
    internal static IEnumerable<InputError> Check(IReadOnlyList<Period?> periods, Func<string, bool> isBudget)
    {
        if (periods.Count > MaxCount)
            throw new LimitExceededException("periods", $"Over the limit of {MaxCount:N0} periods.");
        HashSet<string> seen = [];
        foreach ((int at, Period? period) in periods.Index())
        {
            if (period?.Id is not [_, ..])
                yield return new($"periods[{at}].id", "Expected some text, found nothing.");
            else if (!seen.Add(period.Id))
                yield return new(
                    $"periods[{at}].id",
                    $"Expected a new id, found the duplicate {Excerpt.Of(period.Id)}."
                );
            if (period?.Capacity < 0)
                yield return new($"periods[{at}].capacity", $"Expected 0 or more, found {period.Capacity}.");
            if (period?.Factor is < 0 or > MaxFactor)
                yield return new($"periods[{at}].factor", $"Expected 0 to {MaxFactor:N0}, found {period.Factor}.");
            foreach (string budget in period?.Budgets?.Keys.Where(id => !isBudget(id)) ?? [])
                yield return new(
                    $"periods[{at}].budgets.{budget}",
                    $"Expected the id of one of the budgets, found the unknown budget {Excerpt.Of(budget)}."
                );
        }
    }

    /// <summary>The limits that only some of a whole plan's periods have.</summary>
    internal static IEnumerable<(Period Lacking, string Field, string Message)> Gaps(IReadOnlyList<Period> periods)
    {
        const string Why = "A limit that one period has, all must have.";
        if (
            periods.FirstOrDefault(period => period.Capacity is not null) is Period limited
            && periods.FirstOrDefault(period => period.Capacity is null) is Period free
        )
            yield return (
                free,
                "capacity",
                $"{Excerpt.Of(limited.Id)} has a capacity, and {Excerpt.Of(free.Id)} has none. {Why}"
            );
        foreach (string budget in periods.SelectMany(period => period.Budgets?.Keys ?? []).Distinct())
        {
            if (periods.FirstOrDefault(period => period.Budgets?.ContainsKey(budget) != true) is Period lacking)
                yield return (
                    lacking,
                    $"budgets.{budget}",
                    $"{Excerpt.Of(lacking.Id)} has no limit on {Excerpt.Of(budget)}, and others do. {Why}"
                );
        }
    }

    /// <summary>With what the other says in place of its own.</summary>
    internal Period ChangedBy(Period? other) =>
        other is null
            ? this
            : this with
            {
                Capacity = other.Capacity ?? Capacity,
                Factor = other.Factor ?? Factor,
                Budgets = other.Budgets?.UnionBy(Budgets?.AsEnumerable() ?? [], limit => limit.Key).ToDictionary()
                    ?? Budgets,
            };
}

/// <summary>When an item may be delivered, in place of its own periods. It does not have to be chosen.</summary>
public sealed record Window
{
    /// <summary>The item's id.</summary>
    public required string Item { get; init; }

    /// <summary>The id of the first period that it may have. By default the first of all.</summary>
    public string? Earliest { get; init; }

    /// <summary>The id of the last. On a required item, that is a deadline.</summary>
    public string? Latest { get; init; }
}
