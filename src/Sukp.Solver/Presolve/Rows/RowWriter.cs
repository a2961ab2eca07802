using System.Runtime.InteropServices;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>Gathers rows in any order, puts each in its simplest form, and then makes them a program's.</summary>
internal sealed class RowWriter(int variableCount, bool isExact)
{
    private readonly List<PairRow> _pairs = [];
    private readonly List<Row> _counting = [];
    private readonly List<int> _countingLiterals = [];
    private readonly List<Row> _weighted = [];
    private readonly List<int> _weightedLiterals = [];
    private readonly List<long> _coefficients = [];

    // The row in the making, as the coefficients of plain variables and a constant.
    private readonly List<int> _touched = [];
    private long[]? _sums;
    private long _constant;

    public void Expect(int countingRows, int countingEntries)
    {
        _counting.EnsureCapacity(countingRows);
        _countingLiterals.EnsureCapacity(countingEntries);
    }

    /// <summary>At most one of the literals of two variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddPair(int first, int second, double multiplier = 0) => _pairs.Add(new(first, second, multiplier));

    /// <summary>At most so many of the literals, which are of different variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCounting(ReadOnlySpan<int> literals, long limit, double multiplier = 0)
    {
        if (literals.Length == 2 && limit == 1)
        {
            AddPair(literals[0], literals[1], multiplier);
        }
        else if (literals.Length > limit)
        {
            _counting.Add(
                new Row(_countingLiterals.Count, _countingLiterals.Count + literals.Length, limit, multiplier)
            );
            _countingLiterals.AddRange(literals);
        }
    }

    /// <summary>Adds to the row in the making, where a variable may come more than once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTerm(int literal, long coefficient)
    {
        ref long sum = ref (_sums ??= new long[variableCount])[Literal.Variable(literal)];
        if (sum == 0)
            _touched.Add(Literal.Variable(literal));
        sum += Literal.Sign(literal) * coefficient;
        _constant += Literal.IsPositive(literal) ? 0 : coefficient;
    }

    /// <summary>Ends the row in the making. One whose coefficients have a common divisor is divided, and so tightened. A budget
    /// stays a weighted row even if they are all equal, since searches may overfill only those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndRow(long limit, bool isBudget, double multiplier = 0)
    {
        (int start, long divisor, long total, long smallest, long largest) = (
            _weightedLiterals.Count,
            0,
            0,
            long.MaxValue,
            1
        );
        limit -= _constant;
        foreach (int variable in _touched)
        {
            long sum = _sums![variable];
            if (sum == 0)
                continue;

            _weightedLiterals.Add(Literal.Of(variable, sum > 0));
            _coefficients.Add(Math.Abs(sum));
            (limit, largest, _sums[variable]) = (limit - Math.Min(sum, 0), Math.Max(largest, Math.Abs(sum)), 0);
            (total, smallest) = (total + Math.Abs(sum), Math.Min(smallest, Math.Abs(sum)));
            divisor = divisor == 1 ? 1 : IntegerScale.GreatestCommonDivisor(divisor, Math.Abs(sum));
        }

        _touched.Clear();
        Span<long> coefficients = CollectionsMarshal.AsSpan(_coefficients)[start..];
        if (isExact && limit >= 0 && total - limit <= smallest)
        {
            // Leaving out any one literal mends it, so it is a clause.
            coefficients.Fill(1);
            (limit, largest, divisor) = (coefficients.Length - (total > limit ? 1 : 0), 1, 1);
        }

        (_constant, divisor) = (0, isExact ? Math.Max(divisor, 1) : 1);
        limit = limit < 0 ? -1 : limit / divisor;
        if (isExact && largest == divisor && !(isBudget && limit > 1 && limit < coefficients.Length - 1))
        {
            AddCounting(CollectionsMarshal.AsSpan(_weightedLiterals)[start..], limit, multiplier * divisor);
            CollectionsMarshal.SetCount(_weightedLiterals, start);
            CollectionsMarshal.SetCount(_coefficients, start);
            return;
        }

        foreach (ref long coefficient in divisor == 1 ? [] : coefficients)
            coefficient /= divisor;
        _weighted.Add(new Row(start, _weightedLiterals.Count, limit, multiplier * divisor));
    }

    /// <summary>Adds a program's weighted rows, as they are or in another order, and some of its others.</summary>
    public void CopyFrom(
        RowProgram program,
        Func<int, bool> keepsPair,
        Func<int, bool> keepsCounting,
        Row[]? inOrder = null
    )
    {
        foreach (Row row in inOrder ?? program.WeightedRows)
        {
            _weighted.Add(row with { Start = _coefficients.Count, End = _coefficients.Count + row.Length });
            _weightedLiterals.AddRange(program.LiteralsOf(row));
            _coefficients.AddRange(program.Coefficients.AsSpan(row.Start, row.Length));
        }

        for (int pair = 0; pair < program.PairCount; pair++)
        {
            if (keepsPair(pair))
                _pairs.Add(program.Pairs[pair]);
        }

        for (int index = 0; index < program.CountingRows.Length; index++)
        {
            Row row = program.CountingRows[index];
            if (keepsCounting(index))
                AddCounting(program.LiteralsOf(row), row.Limit, row.Multiplier);
        }
    }

    /// <summary>Replaces all the program's rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteTo(RowProgram program)
    {
        int shift = _weightedLiterals.Count;
        (program.PairCount, program.WeightedCount) = (_pairs.Count, _weighted.Count);
        program.RowCount = _weighted.Count + _counting.Count;
        program.ReserveRows(_pairs.Count, program.RowCount, shift + _countingLiterals.Count, shift);
        _pairs.CopyTo(program.Pairs);
        _weighted.CopyTo(program.Rows);
        _weightedLiterals.CopyTo(program.Literals);
        _coefficients.CopyTo(program.Coefficients);
        _countingLiterals.CopyTo(program.Literals, shift);
        _counting.CopyTo(program.Rows, _weighted.Count);
        foreach (ref Row row in program.CountingRows)
            (row.Start, row.End) = (row.Start + shift, row.End + shift);
    }
}
