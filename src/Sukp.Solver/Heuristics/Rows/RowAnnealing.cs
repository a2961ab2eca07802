using System.Numerics;
using System.Runtime.CompilerServices;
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
    private static readonly double Mildest = Tune.Of("mild", 0.1);
    private static readonly double Hottest = Tune.Of("hot", 1.5);
    private static readonly double Coldest = Tune.Of("cold", 0.02);

    // An excess of 1% of a row, or of one mean term if that is more, raises its price by this share.
    private static readonly double Stiffness = Tune.Of("stiff", 0.25);

    // Each cooling has this many times the sweeps of the last.
    private static readonly double Growth = Tune.Of("growth", 2);
    private const int FirstSweeps = 4;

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
    private double _sweeps = FirstSweeps / Growth;
    private double _temperature;
    private double _lastTemperature;
    private double _cooling;
    private int _next;

    public long Flips => _moves.State.Flips;

    public bool IsCold => !(_temperature > _lastTemperature);

    private int RoundLength => Math.Min(matrix.VariableCount, MovesPerRound);

    /// <summary>Begins a cooling, longer than the last unless that would take too many moves.</summary>
    /// <param name="start">It must keep every counting row.</param>
    /// <param name="mostMoves">About how many there is time for.</param>
    public void Heat(bool[] start, double mostMoves)
    {
        _moves.Load(start);
        (_best, _bestValue) = ([.. start], long.MinValue);
        _sinceBest.Clear();
        RowProgram program = matrix.Program;
        (double stake, int used) = (0, 0);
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
                Stiffness
                * Math.Max(price, usual / 4)
                / Math.Max(0.01 * program.Rows[row].Limit, matrix.MeanAmounts[row]);
        }

        SetNetProfits();
        stake = (stake + 1) / (used + 1);
        _sweeps = Math.Max(1, Math.Min(_sweeps * Growth, mostMoves / start.Length));
        (_temperature, _lastTemperature) = (
            stake * Mildest * Math.Pow(Hottest / Mildest, _draws.Unit()),
            stake * Coldest
        );
        _cooling = Math.Pow(_lastTemperature / _temperature, RoundLength / (_sweeps * start.Length));
    }

    /// <summary>Cools for about so many flips, and returns the best answer that it met above the floor, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[]? Cool(long floor, long flips, out long moves)
    {
        _bestValue = floor = Math.Max(floor, _bestValue);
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
        // A move that breaks many rows is dear and seldom taken, and so is one of many flips: both are tried seldom.
        int mostFlips = 4 << BitOperations.TrailingZeroCount(_draws.Next() | (1UL << 24));
        if (_moves.BlocksOf(variable) >= mostFlips)
            return;

        FlipState state = _moves.State;
        long before = state.Value;
        for (int row = 0; row < _roomsBefore.Length; row++)
            _roomsBefore[row] = state.Rooms[row];
        if (!_moves.Try(variable, mostFlips, ref _draws))
        {
            _moves.Undo();
            return;
        }

        double gain = state.Value - before;
        for (int row = 0; row < _roomsBefore.Length; row++)
            gain -= Penalty(row, state.Rooms[row]) - Penalty(row, _roomsBefore[row]);
        bool isBest = state.Value > _bestValue && state.WeightedRowsHold;
        if (!isBest && gain < 0 && (gain < -20 * _temperature || gain < _temperature * Math.Log(_draws.Unit())))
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

    /// <summary>Copies only what has changed since the last best, unless that is more than there are variables.</summary>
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
            _prices[row] = Math.Max(0, _prices[row] - (0.1 * _springs[row] * _moves.State.Rooms[row]));
            drifted |= Math.Abs(_prices[row] - _pricesInNet[row]) > 0.2 * _pricesInNet[row];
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
