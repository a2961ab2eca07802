namespace Sukp.Solver.Model;

/// <summary>An instance's defaults for the five pins of a <see cref="Question"/>.</summary>
public sealed record Pins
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

    internal bool IsEmpty =>
        new[] { RequiredItems, ExcludedItems, RequiredElements, OwnedElements, ExcludedElements }.All(ids =>
            ids is null or { Count: 0 }
        );
}
