using System.Numerics;

namespace Sukp.Solver.Model;

/// <summary>
/// Counts decimals in whole units of 10^-places. Sums of decimals round past 28 digits; sums of units never do.
/// </summary>
internal readonly record struct FixedPoint(int Places)
{
    /// <summary>The largest sum of 64-bit units, with room to spare for the arithmetic of a search.</summary>
    public const long MaxTotal = 1L << 61;

    private const int MaxScale = 28;

    // A product of two decimals has twice the places.
    private static readonly BigInteger[] PowersOfTen =
    [
        .. Enumerable.Range(0, (2 * MaxScale) + 1).Select(power => BigInteger.Pow(10, power)),
    ];

    private static readonly BigInteger MaxMantissa = new(decimal.MaxValue);

    /// <summary>The coarsest unit that holds all the values exactly.</summary>
    public static FixedPoint For(IReadOnlyList<decimal> values)
    {
        int places = 0;
        for (int i = 0; i < values.Count; i++)
            places = Math.Max(places, values[i].Scale);
        return new FixedPoint(places);
    }

    /// <summary>The same number without trailing zeros, so that equal numbers are written alike.</summary>
    public static decimal Trim(decimal value) =>
        value.Scale == 0 && value != 0 ? value : new FixedPoint(value.Scale).ToDecimal(Mantissa(value));

    public static decimal? Trim(decimal? value) => value is decimal known ? Trim(known) : null;

    public static BigInteger DivideDown(BigInteger value, BigInteger divisor) =>
        BigInteger.DivRem(value, divisor, out BigInteger rest) - (rest.Sign < 0 ? 1 : 0);

    /// <summary>Rounds down where the value is finer than the unit, as a capacity may be.</summary>
    public BigInteger ToUnits(decimal value) =>
        value.Scale == Places ? Mantissa(value)
        : value.Scale < Places ? Mantissa(value) * PowersOfTen[Places - value.Scale]
        : DivideDown(Mantissa(value), PowersOfTen[value.Scale - Places]);

    /// <summary>Rounds up where the value is finer than the unit, as a minimum may be.</summary>
    public BigInteger ToUnitsUp(decimal value) => -ToUnits(-value);

    /// <summary>All the values in units, or null where their sizes add up to more than <see cref="MaxTotal"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[]? TryToLongs(IReadOnlyList<decimal> values)
    {
        long[] units = new long[values.Count];
        Span<int> bits = stackalloc int[4];
        ulong total = 0;
        for (int index = 0; index < units.Length; index++)
        {
            decimal value = values[index];
            decimal.GetBits(value, bits);
            ulong number = ((ulong)(uint)bits[1] << 32) | (uint)bits[0];
            int missing = Places - value.Scale;
            for (; missing > 0 && number <= MaxTotal / 10; missing--)
                number *= 10;
            if (bits[2] != 0 || missing > 0 || number > MaxTotal - total)
                return null;
            total += number;
            units[index] = bits[3] < 0 ? -(long)number : (long)number;
        }

        return units;
    }

    /// <summary>Exact up to a decimal's 28 digits; past them it rounds down, or up if asked.</summary>
    public decimal ToDecimal(BigInteger units, bool roundUp = false)
    {
        int scale = Places;
        for (; scale > 0 && (scale > MaxScale || BigInteger.Abs(units) > MaxMantissa || (units % 10).IsZero); scale--)
            units = DivideDown(units + (roundUp ? 9 : 0), 10);

        UInt128 bits = (UInt128)BigInteger.Min(BigInteger.Abs(units), MaxMantissa);
        return new decimal(
            (int)(uint)bits,
            (int)(uint)(bits >> 32),
            (int)(uint)(bits >> 64),
            units.Sign < 0,
            (byte)scale
        );
    }

    private static BigInteger Mantissa(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        ulong low = ((ulong)(uint)bits[1] << 32) | (uint)bits[0];
        BigInteger size = bits[2] == 0 ? low : (BigInteger)new UInt128((uint)bits[2], low);
        return bits[3] < 0 ? -size : size;
    }
}
