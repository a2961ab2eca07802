namespace Sukp.Solver.Formats;

/// <summary>
/// A power of ten for a row of an LP file. HiGHS refuses coefficients from 1e15, drops those up to 1e-9, and takes a
/// profit from 1e20 for infinite. Only the exponent changes, so the file keeps every digit.
/// </summary>
internal readonly record struct LpScale(int Power, bool LosesSmallest = false)
{
    // Exponents. Solvers' tolerances suit those from Low to High, and HiGHS errs now and then well before it refuses.
    private const int Dropped = -9;
    private const int Tiny = -6;
    private const int Low = -3;
    private const int High = 8;
    private const int HighestTaken = 14;
    private const int Infinite = 20;

    public static LpScale OfRow(IEnumerable<decimal> coefficients)
    {
        if (Exponents(coefficients) is not (int smallest, int largest) || (smallest >= Tiny && largest <= High))
            return default;

        int wanted = largest > High ? Math.Max(High - largest, Math.Min(Low - smallest, 0)) : Low - smallest;
        int power = Math.Min(wanted, HighestTaken - largest);
        return new LpScale(power, LosesSmallest: smallest + power <= Dropped);
    }

    public static LpScale OfObjective(IEnumerable<decimal> profits) =>
        Exponents(profits) is (_, (>= Infinite or < Low) and int largest) ? new LpScale(High - largest) : default;

    public string Format(decimal value) =>
        Power == 0 || value == 0 ? Numbers.Format(value) : $"{Numbers.Format(value)}e{Power}";

    /// <summary>The comments that go before the row.</summary>
    public IEnumerable<string> Notes()
    {
        if (Power != 0)
            yield return $@"\ The next row is multiplied by 1e{Power}, to bring its numbers into a solver's range.";
        if (LosesSmallest)
            yield return @"\ Its numbers are too far apart for that: a solver may take the smallest for 0.";
    }

    private static (int Smallest, int Largest)? Exponents(IEnumerable<decimal> values)
    {
        static int Exponent(decimal value) => (int)Math.Floor(Math.Log10((double)value));
        IEnumerable<decimal> sizes = values.Select(Math.Abs).Where(value => value > 0);
        return sizes.Any() ? (Exponent(sizes.Min()), Exponent(sizes.Max())) : null;
    }
}
