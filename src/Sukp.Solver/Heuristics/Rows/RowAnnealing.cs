using System.Numerics;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Rows;

/// <summary>
/// Simulated annealing over compound moves. The counting rows always hold. Each weighted row has a price, which starts
/// at its multiplier and is steered to keep the row full, and a penalty that grows with the square of its excess.
/// </summary>
internal sealed class RowAnnealing(RowMatrix matrix, RandomSource random)
{
    // As shares of the mean stake of a variable that is in use: a cooling starts between the first two.
    private const double Mildest = 0.05;
    private const double Hottest = 0.4;
    private const double Coldest = 0.02;

    // An excess of 1% of a row, or of one mean term if that is more, raises its price by this share at most.
    // Each cooling draws its own, down to a tenth of that.
    private const double Stiffness = 0.25;

    // Each move draws a daring: d or more with chance 1/d. It may break about √(d/2) rows at once, take 2d flips, and
    // lose d/2 stakes on its way. So dear moves, which are seldom taken, are seldom tried.
    private const long Blocks = 2;
    private const int MostFlips = 2;
    private const double MostLoss = 0.5;

    // A fresh start takes the most profitable of so many random variables, and tries so often to find one that fits.
    private const int SeedsDrawn = 200;
    private const int PlantingTries = 8;

    // After a round a price moves this share of the way to its penalty's slope; past that share, net profits follow it.
    private const double Steering = 0.1;
    private const double Drift = 0.2;

    // A loss of more temperatures than this is never taken.
    private const double Hopeless = 20;

    // The prices and the temperature change after so many moves, or a sweep if that is less.
    private const int MovesPerRound = 4096;

    private readonly CompoundMoves _moves = new(matrix);
    private readonly double[] _prices = new double[matrix.RoomAtZero.Length];
    private readonly double[] _pricesInNet = new double[matrix.RoomAtZero.Length];
    private readonly double[] _springs = new double[matrix.RoomAtZero.Length];
    private readonly long[] _roomsBefore = new long[matrix.RoomAtZero.Length];
    private readonly List<int> _sinceBest = [];
    private SplitMix _draws = random.Fork();
    private bool[] _best = [];
    private long _bestValue;
    private double _stake;
    private double _temperature;
    private double _lastTemperature;
    private double _cooling;
    private int _next;

    public long Flips => _moves.State.Flips;

    public bool IsCold => !(_temperature > _lastTemperature);

    private int RoundLength => Math.Min(matrix.VariableCount, MovesPerRound);

    /// <summary>The best of the last cooling.</summary>
    public (bool[] Values, long Value) Best => (_best, _bestValue);

    /// <summary>Begins a cooling of so many sweeps.</summary>
    /// <param name="start">It must keep every counting row. It also gives the temperatures their scale.</param>
    /// <param name="sweeps">How often each variable is offered a move.</param>
    /// <param name="afresh">Starts instead from nothing but one profitable variable, where nothing keeps the rows.</param>
    public void Heat(bool[] start, double sweeps, bool afresh)
    {
        _moves.Load(afresh ? new bool[start.Length] : start);
        (_best, _bestValue) = ([.. _moves.State.Values], long.MinValue);
        _sinceBest.Clear();
        RowProgram program = matrix.Program;
        (double stake, int used, double stiffness) = (0, 0, Stiffness * Math.Pow(0.1, _draws.Unit()));
        for (int variable = 0; variable < start.Length; variable++)
        {
            if (start[variable] && program.Objective[variable] != 0)
                (stake, used) = (stake + Math.Abs(program.Objective[variable]), used + 1);
        }

        for (int row = 0; row < _prices.Length; row++)
        {
            double usual = (stake + 1) / (1.0 + program.Rows[row].Limit) / _prices.Length;
            double price = _prices[row] = program.Rows[row].Multiplier;
            _springs[row] =
                stiffness
                * Math.Max(price, usual / 4)
                / Math.Max(0.01 * program.Rows[row].Limit, matrix.MeanAmounts[row]);
        }

        SetNetProfits();
        _stake = stake = (stake + 1) / (used + 1);
        (_temperature, _lastTemperature) = (
            stake * Mildest * Math.Pow(Hottest / Mildest, _draws.Unit()),
            stake * Coldest
        );
        _cooling = Math.Pow(_lastTemperature / _temperature, RoundLength / (sweeps * start.Length));
        if (afresh)
            Plant();
    }

