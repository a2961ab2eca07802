using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact.Bounding;
using Sukp.Solver.Exact.Proving;
using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.Initialisation;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Exact;

/// <summary>One run of <c>auto</c>: it looks at the answers and the bound so far, and spends the time where they say it pays.</summary>
internal sealed class AutoSearch(SearchContext search, bool hasOrTools)
{
    // Up to this many chosen items, the tabu walk alone is best.
    private const int FewChosen = 60;

    // Above this many items, a swarm of independent nests would not get through its first generations.
    private const int ManyItems = 20_000;

    // SCIP is worth a turn on a core this small, or on a somewhat larger one whose gap is nearly closed.
    private const int SmallCoreItems = 150;
    private const int TightCorePairs = 30_000;
    private const double TightGap = 0.005;

    private const double HeadStartSeconds = 0.1;
    private const double FirstTurnSeconds = 0.2;
    private const double TurnGrowth = 3;
    private const double LeadersShare = 0.8;

    private Relaxation? _relaxation;
    private bool _scipIsDone;

    private bool GapIsTight => search.Best.Profit >= search.Bound * (1 - TightGap);

    public void Run()
    {
        GreedyRepair.Adopt(search.Best.Clone(), search);
        if (Enumeration.Suits(search.Problem))
            Enumeration.Run(search);
        else if (search.Problem.IsDense && search.Best.Items().Count() <= FewChosen)
            SearchThenRelax();
        else
            RelaxThenSearch();
    }

    /// <summary>On dense instances the bound is weak and the walk quick, so the walk goes first.</summary>
    private void SearchThenRelax()
    {
        using Mlcsbo loop = LoopOf(MlcsboFamily.Tabu);
        double until = search.Seconds + Math.Min(HeadStartSeconds, search.SecondsLeft / 4);
        while (search.Seconds < until && search.IterationsLeft > 1 && !search.ShouldStop())
            loop.Iterate();
        Relax();
        TakeTurns(loop);
    }

    private void RelaxThenSearch()
    {
        Relax();
        if (search.ShouldStop())
            return;

        if (search.Problem.ItemCount > ManyItems)
        {
            if (!GapIsTight)
                AnnealSlowly();
            Annealing mild = new(sweeps: 30) { StartTemperature = (0.01, 0.1), EndTemperature = 0.005 };
            using Mlcsbo refining = new(search, AroundTheBest(mild, share: 0.5), search.Best);
            TakeTurns(refining);
        }
        else
        {
            // Dense with many items chosen, either search may win by some percent, so they race.
            using Mlcsbo annealing = LoopOf(MlcsboFamily.Anneal);
            using Mlcsbo? walking = search.Problem.IsDense ? LoopOf(MlcsboFamily.Tabu) : null;
            TakeTurns(annealing, walking);
        }
    }

    private Mlcsbo LoopOf(MlcsboAlgorithm algorithm) => new(search, algorithm.Compose(algorithm.Defaults), search.Best);

    private void Relax()
    {
        if (!hasOrTools || search.ShouldStop())
            return;

        _relaxation = Relaxation.Solve(search);
        if (!search.ShouldStop())
            GreedyRepair.Adopt(_relaxation.Start.Clone(), search);
    }

    /// <summary>On a large instance one slow cooling beats many quick ones.</summary>
    private void AnnealSlowly()
    {
        Annealing slow = new(sweeps: 20_000) { StartTemperature = (0.3, 1.5), EndTemperature = 0.025, MaxSeconds = Math.Min(0.8 * search.SecondsLeft, 300) };
        using Mlcsbo loop = new(search, AroundTheBest(slow, share: 1), start: null);
        loop.Iterate();
    }

    private Operators AroundTheBest(Annealing annealing, double share) => MlcsboFamily.Tabu.Compose(MlcsboFamily.Tabu.Defaults) with
    {
        Nests = search.Threads,
        Initialisation = new BestSoFar(),
        Repair = new AnnealThenWalk(annealing, share, MlcsboFamily.Walk(MlcsboFamily.Tabu.Defaults)),
    };

    /// <summary>SCIP cannot resume, so each pair of turns is longer than all before it.</summary>
    private void TakeTurns(Mlcsbo leader, Mlcsbo? rival = null)
    {
        for (double turn = FirstTurnSeconds; !search.ShouldStop(); turn *= TurnGrowth)
        {
            double seconds = Math.Min(turn, search.SecondsLeft);
            if (rival is not null)
            {
                IterateFor(rival, (1 - LeadersShare) * seconds);
                seconds *= LeadersShare;
                if (rival.BestProfit > leader.BestProfit)
                    (leader, rival) = (rival, leader);
            }

            IterateFor(leader, seconds);
            if (!search.ShouldStop())
                TryToProve(turn);
        }
    }

    private void IterateFor(Mlcsbo loop, double seconds)
    {
        double until = search.Seconds + seconds;
        while (search.Seconds < until && !search.ShouldStop())
            loop.Iterate();
    }

    private void TryToProve(double turn)
    {
        bool?[]? fixings = _scipIsDone ? null : _relaxation?.Fixings(search.Best.Profit);
        if (fixings is null || !(GapIsTight || fixings.Count(fixing => fixing is null) <= SmallCoreItems))
            return;

        // Once the gap is tight the search has little left to find, and the proof gets most of the time.
        Core core = new(search.Problem, fixings);
        if (core.PairCount <= TightCorePairs)
            _scipIsDone = new BranchAndBound(search, core).Run(GapIsTight ? 20 * turn : turn);
    }

    private sealed class BestSoFar : IInitialisation
    {
        public void Build(Position position, Selection selection, RandomSource random, SearchContext search) => position.CopyFrom(search.Best);
    }
}
