namespace Sukp.Solver.Heuristics.Plain.Selections;

/// <summary>A tree that is brought up to date only when asked, so that flips between queries stay cheap.</summary>
internal sealed class Ranking(int count)
{
    private readonly int[] _stale = new int[count + 1];
    private readonly byte[] _isStale = new byte[count];
    private int _staleCount;

    public MinTree Tree { get; } = new(count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(int index)
    {
        ref byte isStale = ref new Unchecked<byte>(_isStale)[index];
        new Unchecked<int>(_stale)[_staleCount] = index;
        _staleCount += 1 - isStale;
        isStale = 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> TakeStale()
    {
        ReadOnlySpan<int> stale = _stale.AsSpan(0, _staleCount);
        Unchecked<byte> isStale = _isStale;
        foreach (int index in stale)
            isStale[index] = 0;
        _staleCount = 0;
        return stale;
    }
}
