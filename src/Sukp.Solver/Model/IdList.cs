using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Sukp.Solver.Model;

/// <summary>
/// The ids of an instance's items or elements, in order. They are held as UTF-8, a fifth of the size of strings.
/// </summary>
public sealed class IdList : IReadOnlyList<string>
{
    // In bytes, so that a place in a chunk fits 16 bits.
    private const int ChunkLength = 1 << 16;

    // An id of up to this many bytes is its own key, so that finding it reads one place in memory.
    private const int ShortLength = 7;

    // Random, so that no file can be made to collide.
    private static readonly ulong Scatter = (ulong)Random.Shared.NextInt64() | 0x8000_0000_0000_0001;

    private readonly List<byte[]> _chunks = [];
    private readonly List<(int Chunk, ushort Start, ushort Length)> _places = [];
    private int _used = ChunkLength;

    // Open addressing. Built on the first look-up.
    private Slot[]? _slots;

    internal IdList() { }

    /// <inheritdoc />
    public int Count => _places.Count;

    /// <inheritdoc />
    public string this[int index] => Encoding.UTF8.GetString(Utf8(index));

    /// <summary>The position of an id, or -1. Ids are case-sensitive.</summary>
    public int IndexOf(string id) => IndexOf(Encoding.UTF8.GetBytes(id));

    /// <inheritdoc />
    public IEnumerator<string> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The ids "0", "1", and so on.</summary>
    internal static IdList Numbered(int count)
    {
        IdList ids = new();
        Span<byte> digits = stackalloc byte[10];
        for (int i = 0; i < count; i++)
        {
            i.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
            ids.AddNew(digits[..length]);
        }

        return ids;
    }

    internal ReadOnlySpan<byte> Utf8(int index)
    {
        (int chunk, ushort start, ushort length) = _places[index];
        return _chunks[chunk].AsSpan(start, length);
    }

    internal int IndexOf(ReadOnlySpan<byte> id) => IndexOf(id, KeyOf(id));

    /// <summary>Starts to fetch the id's slot, and returns the key to look it up by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong Announce(ReadOnlySpan<byte> id)
    {
        (Slot[] slots, ulong key) = (_slots ??= BuildSlots(), KeyOf(id));
        new Unchecked<Slot>(slots).Prefetch(HomeOf(slots, key));
        return key;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int IndexOf(ReadOnlySpan<byte> id, ulong key) => Find(_slots ??= BuildSlots(), id, key).Number - 1;

    internal bool TryAdd(ReadOnlySpan<byte> id) => IndexOf(id) < 0 && AddNew(id) >= 0;

    /// <summary>Frees the table until the next look-up. Most instances are solved without one.</summary>
    internal void ReleaseIndex() => _slots = null;

    /// <summary>Appends an id that the caller knows to be new, and returns its position.</summary>
    internal int AddNew(ReadOnlySpan<byte> id)
    {
        ushort length = checked((ushort)id.Length);
        if (_used + length >= ChunkLength)
        {
            _chunks.Add(new byte[ChunkLength]);
            _used = 0;
        }

        id.CopyTo(_chunks[^1].AsSpan(_used));
        _places.Add((_chunks.Count - 1, (ushort)_used, length));
        _used += length;
        if (_slots is not null)
        {
            _slots = 4L * Count <= 3L * _slots.Length ? _slots : Doubled(_slots);
            Place(_slots, new Slot(KeyOf(id), Count));
        }

        return Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong KeyOf(ReadOnlySpan<byte> id)
    {
        if (id.Length > ShortLength)
        {
            HashCode hash = default;
            hash.AddBytes(id);
            return (1UL << 63) | (uint)hash.ToHashCode();
        }

        ulong key = 1;
        foreach (byte part in id)
            key = (key << 8) | part;
        return key;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HomeOf(Slot[] slots, ulong key)
    {
        ulong mixed = key * Scatter;
        return (int)(((mixed ^ (mixed >> 32)) * 0x9E3779B97F4A7C15) >> (64 - BitOperations.Log2((uint)slots.Length)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Place(Slot[] slots, Slot slot)
    {
        int at = HomeOf(slots, slot.Key);
        while (slots[at].Number != 0)
            at = (at + 1) & (slots.Length - 1);
        slots[at] = slot;
    }

    private static Slot[] Doubled(Slot[] slots)
    {
        Slot[] larger = new Slot[2 * slots.Length];
        foreach (Slot slot in slots)
        {
            if (slot.Number != 0)
                Place(larger, slot);
        }

        return larger;
    }

    private Slot[] BuildSlots()
    {
        Slot[] slots = new Slot[BitOperations.RoundUpToPowerOf2((uint)((Count * 4L / 3) + 16))];
        for (int index = 0; index < Count; index++)
            Place(slots, new Slot(KeyOf(Utf8(index)), index + 1));
        return slots;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Slot Find(Slot[] slots, ReadOnlySpan<byte> id, ulong key)
    {
        for (int at = HomeOf(slots, key); ; at = (at + 1) & (slots.Length - 1))
        {
            Slot slot = slots[at];
            if (
                slot.Number == 0
                || (slot.Key == key && (id.Length <= ShortLength || Utf8(slot.Number - 1).SequenceEqual(id)))
            )
                return slot;
        }
    }

    /// <summary>The number is the id's index plus one, and 0 in a free slot.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Slot(ulong Key, int Number);
}
