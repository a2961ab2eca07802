namespace Sukp.Solver.Model;

/// <summary>Follows prerequisites, through any cycles. One thread uses it at a time.</summary>
internal sealed class Closures(Adjacency? links, int elementCount)
{
    private readonly int[] _seenIn = new int[elementCount];
    private readonly int[] _found = new int[elementCount];
    private int _round;

    public Closures(Instance instance)
        : this(instance.Links.Requires, instance.ElementCount) { }

    /// <summary>Follows the items that items require.</summary>
    public static Closures OfItems(Instance instance) => new(instance.Links.ItemRequires, instance.ItemCount);

    /// <summary>Whether all that the items need, with prerequisites followed, is more pairs than the limit.</summary>
    public static bool Exceed(Instance instance, long limit)
    {
        if (!instance.HasPrerequisites)
            return false;

        Closures closures = new(instance);
        for (int item = 0; item < instance.ItemCount && limit >= 0; item++)
            limit -= closures.Of(instance.ElementsOf(item)).Length;
        return limit < 0;
    }

    /// <summary>Each item's elements with all that they require.</summary>
    public static Adjacency Expand(Instance instance)
    {
        if (!instance.HasPrerequisites)
            return instance.Links.Needs;

        Closures closures = new(instance);
        int[] starts = new int[instance.ItemCount + 1];
        for (int item = 0; item < instance.ItemCount; item++)
            starts[item + 1] = checked(starts[item] + closures.Of(instance.ElementsOf(item)).Length);
        int[] targets = new int[starts[^1]];
        for (int item = 0; item < instance.ItemCount; item++)
            closures.Of(instance.ElementsOf(item)).CopyTo(targets.AsSpan(starts[item]));
        return new Adjacency(starts, targets);
    }

    /// <summary>The seeds and all that they lead to, but for what is settled. Valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Of(scoped ReadOnlySpan<int> seeds, scoped ReadOnlySpan<bool> settled = default)
    {
        int round = ++_round,
            count = 0;
        for (int next = 0; ; seeds = links[_found[next++]])
        {
            foreach (int element in seeds)
            {
                if (_seenIn[element] != round && (settled.IsEmpty || !settled[element]))
                    (_seenIn[element], _found[count++]) = (round, element);
            }

            if (links is null || next == count)
                return _found.AsSpan(0, count);
        }
    }

    public bool[] Mark(ReadOnlySpan<int> seeds)
    {
        bool[] marks = new bool[elementCount];
        foreach (int element in Of(seeds))
            marks[element] = true;
        return marks;
    }

    /// <summary>A shortest way from one of the seeds to one of the goals, which they must lead to.</summary>
    public List<int> Chain(ReadOnlySpan<int> seeds, IReadOnlyCollection<int> goals)
    {
        int[] order = Of(seeds).ToArray();
        HashSet<int> ends = [.. goals],
            starts = [.. seeds];
        Dictionary<int, int> before = [];
        foreach (int element in order)
        {
            foreach (int later in links is null ? [] : links[element])
                before.TryAdd(later, element);
        }

        List<int> chain = [Array.Find(order, ends.Contains)];
        while (!starts.Contains(chain[^1]))
            chain.Add(before[chain[^1]]);
        chain.Reverse();
        return chain;
    }
}
