namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// The sums of some rows' amounts, to tell a row that adds them up or averages them, whatever its label.
/// </summary>
internal sealed class RunningTotals(int columnCount)
{
    // From this many rows on, a total that is a little off is likelier than an item that is nearly their sum.
    private const int ManyRows = 4;

    // What adding up doubles may lose.
    private const double Precision = 1e-12;

    private readonly double[] _sums = new double[columnCount];
    private readonly int[] _counts = new int[columnCount];
    private readonly int[] _decimals = new int[columnCount];

    public int RowCount { get; private set; }

    public void Add(decimal?[] amounts)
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

    public bool IsSum(decimal?[] amounts) =>
        RowCount > 1 && All(amounts, static (totals, column, amount) => totals.IsSum(column, amount));

    public bool IsExactSum(decimal?[] amounts) =>
        RowCount > 1 && All(amounts, static (totals, column, amount) => IsNear(totals._sums[column], amount, 0));

    public bool IsAverage(decimal?[] amounts) =>
        RowCount > 2
        && All(amounts, static (totals, column, amount) =>
            IsNear(totals.AverageOf(column), amount, HalfUnit(amount.Scale))
        );

    public bool IsExactAverage(decimal?[] amounts) =>
        All(amounts, static (totals, column, amount) => IsNear(totals.AverageOf(column), amount, 0));

    /// <summary>Whether it has digits that no row has, as an average does.</summary>
    public bool IsFiner(decimal?[] amounts) =>
        amounts.Where((amount, column) => amount?.Scale > _decimals[column]).Any();

    private static double HalfUnit(int decimals) => 0.5 * Math.Pow(10, -decimals);

    private static bool IsNear(double value, decimal amount, double slack) =>
        Math.Abs(value - (double)amount) <= slack + (value * Precision);

    private double AverageOf(int column) => _sums[column] / _counts[column];

    /// <summary>Each amount may hide digits that the total has, so their rounding adds up.</summary>
    private bool IsSum(int column, decimal amount)
    {
        bool hasFractions = _decimals[column] > 0;
        double ofRows =
            hasFractions || _counts[column] >= ManyRows ? HalfUnit(_decimals[column]) * Math.Sqrt(_counts[column]) : 0;
        return IsNear(_sums[column], amount, ofRows + (hasFractions ? HalfUnit(amount.Scale) : 0));
    }

    /// <summary>There must be an amount, and an empty cell or a zero says nothing.</summary>
    private bool All(decimal?[] amounts, Func<RunningTotals, int, decimal, bool> fits)
    {
        bool any = false;
        for (int column = 0; column < amounts.Length; column++)
        {
            if (amounts[column] is not (> 0 and decimal amount))
                continue;
            if (!fits(this, column, amount))
                return false;
            any = true;
        }

        return any;
    }
}
