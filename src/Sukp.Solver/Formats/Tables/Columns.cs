namespace Sukp.Solver.Formats.Tables;

/// <summary>An element's column, and its weight's or -1.</summary>
internal readonly record struct Slot(int Element, int Weight);

/// <summary>Which of a table's columns is which. A missing one is -1.</summary>
internal sealed class Columns
{
    private readonly Table _table;
    private readonly List<string> _faults = [];

    public Columns(Table table)
    {
        _table = table;
        Headings = table.Headings();
        (Item, Profit, Capacity) = (One(Role.Item), One(Role.Profit), One(Role.Capacity));
        int[] elements = Alike(Role.Element),
            weights = Alike(Role.Weight);
        AnyOf = [.. Enumerable.Range(0, Headings.Length).Where(column => Headings[column].Role == Role.AnyOf)];
        AnyOfNumber = AnyOf is [] ? -1 : Array.FindIndex(Headings, heading => heading.Stem == "group");

        // Beside a name and a weight, "requires" speaks of that element.
        if (
            Item < 0
            && Profit < 0
            && weights.Length > 0
            && elements is [int verb]
            && Headings[verb].Clarity == Clarity.Verb
            && One(Role.Name) >= 0
        )
            elements = [];
        if (Item < 0 && (Profit >= 0 || (elements.Length > 0 && weights.Length == 0 && Headings[elements[0]].IsPlural)))
            Item = One(Role.Name);
        else if (elements.Length == 0 && Item < 0 && weights.Length > 0 && One(Role.Name) is >= 0 and int name)
            elements = [name];

        if (elements.Length == 1 && weights.Length > 1)
            weights =
            [
                Only(
                    Role.Weight,
                    Array.FindAll(weights, column => Headings[column] is { IsNumbered: false, Unit: null })
                        is [_, ..] plain
                        ? plain
                        : weights
                ),
            ];
        if (elements.Length > 1 && weights.Length > 0 && weights.Length != elements.Length)
            _faults.Add(
                $"There are {elements.Length} columns of elements, but {weights.Length} of weights. "
                    + "Give each its own, or put the weights in a table of elements."
            );
        Slots = [.. elements.Select((element, nth) => new Slot(element, nth < weights.Length ? weights[nth] : -1))];
        Requires =
            Slots.Length != 1
                ? -1
                : Array.FindIndex(Headings, heading =>
                    heading is { Role: Role.Element, Clarity: Clarity.Verb }
                    && heading != Headings[Slots[0].Element]
                    && !heading.Stem.StartsWith("use", StringComparison.Ordinal)
                );
        if (Item < 0)
            AnyOf = [];
    }

    public Heading[] Headings { get; }

    public int Item { get; }

    public int Profit { get; }

    public int Capacity { get; }

    public Slot[] Slots { get; }

    /// <summary>Says on each row whether the item needs the element, as in a matrix that was melted.</summary>
    public int Flag { get; set; } = -1;

    /// <summary>The prerequisites of the row's element.</summary>
    public int Requires { get; set; }

    public int[] AnyOf { get; }

    /// <summary>Numbers an item's anyOfs, where each takes several rows.</summary>
    public int AnyOfNumber { get; }

    public IEnumerable<string> Faults => _faults;

    /// <summary>Whether it says what items need.</summary>
    public bool Links => Item >= 0 && Slots.Length > 0;

    public string? RoleOf(int column) =>
        column switch
        {
            _ when column == Item => "item",
            _ when column == Profit => "profit",
            _ when column == Capacity => "capacity",
            _ when column == Flag => "needed",
            _ when column == Requires => "requires",
            _ when column == AnyOfNumber => "group",
            _ when AnyOf.Contains(column) => "anyOf",
            _ when Array.Exists(Slots, slot => slot.Element == column) => "element",
            _ when Array.Exists(Slots, slot => slot.Weight == column) => "weight",
            _ => null,
        };

    private int[] Plainest(Role role)
    {
        int[] all = [.. Enumerable.Range(0, Headings.Length).Where(column => Headings[column].Role == role)];
        Clarity plainest = all.Select(column => Headings[column].Clarity).DefaultIfEmpty().Min();
        return Array.FindAll(all, column => Headings[column].Clarity == plainest);
    }

    private int One(Role role) => Only(role, Plainest(role));

    /// <summary>Columns such as "element" and "element 2".</summary>
    private int[] Alike(Role role) =>
        Plainest(role) is var columns && columns.DistinctBy(column => Headings[column].Stem).Count() > 1
            ? [Only(role, columns)]
            : columns;

    private int Only(Role role, int[] columns)
    {
        if (columns is [int first, int second, ..])
        {
            string name = role == Role.Name ? "item" : role.ToString().ToLowerInvariant();
            string remedy = role == Role.Capacity ? "Remove one." : $"Name one in the option '{name}Column'.";
            _faults.Add(
                _table.Header[first].Equals(_table.Header[second], StringComparison.OrdinalIgnoreCase)
                    ? $"Two columns are named {Excerpt.Of(_table.Header[first])}. Rename or remove one."
                    : $"The {name} may be {Excerpt.Of(_table.Header[first])} or {Excerpt.Of(_table.Header[second])}. "
                        + $"{remedy}"
            );
        }

        return columns is [int only, ..] ? only : -1;
    }
}
