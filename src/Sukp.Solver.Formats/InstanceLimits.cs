using System.ComponentModel.DataAnnotations;

namespace Sukp.Solver.Formats;

/// <summary>The largest instance that a reader or the generator accepts.</summary>
public record InstanceLimits
{
    // The ceilings keep every array within what a 32-bit index reaches.
    private const int MostBytes = 700_000_000;
    private const int MostItems = 100_000_000;
    private const int MostElements = 30_000_000;
    private const int MostPairs = 500_000_000;
    private const int MostBudgets = 1_000_000;
    private const int MostUses = 100_000_000;
    private const int MostRules = 50_000_000;
    private const int MostCharacters = 10_000;
    private const long MostCells = 1L << 34;

    /// <summary>The most that each limit can be raised to.</summary>
    public static InstanceLimits Largest { get; } =
        new()
        {
            MaxBodyBytes = MostBytes,
            MaxItems = MostItems,
            MaxElements = MostElements,
            MaxPairs = MostPairs,
            MaxBudgets = MostBudgets,
            MaxUses = MostUses,
            MaxRules = MostRules,
            MaxRuleMembers = MostPairs,
            MaxIdLength = MostCharacters,
            MaxCells = MostCells,
        };

    /// <summary>The size of a file, also after decompression.</summary>
    [Range(1, MostBytes)]
    public long MaxBodyBytes { get; init; } = 256 << 20;

    /// <summary>The number of items.</summary>
    [Range(1, MostItems)]
    public int MaxItems { get; init; } = 2_000_000;

    /// <summary>The number of elements.</summary>
    [Range(1, MostElements)]
    public int MaxElements { get; init; } = 2_000_000;

    /// <summary>The number of item–element pairs.</summary>
    [Range(1, MostPairs)]
    public int MaxPairs { get; init; } = 30_000_000;

    /// <summary>The number of budgets.</summary>
    [Range(1, MostBudgets)]
    public int MaxBudgets { get; init; } = 10_000;

    /// <summary>The amounts that items and elements use of budgets, over all of them. Their labels have the same limit.</summary>
    [Range(1, MostUses)]
    public int MaxUses { get; init; } = 10_000_000;

    /// <summary>The number of rules, and of interactions.</summary>
    [Range(1, MostRules)]
    public int MaxRules { get; init; } = 5_000_000;

    /// <summary>The items and elements that rules list, over all rules. Interactions have the same limit.</summary>
    [Range(1, MostPairs)]
    public int MaxRuleMembers { get; init; } = 30_000_000;

    /// <summary>The characters in an id or a name.</summary>
    [Range(1, MostCharacters)]
    public int MaxIdLength { get; init; } = 500;

    /// <summary>The rows times the columns of a worksheet.</summary>
    [Range(1, MostCells)]
    public long MaxCells { get; init; } = 50_000_000;

    internal LimitExceededException TooManyCells(string location, long rows, long columns) =>
        new(
            location,
            $"A range of {rows:N0} rows and {columns:N0} columns is over the limit of {MaxCells:N0} cells (MaxCells), "
                + "or of a sheet's rows. Copy the table to a new workbook."
        );

    internal LimitExceededException TooManyItems(string location) =>
        Exceeded(location, MaxItems, "items", nameof(MaxItems));

    internal LimitExceededException TooManyElements(string location) =>
        Exceeded(location, MaxElements, "elements", nameof(MaxElements));

    internal LimitExceededException TooManyPairs(string location) =>
        Exceeded(location, MaxPairs, "item–element pairs", nameof(MaxPairs));

    internal LimitExceededException TooManyBudgets(string location) =>
        Exceeded(location, MaxBudgets, "budgets", nameof(MaxBudgets));

    internal LimitExceededException TooManyUses(string location) =>
        Exceeded(location, MaxUses, "uses of budgets, or labels", nameof(MaxUses));

    internal LimitExceededException TooManyRules(string location) =>
        Exceeded(location, MaxRules, "rules, or interactions", nameof(MaxRules));

    internal LimitExceededException TooManyRuleMembers(string location) =>
        Exceeded(location, MaxRuleMembers, "members of rules, or of interactions", nameof(MaxRuleMembers));

    internal LimitExceededException TooManyBytes(string location) =>
        Exceeded(location, MaxBodyBytes, "bytes, counted after decompression", nameof(MaxBodyBytes));

    private static LimitExceededException Exceeded(string location, long limit, string what, string setting) =>
        new(location, $"Over the limit of {limit:N0} {what} ({setting}). Send less, or raise the limit.");
}
