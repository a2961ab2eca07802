namespace Sukp.Solver.Model;

/// <summary>One of the five lists of <see cref="Pins"/>, so that all who handle them can treat them alike.</summary>
/// <param name="Kind">What a conflict calls it.</param>
/// <param name="State">Required, excluded or owned.</param>
/// <param name="Subject">Item or element.</param>
/// <param name="Get">Takes the list.</param>
/// <param name="Replace">Replaces the list.</param>
internal sealed record PinKind(
    ConditionKind Kind,
    string State,
    string Subject,
    Func<Pins, IReadOnlyCollection<string>?> Get,
    Func<Pins, IReadOnlyCollection<string>?, Pins> Replace
)
{
    public static PinKind RequiredItem { get; } =
        new(
            ConditionKind.RequiredItem,
            "required",
            "item",
            pins => pins.RequiredItems,
            (pins, ids) => pins with { RequiredItems = ids }
        );

    public static PinKind ExcludedItem { get; } =
        new(
            ConditionKind.ExcludedItem,
            "excluded",
            "item",
            pins => pins.ExcludedItems,
            (pins, ids) => pins with { ExcludedItems = ids }
        );

    public static PinKind RequiredElement { get; } =
        new(
            ConditionKind.RequiredElement,
            "required",
            "element",
            pins => pins.RequiredElements,
            (pins, ids) => pins with { RequiredElements = ids }
        );

    public static PinKind OwnedElement { get; } =
        new(
            ConditionKind.OwnedElement,
            "owned",
            "element",
            pins => pins.OwnedElements,
            (pins, ids) => pins with { OwnedElements = ids }
        );

    public static PinKind ExcludedElement { get; } =
        new(
            ConditionKind.ExcludedElement,
            "excluded",
            "element",
            pins => pins.ExcludedElements,
            (pins, ids) => pins with { ExcludedElements = ids }
        );

    /// <summary>Stored instances have them in this order.</summary>
    public static PinKind[] All { get; } = [RequiredItem, ExcludedItem, RequiredElement, OwnedElement, ExcludedElement];

    /// <summary>Its name in requests and files.</summary>
    public string Field => State + (IsOfItems ? "Items" : "Elements");

    public string Title => $"{char.ToUpperInvariant(State[0])}{State[1..]} {Subject}s";

    public bool IsOfItems => Subject == "item";

    /// <summary>Whether what it lists is in every answer, or else in none.</summary>
    public bool IsIn => State != "excluded";

    /// <summary>The same pins, question or lift, with each of the five lists replaced.</summary>
    public static T WithEach<T>(T pins, Func<PinKind, IEnumerable<string>?> listOf)
        where T : Pins => All.Aggregate(pins, (changed, kind) => kind.With(changed, listOf(kind)));

    public T With<T>(T pins, IEnumerable<string>? ids)
        where T : Pins => (T)Replace(pins, ids as IReadOnlyCollection<string> ?? ids?.ToArray());

    public IReadOnlyCollection<string> IdsIn(Pins? pins) => (pins is null ? null : Get(pins)) ?? [];

    public IdList IdsOf(Instance instance) => IsOfItems ? instance.ItemIds : instance.ElementIds;
}
