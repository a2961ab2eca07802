namespace Sukp.Solver.Model;

/// <summary>What a rule sums over its members.</summary>
public enum Measure
{
    /// <summary>One for each. Owned elements count.</summary>
    Count,

    /// <summary>The elements' weights.</summary>
    Weight,

    /// <summary>The items' own profits.</summary>
    Profit,

    /// <summary>What they use of one budget.</summary>
    Budget,
}

/// <summary>Limits the sum of a measure over those of some items or elements that are in the answer.</summary>
public sealed record Rule
{
    /// <summary>A label for people.</summary>
    public string? Name { get; init; }

    /// <summary>Ids of the items that count. A repeat counts once.</summary>
    public IReadOnlyCollection<string>? Items { get; init; }

    /// <summary>Ids of the elements that count. A repeat counts once.</summary>
    public IReadOnlyCollection<string>? Elements { get; init; }

    /// <summary>What it sums. By default it counts.</summary>
    public Measure? Measure { get; init; }

    /// <summary>With the measure budget: the budget's id.</summary>
    public string? Budget { get; init; }

    /// <summary>The id of a period, to sum only what falls in it. By default, the whole plan.</summary>
    public string? Period { get; init; }

    /// <summary>The least that the sum may be.</summary>
    public decimal? AtLeast { get; init; }

    /// <summary>The most that the sum may be.</summary>
    public decimal? AtMost { get; init; }

    /// <summary>The least that it may be, in percent of the same sum over the whole answer.</summary>
    public decimal? AtLeastPercent { get; init; }

    /// <summary>The most, in the same way. For a count, the whole is of the kinds that the rule lists.</summary>
    public decimal? AtMostPercent { get; init; }

    internal int MemberCount => (Items?.Count ?? 0) + (Elements?.Count ?? 0);

    internal bool Counts => Measure is null or Model.Measure.Count;

    internal bool HasAmounts => (AtLeast ?? AtMost) is not null;

    internal int ShareCount => (AtLeastPercent is null ? 0 : 1) + (AtMostPercent is null ? 0 : 1);

    /// <summary>The faults that show without an instance. A reader keeps the members apart, so it says which kinds there are.</summary>
    internal IEnumerable<InputError> Check(string place, bool hasItems, bool hasElements)
    {
        if (!HasAmounts && ShareCount == 0)
            yield return new(place, "A rule needs 'atLeast', 'atMost', 'atLeastPercent' or 'atMostPercent'.");
        foreach ((string field, decimal? count) in new[] { ("atLeast", AtLeast), ("atMost", AtMost) })
        {
            if (Counts && (count < 0 || count % 1 > 0))
                yield return new(
                    $"{place}.{field}",
                    $"Expected {(count < 0 ? "0 or more" : "a whole number")}, found {count}. This rule counts."
                );
        }

        foreach (
            (string field, decimal? percent) in new[]
            {
                ("atLeastPercent", AtLeastPercent),
                ("atMostPercent", AtMostPercent),
            }
        )
        {
            if (percent is < 0 or > 100)
                yield return new($"{place}.{field}", $"Expected 0 to 100, found {percent}.");
        }

        if (AtLeast > AtMost)
            yield return new(place, $"Its limits are crossed: atLeast is {AtLeast}, and atMost is {AtMost}.");
        if (AtLeastPercent > AtMostPercent)
            yield return new(
                place,
                $"Its limits are crossed: atLeastPercent is {AtLeastPercent}, and atMostPercent is {AtMostPercent}."
            );
        if ((Measure == Model.Measure.Budget) != (Budget is not null))
            yield return new(
                $"{place}.budget",
                "The measure 'budget' and the id of a 'budget' go together. Give both, or neither."
            );
        if (Measure == Model.Measure.Weight && hasItems && !hasElements)
            yield return new($"{place}.measure", "Only elements have a weight. List those, or measure a budget.");
        if (Measure == Model.Measure.Profit && hasElements && !hasItems)
            yield return new($"{place}.measure", "Only items have a profit. List those.");
    }

    internal IEnumerable<InputError> Check(string place) => Check(place, Items?.Count > 0, Elements?.Count > 0);
}
