namespace Sukp.Solver.Model;

/// <summary>A limit beside the capacity, such as one team's days, and what the elements use of it.</summary>
public sealed class Budget
{
    internal Budget(string id, decimal capacity, IEnumerable<(int Element, decimal Amount)> uses)
    {
        (int Element, decimal Amount)[] rising = [.. uses.OrderBy(use => use.Element)];
        (Id, Capacity) = (id, capacity);
        Elements = Array.ConvertAll(rising, use => use.Element);
        Uses = Array.ConvertAll(rising, use => use.Amount);
        ExactUses = ExactAmounts.Of(Uses);
    }

    /// <summary>What questions call it.</summary>
    public string Id { get; }

    /// <summary>The most that the bought elements may use together.</summary>
    public decimal Capacity { get; }

    /// <summary>The elements that name it, ascending.</summary>
    internal int[] Elements { get; }

    /// <summary>What each of those uses.</summary>
    internal decimal[] Uses { get; }

    internal ExactAmounts ExactUses { get; }

    /// <summary>What an element uses of it, or null if the element does not name it.</summary>
    public decimal? UseBy(int element) => Array.BinarySearch(Elements, element) is >= 0 and int at ? Uses[at] : null;
}

/// <summary>What an answer uses of a budget.</summary>
/// <param name="Id">The budget's id.</param>
/// <param name="Use">What the bought elements use together.</param>
/// <param name="Capacity">The most that they may. Null where the budget is lifted.</param>
public sealed record BudgetUse(string Id, decimal Use, decimal? Capacity);
