using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Sukp.Solver.Primitives;

/// <summary>An array for a hot loop whose indices are known to be good. Only debug builds check them.</summary>
internal readonly ref struct Unchecked<T>
{
    private readonly ref T _first;
#if DEBUG
    private readonly int _length;
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Unchecked(T[] array)
    {
        _first = ref MemoryMarshal.GetArrayDataReference(array);
#if DEBUG
        _length = array.Length;
#endif
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
#if DEBUG
            if ((uint)index >= (uint)_length)
                throw new System.Diagnostics.UnreachableException("An index is out of range.");
#endif
            return ref Unsafe.Add(ref _first, (uint)index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Unchecked<T>(T[] array) => new(array);

    /// <summary>Starts to load the entry into the cache, where the processor can be asked to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(int index)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref Unsafe.Add(ref _first, (uint)index)));
    }
}
