namespace Sukp.Solver.Formats.Workbooks;

/// <summary>A sheet of an instance's workbook that is known by its name and headers, with no guessing.</summary>
internal sealed record FixedSheet(string Name, params string[] Header)
{
    public static FixedSheet Budgets { get; } = new("Budgets", "budget", "capacity") { Optional = ["minimum"] };

    public static FixedSheet Uses { get; } = new("Uses", "element", "budget", "use");

    public static FixedSheet ItemUses { get; } = new("Item uses", "item", "budget", "use");

    public static FixedSheet Requirements { get; } = new("Item requirements", "item", "requiresItem");

    public static FixedSheet Rules { get; } =
        new("Rules", "rule", "name", "atLeast", "atMost")
        {
            Optional = ["measure", "budget", "atLeastPercent", "atMostPercent", "period"],
        };

    public static FixedSheet RuleMembers { get; } = new("Rule members", "rule", "kind", "id");

    public static FixedSheet Interactions { get; } = new("Interaction profits", "interaction", "profit");

    public static FixedSheet InteractionItems { get; } = new("Interaction items", "interaction", "item");

    public static FixedSheet ItemLabels { get; } = new("Item labels", "item", "heading", "label");

    public static FixedSheet ElementLabels { get; } = new("Element labels", "element", "heading", "label");

    public static FixedSheet Periods { get; } =
        new("Plan periods", "period") { Optional = ["capacity", "factor", "carryOver"] };

    public static FixedSheet PeriodBudgets { get; } = new("Period budgets", "period", "budget", "capacity");

    public static FixedSheet ItemPeriods { get; } = new("Item periods", "item") { Optional = ["earliest", "latest"] };

    public static FixedSheet ElementPeriods { get; } = new("Element periods", "element", "earliest");

    public static FixedSheet Pins { get; } = new("Pins", "pin", "id");

    public static FixedSheet ItemNames { get; } = new("Item names", "item", "displayName");

    public static FixedSheet ElementNames { get; } = new("Element names", "element", "displayName");

    /// <summary>Those that can change an answer.</summary>
    public static FixedSheet[] Conditions { get; } =
    [
        Budgets,
        Uses,
        ItemUses,
        Requirements,
        Rules,
        RuleMembers,
        Interactions,
        InteractionItems,
        Periods,
        PeriodBudgets,
        ItemPeriods,
        ElementPeriods,
        Pins,
    ];

    public static FixedSheet[] All { get; } = [.. Conditions, ItemNames, ElementNames, ItemLabels, ElementLabels];

    /// <summary>Columns that a sheet may leave out.</summary>
    public string[] Optional { get; private init; } = [];
}
