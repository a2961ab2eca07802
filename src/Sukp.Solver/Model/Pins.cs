namespace Sukp.Solver.Model;

/// <summary>Five lists of ids that settle items and elements beforehand. A question's are added to its instance's.</summary>
public record Pins
{
    /// <summary>No pins at all.</summary>
    public static Pins None { get; } = new();

    /// <summary>Ids of items that an answer must contain.</summary>
    public IReadOnlyCollection<string>? RequiredItems { get; init; }

    /// <summary>Ids of items that an answer must not contain.</summary>
    public IReadOnlyCollection<string>? ExcludedItems { get; init; }

    /// <summary>Ids of elements that must be bought.</summary>
    public IReadOnlyCollection<string>? RequiredElements { get; init; }

    /// <summary>Ids of elements that are already there, with their prerequisites. They weigh nothing.</summary>
    public IReadOnlyCollection<string>? OwnedElements { get; init; }

    /// <summary>Ids of elements that cannot be had, and so nor can what requires them.</summary>
    public IReadOnlyCollection<string>? ExcludedElements { get; init; }

    internal int PinCount => PinKind.All.Sum(kind => kind.IdsIn(this).Count);
}

/// <summary>The instance's own pins, rules and budgets that do not apply to a question.</summary>
public sealed record Lift : Pins
{
    /// <summary>Places among the instance's rules, from 0.</summary>
    public IReadOnlyCollection<int>? Rules { get; init; }

    /// <summary>Ids of budgets whose limits do not apply. An answer still shows what it uses of them.</summary>
    public IReadOnlyCollection<string>? Budgets { get; init; }

    internal static Lift AllPinsOf(Instance instance) => PinKind.WithEach(new Lift(), kind => kind.Get(instance.Pins));
}
