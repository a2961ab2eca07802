namespace Sukp.Solver.Model;

/// <summary>
/// What a run has and cannot have: the owned elements with their prerequisites, and the excluded with all that requires
/// them.
/// </summary>
internal sealed record ElementPins(bool[] Owned, bool[] Excluded)
{
    public static ElementPins Of(Instance instance, ReadOnlySpan<int> owned, ReadOnlySpan<int> excluded)
    {
        bool[] none = new bool[instance.ElementCount];
        return new ElementPins(
            owned.IsEmpty ? none : new Closures(instance).Mark(owned),
            excluded.IsEmpty
                ? none
                : new Closures(instance.Requires?.Transpose(instance.ElementCount), instance.ElementCount).Mark(
                    excluded
                )
        );
    }

    /// <summary>Whether the exclusions leave any way to serve the item.</summary>
    public bool Allows(Instance instance, int item) =>
        !instance.ElementsOf(item).ToArray().Any(element => Excluded[element])
        && instance.AlternativesOf(item).All(group => group.Any(element => !Excluded[element]));
}
