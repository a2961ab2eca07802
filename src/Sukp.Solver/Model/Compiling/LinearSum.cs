using System.Numerics;
using System.Runtime.InteropServices;

namespace Sukp.Solver.Model.Compiling;

/// <summary>Σ a·z over some of a program's variables. It only points at arrays that others keep.</summary>
/// <param name="Variables">Each once. Ascending, if there are amounts.</param>
/// <param name="Amounts">One for each variable. Null where it counts them.</param>
internal readonly record struct LinearSum(ReadOnlyMemory<int> Variables, ExactAmounts? Amounts = null)
{
    public int Length => Variables.Length;

    public FixedPoint Unit => Amounts?.Unit ?? default;

    public BigInteger Highest => Amounts?.Highest ?? Length;

    public BigInteger Lowest => Amounts?.Lowest ?? 0;

    /// <summary>The amount of the variable in that place.</summary>
    public BigInteger this[int place] => Amounts?[place] ?? 1;

    /// <summary>The same, near enough to steer a search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Roughly(int place) => Amounts?.Small is long[] small ? small[place] : (double)this[place];

    /// <summary>For a sum with amounts. It is 0 for a variable that the sum lacks.</summary>
    public BigInteger AmountOf(int variable) =>
        Variables.Span.BinarySearch(variable) is >= 0 and int place ? Amounts![place] : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BigInteger ValueAt(ReadOnlySpan<bool> values)
    {
        ReadOnlySpan<int> variables = Variables.Span;
        (long[]? small, long sum, BigInteger large) = (Amounts?.Small, 0, 0);
        for (int place = 0; place < variables.Length; place++)
        {
            if (small is not null)
                sum += small[place] * (values[variables[place]] ? 1 : 0);
            else if (values[variables[place]])
                large += this[place];
        }

        return large + sum;
    }

    /// <summary>Rounded up past 28 digits.</summary>
    public decimal TotalAt(ReadOnlySpan<bool> values) => Unit.ToDecimal(ValueAt(values), roundUp: true);

    public bool Equals(LinearSum other) =>
        Variables.Span.SequenceEqual(other.Variables.Span)
        && (Amounts?.IsSameAs(other.Amounts) ?? other.Amounts is null);

    public override int GetHashCode()
    {
        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.AsBytes(Variables.Span));
        return hash.ToHashCode();
    }

    /// <summary>The same, with 0 for the variables that do not count.</summary>
    public LinearSum Where(Func<int, bool> counts)
    {
        ReadOnlyMemory<int> variables = Variables;
        return this with { Amounts = Amounts!.Where(place => counts(variables.Span[place])) };
    }

    /// <summary>Its part for some variables, ascending.</summary>
    public LinearSum Over(ReadOnlyMemory<int> variables) =>
        new(variables, Amounts is null ? null : ExactAmounts.Of(Unit, Array.ConvertAll(variables.ToArray(), AmountOf)));

    /// <summary>The row that keeps it within the limits.</summary>
    public Constraint Within(decimal? least, decimal? most) =>
        new(this, least is decimal low ? Unit.ToUnitsUp(low) : null, most is decimal high ? Unit.ToUnits(high) : null);
}
