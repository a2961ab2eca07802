using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Search;

/// <summary>What an algorithm for the plain problem reports to and asks whether to stop. Any thread may call it.</summary>
public sealed class SearchContext
{
    private readonly PlainPresolve _presolve;
    private readonly BigInteger? _target;
    private readonly Lock _gate = new();
    private volatile Position _best;
    private BigInteger _bestProfit;

    /// <param name="stage">Its part of the run.</param>
    /// <param name="presolve">The problem, at the question's capacity unless there is a target.</param>
    /// <param name="target">If given, it only decides whether this profit can be reached at its capacity.</param>
    internal SearchContext(Stage stage, PlainPresolve presolve, BigInteger? target = null)
    {
        (Stage, _presolve, _target, _best) = (stage, presolve, target, new Position(presolve.Problem));
        Keep(_best, presolve.ProfitOf(_best));
        if (target is BigInteger profit)
            stage.RaiseCutoff(presolve.FloorOf(profit - 1));
        if (Problem.ItemCount == 0)
            OfferOpenBound(0);
    }

    /// <summary>What is left to decide.</summary>
    public Problem Problem => _presolve.Problem;

    /// <summary>The run's seed.</summary>
    public long Seed => Stage.Seed;

    /// <summary>How many threads the algorithm may keep busy.</summary>
    public int Threads => Stage.Threads;

    /// <summary>A feasible position to start from, if the user gave one.</summary>
    public Position? Start { get; internal set; }

    /// <summary>Wall time from the solver's start.</summary>
    public double Seconds => Stage.Run.Seconds;

    /// <summary>The best position offered so far. It must not be changed.</summary>
    public Position Best => _best;

    internal Stage Stage { get; }

    internal PlainPresolve Presolve => _presolve;

    /// <inheritdoc cref="Stage.Cutoff"/>
    internal long Cutoff => Stage.Cutoff;

    internal double SecondsLeft => Stage.Run.SecondsLeft;

    internal bool StopsAtGap => Stage.Run.Stop.GapPercent is not null;

    /// <summary>
    /// Whether a stop rule has fired. Once true it stays true. Cheap enough for every few hundred flips.
    /// </summary>
    public bool ShouldStop() => Stage.ShouldStop();

    /// <summary>Keeps a copy of a feasible position if it is the best so far.</summary>
    public void Offer(Position position)
    {
        if (position.Profit >= Stage.Best && position.Weight <= Problem.Capacity)
            Consider(position);
    }

    /// <summary>Counts one iteration towards the limit.</summary>
    public void CompleteIteration() => Stage.Run.CompleteIteration();

    /// <summary>
    /// Offers a position whose rounded weight may be over the capacity, and says whether it fits exactly.
    /// </summary>
    internal bool OfferIfItFits(Position position)
    {
        bool fits = _presolve.Fits(position);
        if (fits)
            Consider(position);
        return fits;
    }

    /// <summary>
    /// Reports a bound on the positions that beat the cutoff. If there can be none, that is the bound, to its last digit.
    /// </summary>
    internal void OfferOpenBound(long bound)
    {
        lock (_gate)
        {
            if (bound > Cutoff)
                Publish(bound, _presolve.BoundOf(bound));
            else
                Publish(Cutoff, BigInteger.Max(_bestProfit, _target - 1 ?? _bestProfit));
        }
    }

    /// <summary>For loops of cheap steps: asks the rules on one step in 256.</summary>
    internal bool ShouldStopAt(long step) => (step & 255) == 0 && ShouldStop();

    internal void CountSteps(long steps) => Stage.Run.CountSteps(steps);

    /// <summary>A total order, so that the winner does not depend on which thread came first.</summary>
    private static bool WinsTie(Position position, Position best) =>
        position.Weight != best.Weight
            ? position.Weight < best.Weight
            : position.Words.AsSpan().SequenceCompareTo(best.Words) < 0;

    private void Consider(Position position)
    {
        BigInteger profit = _presolve.ProfitOf(position);
        lock (_gate)
        {
            if (profit > _bestProfit || (profit == _bestProfit && WinsTie(position, _best)))
                Keep(position.Clone(), profit);
        }
    }

    private void Keep(Position position, BigInteger profit)
    {
        bool decides = profit >= _target;
        Stage.Run.Offer(
            decides
                ? new(_presolve.ToSolution(position))
                : new(profit, weight: null, () => _presolve.ToSolution(position))
        );
        (_best, _bestProfit) = (position, profit);
        Stage.RaiseBest(_presolve.FloorOf(profit));
        if (decides)
            Stage.End();
    }

    private void Publish(long bound, BigInteger profit)
    {
        Stage.LowerBound(bound);
        if (_target is null)
            Stage.Run.Incumbent.BoundProfit(profit);
        else if (profit < _target)
            Stage.Run.Incumbent.BoundWeight(_presolve.Capacity + 1);
        if (profit <= _bestProfit || profit < _target)
            Stage.End();
    }
}
