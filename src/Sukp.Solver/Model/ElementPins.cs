namespace Sukp.Solver.Model;

/// <summary>What a run has already, and what it cannot have.</summary>
/// <param name="OwnedAsGiven">The elements that were named as owned.</param>
/// <param name="ExcludedAsGiven">Those that were named as excluded.</param>
/// <param name="Owned">For each element, whether it is owned or a prerequisite of one that is.</param>
/// <param name="Excluded">For each element, whether it is excluded or requires one that is.</param>
internal sealed record ElementPins(int[] OwnedAsGiven, int[] ExcludedAsGiven, bool[] Owned, bool[] Excluded)
{
    public static ElementPins Of(Instance instance, int[] owned, int[] excluded)
    {
        int count = instance.ElementCount;
        bool[] none = new bool[count];
        return new ElementPins(
            owned,
            excluded,
            owned is [] ? none : new Closures(instance).Mark(owned),
            excluded is [] ? none : new Closures(instance.Links.Requires?.Transpose(count), count).Mark(excluded)
        );
    }

    /// <summary>Whether the exclusions leave any way to serve the item.</summary>
    public bool Allows(Instance instance, int item)
    {
        if (ExcludedAsGiven is [])
            return true;

        bool allowed = CountExcluded(instance.ElementsOf(item)) == 0;
        foreach (int anyOf in instance.Links.AnyOfsOf(item))
            allowed &= CountExcluded(instance.Links.AnyOfs![anyOf]) < instance.Links.AnyOfs[anyOf].Length;
        return allowed;
    }

    private int CountExcluded(ReadOnlySpan<int> elements)
    {
        int count = 0;
        foreach (int element in elements)
            count += Excluded[element] ? 1 : 0;
        return count;
    }
}
