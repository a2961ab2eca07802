using System.Numerics;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Portfolio;

/// <summary>
/// Puts the plain subsolvers to work for the least weight: they look for the profit at a capacity under the best weight.
/// An answer lowers that weight, and a proof that there is none raises the bound. While probes succeed they reach
/// further down, and one that has taken too long gives way to one nearer the best.
/// </summary>
internal sealed class CapacityProbes(RowSearch search, Emphasis emphasis, int thread)
{
    // The first probe reaches down this share of the way from the best weight to the bound.
    private const double FirstReach = 1.0 / 16;

    // A probe that is not just under the best gives way after this share of the stage's time so far.
    private const double Allowance = 0.25;

    private (SearchContext Search, Scheduler Scheduler, double GiveUpAt)? _probe;
    private double _reach = FirstReach;
    private int _count;

    private RunControl Run => search.Stage.Run;

    public Subsolver AsSubsolver() =>
        new HeuristicSubsolver("capacity-probes", () => Tune.Of("probes", 4), 1e-9, TakeTurn) { LeastShare = 0.5 };

    private bool TakeTurn()
    {
        long before = search.Stage.Best;
        if (
            _probe is not var (probe, _, giveUpAt)
            || probe.ShouldStop()
            || Run.Seconds > giveUpAt
            || IsOvertaken(probe)
        )
            _probe = Next();
        if (!_probe.Value.Search.ShouldStop())
            _probe.Value.Scheduler.TakeTurn();
        search.TakeOverIncumbent();
        return search.Stage.Best > before;
    }

    private BigInteger? BestWeight() =>
        Run.Standing.Best is Candidate best && best.Profit >= search.Model.MinProfit ? best.Weight : null;

    private bool IsOvertaken(SearchContext probe) =>
        BestWeight() <= probe.Presolve.Capacity || Run.Standing.WeightBound > probe.Presolve.Capacity;

    private (SearchContext, Scheduler, double) Next()
    {
        if (_probe is var (last, _, _))
            _reach = BestWeight() <= last.Presolve.Capacity ? Math.Min(0.5, 2 * _reach) : _reach / 4;

        BigInteger lowest = Run.Standing.WeightBound;
        BigInteger highest = BigInteger.Max(lowest, BestWeight() - 1 ?? Run.Question.CapacityUnits);
        BigInteger capacity = BestWeight() is null
            ? highest
            : BigInteger.Max(lowest, highest - new BigInteger(_reach * (double)(highest - lowest)));
        Stage stage = new(Run, search.Stage.ShouldStop)
        {
            Threads = 1,
            Seed = Run.Seed + ((long)thread << 40) + _count++,
        };
        SearchContext probe = new(stage, new PlainPresolve(Run.Question, capacity), search.Model.MinProfit);
        if (!probe.ShouldStop() && Run.Standing.Best is Candidate best)
            probe.Start = GreedyRepair.Adopt(probe.Presolve.ToPosition(best.Solution.Items), probe);

        double giveUpAt =
            capacity == highest
                ? double.PositiveInfinity
                : Run.Seconds + (Allowance * (Run.Seconds - search.Stage.BeganAt));
        Subsolver[] subsolvers = probe.ShouldStop()
            ? []
            : new PlainSubsolvers(probe, new PlainProver(probe), thread: 0).For(emphasis);
        return (probe, new Scheduler(stage, subsolvers), giveUpAt);
    }
}
