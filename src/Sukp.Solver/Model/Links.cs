namespace Sukp.Solver.Model;

/// <summary>
/// What needs what. In a program, the elements are the first variables and the items follow, so these are its arcs and
/// clauses, held without a row for each.
/// </summary>
/// <param name="ElementCount">How many elements there are.</param>
/// <param name="Needs">Each item's elements.</param>
internal sealed record Links(int ElementCount, Adjacency Needs)
{
    private Adjacency? _direct;

    /// <summary>Each element's direct prerequisites. Null if there are none at all.</summary>
    public Adjacency? Requires { get; init; }

    /// <summary>The elements of each anyOf: a set of alternatives. Null if there are none at all.</summary>
    public Adjacency? AnyOfs { get; init; }

    /// <summary>Each item's anyOfs.</summary>
    public Adjacency? AnyOfsOfItems { get; init; }

    /// <summary>The items that each item requires directly. Null if there are none at all.</summary>
    public Adjacency? ItemRequires { get; init; }

    public int ItemCount => Needs.RowCount;

    public int VariableCount => ElementCount + ItemCount;

    /// <summary>Whether an item may need more than it lists, through prerequisites or other items.</summary>
    public bool HasChains => Requires is not null || ItemRequires is not null;

    public long PairCount =>
        (long)Needs.PairCount + (AnyOfs?.PairCount ?? 0) + (Requires?.PairCount ?? 0) + (ItemRequires?.PairCount ?? 0);

    /// <summary>For each variable, those that it cannot do without, not followed any further.</summary>
    public Adjacency Direct => _direct ??= FindDirect();

    public int VariableOf(int item) => ElementCount + item;

    public int VariableOf(Member member) => member.IsItem ? VariableOf(member.Index) : member.Index;

    public Member MemberOf(int variable) =>
        variable < ElementCount ? new(IsItem: false, variable) : new(IsItem: true, variable - ElementCount);

    public ReadOnlySpan<int> PrerequisitesOf(int element) => Requires is null ? [] : Requires[element];

    public ReadOnlySpan<int> RequirementsOf(int item) => ItemRequires is null ? [] : ItemRequires[item];

    public ReadOnlySpan<int> AnyOfsOf(int item) => AnyOfsOfItems is null ? [] : AnyOfsOfItems[item];

    /// <summary>All of them, between variables.</summary>
    public IEnumerable<Link> All()
    {
        for (int item = 0; item < ItemCount; item++)
        {
            if (!Needs[item].IsEmpty)
                yield return new(VariableOf(item), Needs.MemoryOf(item));
            if (!RequirementsOf(item).IsEmpty)
                yield return new(VariableOf(item), ItemRequires!.MemoryOf(item), Offset: ElementCount);
            for (int at = 0; at < AnyOfsOf(item).Length; at++)
                yield return new(VariableOf(item), AnyOfs!.MemoryOf(AnyOfsOf(item)[at]), IsAnyOf: true);
        }

        for (int element = 0; element < Requires?.RowCount; element++)
            yield return new(element, Requires.MemoryOf(element));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Serve(int item, ReadOnlySpan<bool> held)
    {
        bool served = true;
        foreach (int element in Needs[item])
            served &= held[element];
        foreach (int anyOf in AnyOfsOf(item))
            served = served && IsAnyHeld(AnyOfs![anyOf], held);
        return served;
    }

    /// <summary>Marks each item that is served, is not excluded, and requires only such items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[] ServedItems(ReadOnlySpan<bool> held, int[] excluded)
    {
        bool[] served = new bool[ItemCount];
        for (int item = 0; item < served.Length; item++)
            served[item] = Serve(item, held);
        return KeepPossible(served, excluded);
    }

    /// <summary>Unmarks the excluded items, and then each that requires one that is not marked.</summary>
    public bool[] KeepPossible(bool[] marks, int[] excluded)
    {
        foreach (int item in excluded)
            marks[item] = false;
        if (ItemRequires is null)
            return marks;

        int[] unmarked = [.. Enumerable.Range(0, ItemCount).Where(item => !marks[item])];
        foreach (int item in new Closures(ItemRequires.Transpose(ItemCount), ItemCount).Of(unmarked))
            marks[item] = false;
        return marks;
    }

    private Adjacency FindDirect()
    {
        PairList arcs = new();
        foreach (Link link in All().Where(link => !link.IsAnyOf))
        {
            foreach (int target in link.Targets.Span)
                arcs.Add(link.Variable, link.Offset + target);
        }
        return Adjacency.FromPairs(VariableCount, arcs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAnyHeld(ReadOnlySpan<int> elements, ReadOnlySpan<bool> held)
    {
        foreach (int element in elements)
        {
            if (held[element])
                return true;
        }

        return false;
    }
}

/// <summary>A variable is true only with all of its targets, or with any one. The offset makes a target a variable.</summary>
internal readonly record struct Link(int Variable, ReadOnlyMemory<int> Targets, int Offset = 0, bool IsAnyOf = false);

/// <summary>An item or an element, by its index.</summary>
internal readonly record struct Member(bool IsItem, int Index);
