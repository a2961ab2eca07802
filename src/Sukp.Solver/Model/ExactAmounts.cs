using System.Numerics;

namespace Sukp.Solver.Model;

/// <summary>Amounts as whole numbers of their common unit, so that their sums are exact.</summary>
internal sealed class ExactAmounts
{
    private readonly BigInteger[]? _large;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ExactAmounts(FixedPoint unit, long[]? small, BigInteger[]? large)
    {
        (Unit, Small, _large) = (unit, small, large);
        (long gains, long losses) = (0, 0);
        foreach (long amount in small ?? [])
            (gains, losses) = (gains + Math.Max(amount, 0), losses + Math.Min(amount, 0));
        (Highest, Lowest) = (gains, losses);
        foreach (BigInteger amount in large ?? [])
            (Highest, Lowest) = amount.Sign > 0 ? (Highest + amount, Lowest) : (Highest, Lowest + amount);
    }

    public FixedPoint Unit { get; }

    /// <summary>All of them in units, or null where their sizes would not add up within 62 bits. It must not be changed.</summary>
    public long[]? Small { get; }

    /// <summary>The most that some of them add up to.</summary>
    public BigInteger Highest { get; }

    public BigInteger Lowest { get; }

    public int Count => Small?.Length ?? _large!.Length;

    /// <summary>These, followed by the same with the other sign.</summary>
    public ExactAmounts ThenNegated =>
        field ??= Of(Unit, [.. Enumerable.Range(0, 2 * Count).Select(at => at < Count ? this[at] : -this[at - Count])]);

    public BigInteger this[int index] => Small is long[] small ? small[index] : _large![index];

    public static ExactAmounts Of(IReadOnlyList<decimal> values)
    {
        FixedPoint unit = FixedPoint.For(values);
        long[]? small = unit.TryToLongs(values);
        return new(unit, small, small is null ? [.. values.Select(unit.ToUnits)] : null);
    }

    public static ExactAmounts Of(FixedPoint unit, BigInteger[] units) =>
        units.Aggregate(BigInteger.Zero, (total, amount) => total + BigInteger.Abs(amount)) > FixedPoint.MaxTotal
            ? new(unit, null, units)
            : new(unit, Array.ConvertAll(units, amount => (long)amount), null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SignOf(int index) => Small is long[] small ? Math.Sign(small[index]) : _large![index].Sign;

    public bool IsSameAs(ExactAmounts? other) =>
        Unit.Equals(other?.Unit) && Small.SequenceEqual(other.Small) && _large.SequenceEqual(other._large);

    public decimal Total(ReadOnlySpan<int> indices) => Unit.ToDecimal(Sum(indices));

    /// <summary>The same, with 0 in the places that do not count.</summary>
    public ExactAmounts Where(Func<int, bool> counts) =>
        new(
            Unit,
            Small?.Select((amount, index) => counts(index) ? amount : 0).ToArray(),
            _large?.Select((amount, index) => counts(index) ? amount : 0).ToArray()
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BigInteger Sum(ReadOnlySpan<int> indices)
    {
        (long[]? small, long sum, BigInteger large) = (Small, 0, 0);
        foreach (int index in indices)
        {
            if (small is not null)
                sum += small[index];
            else
                large += _large![index];
        }

        return large + sum;
    }
}
