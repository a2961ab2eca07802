namespace Sukp.Solver.Heuristics.Rows;

/// <summary>A set of small numbers, which adds, removes and draws one in constant time.</summary>
internal sealed class IndexSet(int capacity)
{
    private readonly int[] _members = new int[capacity];
    private readonly int[] _places = new int[capacity];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Members => _members.AsSpan(0, Count);

    public void Clear() => Count = 0;

    /// <summary>It must not be a member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index) => _members[_places[index] = Count++] = index;

    /// <summary>It must be a member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int index)
    {
        int last = _members[--Count];
        _members[_places[last] = _places[index]] = last;
    }
}
