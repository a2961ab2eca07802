namespace Sukp.Solver.Search;

/// <summary>
/// One of a seed's independent random streams. Each nest has its own, so threads cannot change the draws.
/// </summary>
public sealed class RandomSource(long seed, int stream) : Random
{
    private SplitMix _bits = new(new SplitMix(new SplitMix((ulong)seed).Next() + (ulong)stream).Next());

    /// <inheritdoc />
    public override int Next(int maxValue) => _bits.Below(maxValue);

    /// <inheritdoc />
    public override int Next() => _bits.Below(int.MaxValue);

    /// <inheritdoc />
    public override double NextDouble() => _bits.Unit();

    /// <summary>A generator for a hot loop to keep in a register.</summary>
    internal SplitMix Fork() => new(_bits.Next());

    /// <inheritdoc />
    protected override double Sample() => _bits.Unit();
}

/// <summary>SplitMix64 (Steele, Lea and Flood 2014).</summary>
internal struct SplitMix(ulong state)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)(((Next() >> 32) * (ulong)count) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Unit() => (long)(Next() >> 11) * (1.0 / (1L << 53));
}
