namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>The sums of some rows' amounts, to tell a row that adds them up or averages them, whatever its label.</summary>
internal sealed class RunningTotals(int columnCount)
{
    // From this many rows on, a total that is a little off is likelier than an item that is nearly their sum.
    private const int ManyRows = 4;

    private readonly double[] _sums = new double[columnCount];
    private readonly int[] _counts = new int[columnCount];
    private readonly int[] _decimals = new int[columnCount];

    public int RowCount { get; private set; }

    public void Add(ReadOnlySpan<decimal?> amounts)
    {
        RowCount++;
        for (int column = 0; column < amounts.Length; column++)
        {
            if (amounts[column] is not decimal amount)
                continue;

            _sums[column] += (double)amount;
            _counts[column]++;
            _decimals[column] = Math.Max(_decimals[column], amount.Scale);
        }
    }

    /// <summary>Each amount may hide digits that the total has, so their rounding adds up.</summary>
    public bool IsSum(int column, decimal amount)
    {
        bool mayBeRounded = _counts[column] >= ManyRows || _decimals[column] > 0;
        double slack =
            HalfUnit(amount.Scale) * (_decimals[column] > 0 ? 1 : 0)
            + (mayBeRounded ? HalfUnit(_decimals[column]) * Math.Sqrt(_counts[column]) : 0);
        return _sums[column] > 0 && Math.Abs(_sums[column] - (double)amount) <= slack + (_sums[column] * 1e-12);
    }

    public bool IsAverage(int column, decimal amount) =>
        _counts[column] > 2
        && Math.Abs((_sums[column] / _counts[column]) - (double)amount) <= HalfUnit(amount.Scale) * 1.0001;

    /// <summary>Whether it has digits that no row has, as an average does.</summary>
    public bool IsFiner(int column, decimal amount) => amount.Scale > _decimals[column];

    public bool IsExactAverage(int column, decimal amount) => _sums[column] == (double)amount * _counts[column];

    private static double HalfUnit(int decimals) => 0.5 * Math.Pow(10, -decimals);
}
