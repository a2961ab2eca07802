namespace Sukp.Solver.Model;

/// <summary>Which part of a question a <see cref="Condition"/> is.</summary>
public enum ConditionKind
{
    /// <summary>The limit on the weight.</summary>
    Capacity,

    /// <summary>The profit to reach.</summary>
    MinProfit,

    /// <summary>A budget's capacity.</summary>
    Budget,

    /// <summary>An item that must be chosen.</summary>
    RequiredItem,

    /// <summary>An item that must not be chosen.</summary>
    ExcludedItem,

    /// <summary>An element that must be bought.</summary>
    RequiredElement,

    /// <summary>An element that is already there.</summary>
    OwnedElement,

    /// <summary>An element that cannot be had.</summary>
    ExcludedElement,

    /// <summary>A rule of the instance or of the question.</summary>
    Rule,

    /// <summary>Every item is required, where those are too many to name.</summary>
    ServeAll,

    /// <summary>The cap on the weight that an earlier answer lacked.</summary>
    MaxNewWeight,

    /// <summary>A budget's minimum.</summary>
    Minimum,

    /// <summary>A period's limit on the weight.</summary>
    PeriodCapacity,

    /// <summary>A period's limit on a budget.</summary>
    PeriodBudget,

    /// <summary>The first period that an item or an element may have.</summary>
    Earliest,

    /// <summary>The last period that an item may have.</summary>
    Latest,
}

/// <summary>One limit, pin or rule of a question: part of a conflict, or broken by a choice.</summary>
/// <param name="Kind">Which part of the question it is.</param>
/// <param name="Description">The condition in plain words.</param>
public sealed record Condition(ConditionKind Kind, string Description)
{
    /// <summary>The budget, item or element.</summary>
    public string? Id { get; init; }

    /// <summary>The capacity, a budget's capacity or minimum, or the profit to reach.</summary>
    public decimal? Limit { get; init; }

    /// <summary>The period that it limits, or that is the earliest or the latest.</summary>
    public string? Period { get; init; }

    /// <summary>For a rule: the rule, with only the limits that are meant.</summary>
    public Rule? Rule { get; init; }

    /// <summary>For a rule: its place among the instance's rules followed by the question's, from 0.</summary>
    public int? RuleIndex { get; init; }

    /// <summary>Where a choice breaks it: the choice's weight, sum or percentage. In a long conflict: how many go unnamed.</summary>
    public decimal? Found { get; init; }
}
