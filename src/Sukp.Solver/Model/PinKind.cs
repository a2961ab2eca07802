namespace Sukp.Solver.Model;

/// <summary>One of the five lists of <see cref="Pins"/>, so that readers and writers can treat them alike.</summary>
/// <param name="Field">Its name in requests and files.</param>
/// <param name="IsOfItems">Whether it lists items, or else elements.</param>
/// <param name="Get">Takes the list.</param>
/// <param name="With">Replaces the list.</param>
internal sealed record PinKind(
    string Field,
    bool IsOfItems,
    Func<Pins, IReadOnlyCollection<string>?> Get,
    Func<Pins, IReadOnlyCollection<string>, Pins> With
)
{
    /// <summary>Stored instances have them in this order.</summary>
    public static PinKind[] All { get; } =
    [
        new("requiredItems", true, pins => pins.RequiredItems, (pins, ids) => pins with { RequiredItems = ids }),
        new("excludedItems", true, pins => pins.ExcludedItems, (pins, ids) => pins with { ExcludedItems = ids }),
        new(
            "requiredElements",
            false,
            pins => pins.RequiredElements,
            (pins, ids) => pins with { RequiredElements = ids }
        ),
        new("ownedElements", false, pins => pins.OwnedElements, (pins, ids) => pins with { OwnedElements = ids }),
        new(
            "excludedElements",
            false,
            pins => pins.ExcludedElements,
            (pins, ids) => pins with { ExcludedElements = ids }
        ),
    ];

    public IReadOnlyCollection<string> IdsIn(Pins pins) => Get(pins) ?? [];
}
