namespace Sukp.Solver.Model;

/// <summary>Of some items or elements, at least or at most so many are in the answer. Owned elements count.</summary>
public sealed record Rule
{
    /// <summary>A label for people.</summary>
    public string? Name { get; init; }

    /// <summary>Ids of the items that count. A repeat counts once.</summary>
    public IReadOnlyCollection<string>? Items { get; init; }

    /// <summary>Ids of the elements that count. A repeat counts once.</summary>
    public IReadOnlyCollection<string>? Elements { get; init; }

    /// <summary>The fewest that the answer may have.</summary>
    public int? AtLeast { get; init; }

    /// <summary>The most that the answer may have.</summary>
    public int? AtMost { get; init; }

    internal int MemberCount => (Items?.Count ?? 0) + (Elements?.Count ?? 0);
}

/// <summary>A rule without its members.</summary>
internal readonly record struct RuleLimits(string? Name, int? AtLeast, int? AtMost)
{
    public static RuleLimits Of(Rule rule) => new(rule.Name, rule.AtLeast, rule.AtMost);

    public IEnumerable<InputError> Check(string place)
    {
        if (AtLeast is null && AtMost is null)
            yield return new(place, "A rule needs 'atLeast', 'atMost' or both.");
        if (AtLeast < 0)
            yield return new($"{place}.atLeast", $"Expected 0 or more, found {AtLeast}.");
        if (AtMost < 0)
            yield return new($"{place}.atMost", $"Expected 0 or more, found {AtMost}.");
        else if (AtLeast > AtMost)
            yield return new(place, $"Its limits are crossed: atLeast is {AtLeast}, and atMost is {AtMost}.");
    }
}
