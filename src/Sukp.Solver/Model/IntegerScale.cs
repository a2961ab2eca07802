using System.Numerics;

namespace Sukp.Solver.Model;

/// <summary>Whole numbers of any size, divided by a common step so that their sum fits 62 bits.</summary>
internal sealed class IntegerScale
{
    private static readonly BigInteger MaxTotal = BigInteger.One << 61;

    public IntegerScale(BigInteger[] values)
    {
        BigInteger total = 0;
        BigInteger divisor = 0;
        foreach (BigInteger value in values)
        {
            total += value;
            if (!divisor.IsOne)
                divisor = BigInteger.GreatestCommonDivisor(divisor, value);
        }

        BigInteger step = BigInteger.Max(divisor, 1);
        IsExact = total / step <= MaxTotal;
        while (total / step > MaxTotal)
            step *= 10;

        Step = step;
        Low = Array.ConvertAll(values, value => (long)(value / step));
        High = IsExact ? Low : Array.ConvertAll(values, value => (long)((value + step - 1) / step));
    }

    public BigInteger Step { get; }

    public bool IsExact { get; }

    /// <summary>Rounded down.</summary>
    public long[] Low { get; }

    /// <summary>Rounded up.</summary>
    public long[] High { get; }

    /// <summary>A limit in steps, rounded down. One beyond every possible sum is cut to fit.</summary>
    public long Limit(BigInteger value) => (long)BigInteger.Min(value / Step, MaxTotal * 2);
}
