namespace Sukp.Solver.Presolve.Plain;

/// <summary>An array that starts on a cache line: a 512-bit load that straddles two costs double.</summary>
internal readonly struct AlignedArray<T>
    where T : unmanaged
{
    // A cache line, which is also the widest vector.
    private const int LineBytes = 64;

    private readonly T[] _pinned;
    private readonly int _offset;

    public unsafe AlignedArray(int length)
    {
        _pinned = GC.AllocateArray<T>(length + (LineBytes / sizeof(T)), pinned: true);
        _offset = (int)(-(nint)Unsafe.AsPointer(ref _pinned[0]) & (LineBytes - 1)) / sizeof(T);
        Length = length;
    }

    public int Length { get; }

    public Span<T> Span => _pinned.AsSpan(_offset, Length);

    public ref T this[int index] => ref _pinned[_offset + index];
}
