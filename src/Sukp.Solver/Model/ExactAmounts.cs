using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sukp.Solver.Model;

/// <summary>Decimals as whole numbers of their common unit, so that their sums are exact.</summary>
internal sealed class ExactAmounts(IReadOnlyList<decimal> values)
{
    private Tuple<long[]?>? _small;

    public FixedPoint Unit { get; } = FixedPoint.For(values);

    /// <summary>All of them in units, or null where their sum would not fit 62 bits. It must not be changed.</summary>
    public long[]? Small
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (_small ??= new(Unit.TryToLongs(values))).Item1;
    }

    public BigInteger this[int index] => Small is long[] small ? small[index] : Unit.ToUnits(values[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsZero(int index) => Small is long[] small ? small[index] == 0 : values[index] == 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BigInteger Sum(ReadOnlySpan<int> indices)
    {
        if (Small is not long[] small)
            return Unit.Sum(values, indices.ToArray());

        long sum = 0;
        foreach (int index in indices)
            sum += small[index];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BigInteger SumOfMarked(ReadOnlySpan<bool> marks)
    {
        (long[]? small, long sum, BigInteger large) = (Small, 0, 0);
        for (int index = 0; index < marks.Length; index++)
        {
            if (small is not null)
                sum += small[index] * (marks[index] ? 1 : 0);
            else if (marks[index])
                large += this[index];
        }

        return large + sum;
    }
}