    /// <summary>Takes the most profitable of a few random variables with all that it needs, if that fits.</summary>
    private void Plant()
    {
        for (int tries = 0; tries < PlantingTries; tries++)
        {
            int[] drawn = [.. Enumerable.Range(0, SeedsDrawn).Select(_ => _draws.Below(matrix.VariableCount))];
            int seed = drawn.MaxBy(variable => matrix.Program.Objective[variable]);
            if (_moves.Try(seed, int.MaxValue, double.PositiveInfinity, ref _draws) && _moves.State.WeightedRowsHold)
            {
                Remember(isBest: true);
                return;
            }

            _moves.Undo();
        }
    }

    /// <summary>Cools for about so many flips, and returns the best answer that it met above the floor, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[]? Cool(long floor, long flips, out long moves)
    {
        floor = Math.Max(floor, _bestValue);
        moves = 0;
        for (long until = Flips + flips; Flips + moves < until && !IsCold; _temperature *= _cooling)
        {
            for (int turn = RoundLength; turn > 0; turn--)
                TryMove(_next = _next + 1 == matrix.VariableCount ? 0 : _next + 1);
            moves += RoundLength;
            SteerPrices();
        }

        return _bestValue > floor ? _best : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryMove(int variable)
    {
        int daring = 1 << BitOperations.TrailingZeroCount(_draws.Next() | (1UL << 16));
        int blocks = _moves.BlocksOf(variable);
        if (Blocks * blocks * blocks > daring)
            return;

        FlipState state = _moves.State;
        long before = state.Value;
        for (int row = 0; row < _roomsBefore.Length; row++)
            _roomsBefore[row] = state.Rooms[row];
        if (!_moves.Try(variable, MostFlips * daring, (_stake + _temperature) * MostLoss * daring, ref _draws))
        {
            _moves.Undo();
            return;
        }

        double gain = state.Value - before;
        for (int row = 0; row < _roomsBefore.Length; row++)
            gain -= Penalty(row, state.Rooms[row]) - Penalty(row, _roomsBefore[row]);
        bool isBest = state.Value > _bestValue && state.WeightedRowsHold;
        if (!isBest && gain < 0 && (gain < -Hopeless * _temperature || gain < _temperature * Math.Log(_draws.Unit())))
        {
            _moves.Undo();
            return;
        }

        Remember(isBest);
    }

    /// <summary>The augmented Lagrangian: its slope is the price where the row is full, and never negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Penalty(int row, long room)
    {
        double slope = double.MaxNative(0, _prices[row] - (_springs[row] * room));
        return slope * slope / (2 * _springs[row]);
    }

    /// <summary>Copies only what has changed since the last best, unless that is a good part of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remember(bool isBest)
    {
        bool[] values = _moves.State.Values;
        if (_sinceBest.Count <= values.Length / 8)
            _sinceBest.AddRange(_moves.Flipped);
        if (!isBest)
            return;

        if (_sinceBest.Count > values.Length / 8)
            values.CopyTo(_best, 0);
        foreach (int variable in _sinceBest)
            _best[variable] = values[variable];
        _sinceBest.Clear();
        _bestValue = _moves.State.Value;
    }

    private void SteerPrices()
    {
        bool drifted = false;
        for (int row = 0; row < _prices.Length; row++)
        {
            _prices[row] = Math.Max(0, _prices[row] - (Steering * _springs[row] * _moves.State.Rooms[row]));
            drifted |= Math.Abs(_prices[row] - _pricesInNet[row]) > Drift * _pricesInNet[row];
        }

        if (drifted)
            SetNetProfits();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetNetProfits()
    {
        _prices.CopyTo(_pricesInNet, 0);
        for (int variable = 0; variable < matrix.VariableCount; variable++)
        {
            double net = matrix.Program.Objective[variable];
            foreach (Use use in matrix.UsesOf(variable))
                net -= (_prices[use.Row] + 1e-30) * use.Amount;
            _moves.NetProfits[variable] = (float)net;
        }
    }
}
