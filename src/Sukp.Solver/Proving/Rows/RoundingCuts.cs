using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// Adds to an exact program the mixed-integer roundings of single weighted rows that the program's centres break
/// (Marchand and Wolsey 2001). The centres only choose the divisor and which literals to complement. Each cut is derived
/// in integers.
/// </summary>
internal sealed class RoundingCuts(RowProgram program)
{
    // Longer cuts slow every sweep more than they gain.
    private const int MaxLength = 200;
    private const int MaxDivisors = 8;

    // A cut may have some hundred times the sum of its row.
    private const long MaxLimit = 1L << 40;

    // The centres' distance from a cut that is worth having, and from 0 and 1 where they are fractional.
    private const double LeastDepth = 0.02;
    private const double Fractional = 0.02;

    /// <summary>Says whether it found any.</summary>
    public bool Add()
    {
        RowWriter rows = new(program.VariableCount, program.IsExact);
        rows.CopyFrom(program, keepsPair: _ => true, keepsCounting: _ => true);
        int found = 0;
        foreach (Row row in program.WeightedRows)
        {
            if (row.Length > MaxLength || row.Limit > MaxLimit || Deepest(row) is not (Term[] terms, long divisor))
                continue;

            long limit = LimitOf(row, terms);
            foreach (Term term in terms)
                rows.AddTerm(term.Literal, Rounded(term.Coefficient, limit, divisor));
            rows.EndRow(Rounded(limit, limit, divisor), isBudget: false);
            found++;
        }
        if (found > 0)
            rows.WriteTo(program);
        return found > 0;
    }

    /// <summary>⌊a/δ⌋(δ − f) + max(0, a mod δ − f), where f is the limit mod δ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Rounded(long value, long limit, long divisor)
    {
        long Rest(long number) => ((number % divisor) + divisor) % divisor;
        (long rest, long spare) = (Rest(value), Rest(limit));
        return ((value - rest) / divisor * (divisor - spare)) + Math.Max(0, rest - spare);
    }

    private static long LimitOf(in Row row, Term[] terms)
    {
        long limit = row.Limit;
        foreach (Term term in terms)
            limit += Math.Min(0, term.Coefficient);
        return limit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double DepthOf(in Row row, Term[] terms, long divisor)
    {
        long limit = LimitOf(row, terms);
        (double excess, double squares) = (-Rounded(limit, limit, divisor), 1e-9);
        foreach (Term term in terms)
        {
            double coefficient = Rounded(term.Coefficient, limit, divisor);
            (excess, squares) = (excess + (coefficient * term.Share), squares + (coefficient * coefficient));
        }
        return excess / Math.Sqrt(squares);
    }

    private (Term[], long)? Deepest(Row row)
    {
        Term[] terms = new Term[row.Length];
        for (int at = 0; at < terms.Length; at++)
        {
            int literal = program.Literals[row.Start + at];
            double centre = program.Centres[Literal.Variable(literal)];
            Term term = new(
                literal,
                program.Coefficients[row.Start + at],
                Literal.IsPositive(literal) ? centre : 1 - centre
            );
            terms[at] = term.Share > 0.5 ? term.Complement : term;
        }

        int[] fractional =
        [
            .. Enumerable
                .Range(0, terms.Length)
                .Where(at => terms[at].Share > Fractional)
                .OrderByDescending(at => terms[at].Share)
                .Take(MaxDivisors),
        ];
        long[] divisors =
        [
            .. fractional
                .Select(at => Math.Abs(terms[at].Coefficient))
                .Append(terms.Max(term => Math.Abs(term.Coefficient)))
                .Distinct(),
        ];
        (double Depth, long Divisor) Best() => divisors.Max(divisor => (DepthOf(row, terms, divisor), divisor));
        (double Depth, long Divisor) best = Best();
        foreach (int at in fractional)
        {
            terms[at] = terms[at].Complement;
            if (Best() is var other && other.Depth > best.Depth)
                best = other;
            else
                terms[at] = terms[at].Complement;
        }
        return best.Depth > LeastDepth ? (terms, best.Divisor) : null;
    }

    private readonly record struct Term(int Literal, long Coefficient, double Share)
    {
        public Term Complement => new(Presolve.Rows.Literal.Not(Literal), -Coefficient, 1 - Share);
    }
}
