using System.Numerics;
using Sukp.Solver.Heuristics.Plain;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>
/// Puts the plain subsolvers to work for the least weight: they look for the profit at a capacity between the bound and
/// the best weight. An answer lowers that weight, and a proof that there is none raises the bound. The probes work from
/// one end. While they succeed they reach further, and one that takes too long gives way to one nearer that end.
/// </summary>
/// <param name="search">The stage for the least weight.</param>
/// <param name="emphasis">Of the plain subsolvers.</param>
/// <param name="thread">Tells the seeds apart.</param>
/// <param name="fromBelow">Whether they start at the bound, and not at the best weight.</param>
internal sealed class CapacityProbes(RowSearch search, Emphasis emphasis, int thread, bool fromBelow)
{
    // The first probe reaches this share of the way to the other end.
    private const double FirstReach = 1.0 / 16;

    // A probe that is not right at its end gives way after this share of the stage's time so far.
    private const double Allowance = 0.25;

    // The plain subsolvers are mostly the stronger ones, so they weigh about as much as all those for rows together.
    private const double WeightFromAbove = 12;
    private const double WeightFromBelow = 3;

    private (SearchContext Search, Scheduler Scheduler, double GiveUpAt)? _probe;
    private double _reach = FirstReach;
    private int _count;

    private RunControl Run => search.Stage.Run;

    /// <summary>Null while no answer has the profit.</summary>
    private BigInteger? BestWeight =>
        Run.Standing.Best is Candidate best && best.Profit >= search.Model.MinProfit ? best.Weight : null;

    public Subsolver AsSubsolver() =>
        new FixedShareSubsolver(
            "capacity-probes",
            () =>
                !fromBelow ? WeightFromAbove
                : BestWeight - 1 > Run.Standing.WeightBound ? WeightFromBelow
                : 0,
            1e-9,
            TakeTurn
        );

    private bool TakeTurn()
    {
        if (
            _probe is not var (probe, _, giveUpAt)
            || probe.ShouldStop()
            || Run.Seconds > giveUpAt
            || IsAnswered(probe)
            || IsRefuted(probe)
        )
            _probe = Next();
        if (!_probe.Value.Search.ShouldStop())
            _probe.Value.Scheduler.TakeTurn();
        search.TakeOverIncumbent();
        return true;
    }

    private bool IsAnswered(SearchContext probe) => BestWeight <= probe.Presolve.Capacity;

    private bool IsRefuted(SearchContext probe) => Run.Standing.WeightBound > probe.Presolve.Capacity;

    private (SearchContext, Scheduler, double) Next()
    {
        if (_probe is var (last, _, _))
            _reach = (fromBelow ? IsRefuted(last) : IsAnswered(last)) ? Math.Min(0.5, 2 * _reach) : _reach / 4;

        BigInteger lowest = Run.Standing.WeightBound;
        BigInteger highest = BigInteger.Max(lowest, BestWeight - 1 ?? Run.Question.CapacityUnits);
        BigInteger way = BestWeight is null ? 0 : new BigInteger(_reach * (double)(highest - lowest));
        Stage stage = new(Run, search.Stage.ShouldStop)
        {
            Threads = 1,
            Seed = Run.Seed + ((long)thread << 40) + _count++,
        };
        SearchContext probe = new(
            stage,
            new PlainPresolve(Run.Question, fromBelow ? lowest + way : highest - way),
            search.Model.MinProfit
        );
        if (!fromBelow && !probe.ShouldStop() && Run.Standing.Best is Candidate best)
            probe.Start = GreedyRepair.Adopt(probe.Presolve.ToPosition(best.Solution.Items), probe);

        double giveUpAt = way.IsZero
            ? double.PositiveInfinity
            : Run.Seconds + (Allowance * (Run.Seconds - search.Stage.BeganAt));
        PlainSubsolvers subsolvers = new(probe, new PlainProver(probe), thread: 0);
        return (
            probe,
            new Scheduler(stage, probe.ShouldStop() ? [] : subsolvers.For(fromBelow ? Emphasis.Proof : emphasis)),
            giveUpAt
        );
    }
}
