namespace Sukp.Solver.Model;

/// <summary>Something that items and elements use, such as one team's days or tonnes of CO2. With no limit it is only a measure.</summary>
public sealed class Budget
{
    internal Budget(string id, Bounds limits, IEnumerable<(int Variable, decimal Amount)> uses)
    {
        (int Variable, decimal Amount)[] rising = [.. uses.OrderBy(use => use.Variable)];
        (Id, Limits) = (id, limits);
        Variables = Array.ConvertAll(rising, use => use.Variable);
        Uses = Array.ConvertAll(rising, use => use.Amount);
        ExactUses = ExactAmounts.Of(Uses);
    }

    /// <summary>What questions call it.</summary>
    public string Id { get; }

    /// <summary>The most that the chosen items and the bought elements may use together.</summary>
    public decimal? Capacity => Limits.Capacity;

    /// <summary>The least that they must.</summary>
    public decimal? Minimum => Limits.Minimum;

    internal Bounds Limits { get; }

    /// <summary>The elements and then the items that name it, ascending, as <see cref="Links"/> numbers them.</summary>
    internal int[] Variables { get; }

    /// <summary>What each of those uses.</summary>
    internal decimal[] Uses { get; }

    internal ExactAmounts ExactUses { get; }

    /// <summary>What the element with this index uses. Null if it does not name this budget.</summary>
    public decimal? UseBy(int element) => Array.BinarySearch(Variables, element) is >= 0 and int at ? Uses[at] : null;
}

/// <summary>A budget's limits.</summary>
internal readonly record struct Bounds(decimal? Minimum, decimal? Capacity)
{
    /// <summary>Null unless they are crossed.</summary>
    public string? Fault =>
        Minimum > Capacity
            ? $"Its limits are crossed: the minimum is {Minimum}, and the capacity is {Capacity}."
            : null;
}

/// <summary>What an answer uses of a budget.</summary>
/// <param name="Id">The budget's id.</param>
/// <param name="Use">What the chosen items and the bought elements use together.</param>
/// <param name="Capacity">The most that they may, if there is such a limit.</param>
/// <param name="Minimum">The least that they must, if there is such a limit.</param>
public sealed record BudgetUse(string Id, decimal Use, decimal? Capacity, decimal? Minimum);
