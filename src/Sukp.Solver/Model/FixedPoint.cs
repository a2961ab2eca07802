using System.Numerics;

namespace Sukp.Solver.Model;

/// <summary>
/// Counts decimals in whole units of 10^-places. Sums of decimals round past 28 digits; sums of units never do.
/// </summary>
internal readonly struct FixedPoint(int places)
{
    /// <summary>The largest sum of 64-bit units, with room to spare for the arithmetic of a search.</summary>
    public const long MaxTotal = 1L << 61;

    private static readonly BigInteger[] PowersOfTen =
    [
        .. Enumerable.Range(0, 29).Select(power => BigInteger.Pow(10, power)),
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
        value.Scale == 0 ? value : new FixedPoint(value.Scale).ToDecimal(Mantissa(value));

    /// <summary>Rounds down where the value is finer than the unit, as a capacity may be.</summary>
    public BigInteger ToUnits(decimal value) =>
        value.Scale == places ? Mantissa(value)
        : value.Scale < places ? Mantissa(value) * PowersOfTen[places - value.Scale]
        : Mantissa(value) / PowersOfTen[value.Scale - places];

    /// <summary>Rounds up where the value is finer than the unit, as a profit to reach may be.</summary>
    public BigInteger ToUnitsUp(decimal value) =>
        value.Scale <= places
            ? ToUnits(value)
            : (Mantissa(value) + PowersOfTen[value.Scale - places] - 1) / PowersOfTen[value.Scale - places];

    /// <summary>All the values in units, or null where their sum would pass <see cref="MaxTotal"/>.</summary>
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
            int missing = places - value.Scale;
            for (; missing > 0 && number <= MaxTotal / 10; missing--)
                number *= 10;
            if (bits[2] != 0 || missing > 0 || number > MaxTotal - total)
                return null;
            total += number;
            units[index] = (long)number;
        }

        return units;
    }

    /// <summary>Exact up to a decimal's 28 digits; past them it rounds down, or up if asked.</summary>
    public decimal ToDecimal(BigInteger units, bool roundUp = false)
    {
        int scale = places;
        while (scale > 0 && (units > MaxMantissa || (units % 10).IsZero))
        {
            units = (units + (roundUp ? 9 : 0)) / 10;
            scale--;
        }

        UInt128 bits = (UInt128)BigInteger.Min(units, MaxMantissa);
        return new decimal(
            (int)(uint)bits,
            (int)(uint)(bits >> 32),
            (int)(uint)(bits >> 64),
            isNegative: false,
            (byte)scale
        );
    }

    private static BigInteger Mantissa(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        ulong low = ((ulong)(uint)bits[1] << 32) | (uint)bits[0];
        return bits[2] == 0 ? low : (BigInteger)new UInt128((uint)bits[2], low);
    }
}
