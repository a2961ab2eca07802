namespace Sukp.Solver.Model;

/// <summary>
/// Item–element pairs as they are read. It grows by chunks, so a large file never needs twice its room.
/// </summary>
internal sealed class PairList
{
    // Small enough to stay off the large object heap.
    private const int ChunkLength = 1 << 13;

    private readonly List<int[]> _chunks = [];
    private int _length;
    private int _item = -1;

    public int Count { get; private set; }

    public void Add(int item, int element)
    {
        if (item != _item)
            Append(~(_item = item));
        Append(element);
        Count++;
    }

    /// <summary>The entries in order: an element as itself, and a change of item as the item's complement.</summary>
    public IEnumerable<ReadOnlyMemory<int>> Entries() =>
        _chunks.Select(
            (chunk, index) => new ReadOnlyMemory<int>(chunk, 0, Math.Min(ChunkLength, _length - (index * ChunkLength)))
        );

    private void Append(int entry)
    {
        if (_length % ChunkLength == 0)
            _chunks.Add(new int[ChunkLength]);
        _chunks[^1][_length++ % ChunkLength] = entry;
    }
}
