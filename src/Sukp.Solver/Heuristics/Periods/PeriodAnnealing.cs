using Sukp.Solver.Presolve.Periods;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Periods;

/// <summary>
/// Simulated annealing on a timetable. A move gives one element or item another period, with all that hangs on it, and
/// where that overfills a row it mostly sends another the other way. A row may be broken, at a price that rises while it is.
/// </summary>
internal sealed class PeriodAnnealing
{
    // Prices change by this factor, after so many moves for each row.
    private const double PriceStep = 1.05;
    private const int MovesPerRow = 12;

    // Prices settle where about this many rows are broken at a time, but no more than that share of them.
    private const double RowsBroken = 1.5;
    private const double MostBrokenShare = 0.1;

    // A cooling starts between these shares of what a period's delay usually costs, and ends so much colder.
    private const double Coolest = 0.04;
    private const double Hottest = 0.4;
    private const double Cooling = 0.2;

    // The first cooling has so many moves for each element and item, and each later one more.
    private const double FirstSweeps = 50;
    private const double Growth = 1.3;

    private const double SwapShare = 0.8;

    private readonly TimetableRows _rows;
    private readonly Timetable _plan;
    private readonly double _usualStep;
    private SplitMix _draws;
    private double _sweeps = FirstSweeps;
    private double _temperature;
    private double _decay;
    private long _movesLeft;
    private double _profit;
    private double _best;

    public PeriodAnnealing(TimetableRows rows, RandomSource random)
    {
        (_rows, _plan, _draws) = (rows, new(rows), random.Fork());
        _usualStep = rows.Profits.Where(profit => profit != 0).Select(Math.Abs).DefaultIfEmpty(1).Average();
        foreach (ref double price in _plan.Prices.AsSpan())
            price *= 2 * _usualStep;
    }

    public long Moves { get; private set; }

    /// <summary>Goes on cooling, or starts again from the best plan. Returns one that beats that, if it met any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[]? Advance(bool[] best, long moves)
    {
        if (_movesLeft <= 0)
            Reheat(best);
        (int[]? found, int epoch) = (null, MovesPerRow * (1 + _rows.Limits.Length));
        for (moves = Math.Min(moves, _movesLeft); moves > 0; moves--, _movesLeft--, _temperature *= _decay)
        {
            if (++Moves % epoch == 0)
                Reprice();
            bool isMade = Move();
            double gain = _plan.Gain;
            if (!_plan.Settle(isMade && gain - _plan.Harm >= _temperature * Math.Log(_draws.Unit()), atAnyCost: true))
                continue;
            if ((_profit += gain) > _best && _plan.KeepsRows)
                (_best, found) = (_profit, [.. _plan.Periods]);
        }
        return found is null ? null : _rows.Calendar.ValuesOf(found);
    }

    private void Reheat(bool[] best)
    {
        _plan.Load(_rows.Calendar.PeriodsIn(best));
        (_profit, _best, _movesLeft) = (0, 0, (long)((_sweeps *= Growth) * _rows.Links.VariableCount));
        _temperature = _usualStep * Coolest * Math.Pow(Hottest / Coolest, _draws.Unit());
        _decay = Math.Pow(Cooling, 1.0 / _movesLeft);
    }

    private void Reprice()
    {
        double share = Math.Min(MostBrokenShare, RowsBroken / _plan.Prices.Length);
        double fall = Math.Pow(PriceStep, -share / (1 - share));
        for (int row = 0; row < _plan.Prices.Length; row++)
            _plan.Prices[row] = Math.Clamp(
                _plan.Prices[row] * (_plan.IsBroken(row) ? PriceStep : fall),
                0.1 * _usualStep * _rows.Scales[row],
                1e6 * _usualStep
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Move()
    {
        int variable = _draws.Below(_rows.Links.VariableCount);
        int from = _plan.Periods[variable];
        int to = _draws.Below(4) == 0 ? _draws.Below(_plan.Never + 1) : from + (2 * _draws.Below(2)) - 1;
        if (to < 0 || to > _plan.Never || to == from || !_plan.Move(variable, to))
            return false;
        if (
            _plan.Harm <= 0
            || _draws.Unit() > SwapShare
            || LoadOf(_plan.LastOverfilled) is not (>= 0 and int other)
            || other == variable
        )
            return true;
        return _plan.Move(other, from == _plan.Periods[other] ? from + 1 : from);
    }

    /// <summary>Something that falls in the row's own period and loads it, or -1 if a few draws find none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LoadOf(int row)
    {
        ReadOnlySpan<int> loaders = _plan.IsBroken(row) ? _rows.Loaders[row] : [];
        for (int tries = Math.Min(2 * loaders.Length, 3 * _plan.Never); tries > 0; tries--)
        {
            (int variable, int period) = _rows.Calendar.Split(loaders[_draws.Below(loaders.Length)]);
            if (_plan.Periods[variable] == period && variable < _rows.Links.VariableCount)
                return variable;
        }
        return -1;
    }
}
