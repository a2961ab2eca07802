using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Rows;

/// <summary>
/// Decides what to anneal next. Coolings of the best answer get longer each time, which is what a large program needs.
/// Between them come short ones from nothing, which find other basins; one that comes near the best is cooled again.
/// </summary>
internal sealed class CoolingSchedule(RowMatrix matrix, RandomSource random)
{
    // Long coolings start from twice this, and double.
    private const double FirstSweeps = 4;

    // Of a cooling from nothing, and of the one that may follow it.
    private const double FreshSweeps = 8;
    private const double SecondSweeps = 24;

    // A fresh answer within this share of the best gets its second cooling.
    private const double Near = 0.025;

    // Fresh starts have this share of the moves while long coolings gain, and that once they do not.
    private const double LeastFreshShare = 0.2;
    private const double MostFreshShare = 0.85;

    // A cooling may take this share of the time that the run has left, since other subsolvers take turns too.
    private const double ShareOfTimeLeft = 0.25;

    private readonly RowAnnealing _annealing = new(matrix, random);
    private readonly bool _canStartAfresh = matrix.Program.ValueOf(new bool[matrix.VariableCount]) is not null;
    private Kind _kind = Kind.Second;
    private double _longSweeps = FirstSweeps;
    private bool _longGained = true;
    private long _bestAtHeating;

    // A guess at first.
    private (double Moves, double Seconds) _done = (1e4, 2e-3);
    private double _freshMoves;

    private enum Kind
    {
        Long,
        Fresh,
        Second,
    }

    public long Flips => _annealing.Flips;

    /// <summary>Does about so many flips, and returns the best answer that it met if that beats the stage's.</summary>
    /// <param name="stage">Gives the best value and the time.</param>
    /// <param name="nearBest">Gives the values to start from.</param>
    /// <param name="flips">Moves that flip nothing count too.</param>
    public bool[]? Advance(Stage stage, Func<bool[]> nearBest, long flips)
    {
        double began = stage.Run.Seconds;
        if (_annealing.IsCold && !Heat(stage, nearBest()))
            return null;

        bool[]? better = _annealing.Cool(stage.Best, flips, out long moves);
        _done = (_done.Moves + moves, _done.Seconds + stage.Run.Seconds - began);
        _freshMoves += _kind == Kind.Long ? 0 : moves;
        return better;
    }

    private bool Heat(Stage stage, bool[] start)
    {
        (bool[] values, long value) = _annealing.Best;
        _longGained = _kind == Kind.Long ? value > _bestAtHeating : _longGained;
        _bestAtHeating = stage.Best;
        double mostSweeps = Math.Max(
            2,
            ShareOfTimeLeft * stage.Run.SecondsLeft * _done.Moves / _done.Seconds / start.Length
        );
        if (_kind == Kind.Fresh && value >= stage.Best - (Near * Math.Abs(stage.Best)))
        {
            _kind = Kind.Second;
            _annealing.Heat(values, Math.Min(mostSweeps, SecondSweeps), afresh: false);
            return true;
        }

        if (matrix.Program.ValueOf(start) is null)
            return false;

        bool isFreshDue =
            _longSweeps > FirstSweeps && _freshMoves < (_longGained ? LeastFreshShare : MostFreshShare) * _done.Moves;
        _kind = _canStartAfresh && isFreshDue ? Kind.Fresh : Kind.Long;
        double sweeps = _kind == Kind.Fresh ? FreshSweeps : _longSweeps *= 2;
        _annealing.Heat(start, Math.Min(mostSweeps, sweeps), afresh: _kind == Kind.Fresh);
        return true;
    }
}
