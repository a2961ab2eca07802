using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve;

/// <summary>Whole numbers of any size, divided by a common step so that their sum fits 62 bits.</summary>
/// <param name="Step">Their greatest common divisor, times a power of ten where that is not enough.</param>
/// <param name="Values">The numbers in steps, rounded up.</param>
/// <param name="RoundedCount">How many of them were rounded.</param>
internal sealed record IntegerScale(BigInteger Step, long[] Values, int RoundedCount)
{
    public bool IsExact => RoundedCount == 0;

    public long Total { get; } = Values.Sum();

    /// <summary>The type must hold the sum of the numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static IntegerScale Of<T>(T[] numbers, long maxTotal = FixedPoint.MaxTotal)
        where T : IBinaryInteger<T>
    {
        (T total, T step) = (T.Zero, T.Zero);
        foreach (T number in numbers)
        {
            total += number;
            if (step != T.One)
                step = GreatestCommonDivisor(step, number);
        }

        step = T.Max(step, T.One);
        while (total / step > T.CreateChecked(maxTotal))
            step *= T.CreateChecked(10);
        if (step == T.One && numbers is long[] unchanged)
            return new IntegerScale(1, unchanged, 0);

        long[] values = new long[numbers.Length];
        int rounded = 0;
        for (int index = 0; index < values.Length; index++)
        {
            (T steps, T remainder) = T.DivRem(numbers[index], step);
            int carry = T.IsZero(remainder) ? 0 : 1;
            values[index] = long.CreateChecked(steps) + carry;
            rounded += carry;
        }

        return new IntegerScale(BigInteger.CreateChecked(step), values, rounded);
    }

    /// <summary>A limit in steps, rounded down. One beyond every possible sum is cut to fit.</summary>
    public long Limit(BigInteger value) => (long)BigInteger.Min(value / Step, FixedPoint.MaxTotal * 2);

    public static T GreatestCommonDivisor<T>(T left, T right)
        where T : IBinaryInteger<T>
    {
        while (!T.IsZero(left))
            (left, right) = (right % left, left);
        return right;
    }
}
