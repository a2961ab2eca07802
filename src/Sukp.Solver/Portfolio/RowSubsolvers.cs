using Sukp.Solver.Heuristics.Periods;
using Sukp.Solver.Heuristics.Rows;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Proving.Rows;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>
/// One thread's subsolvers for a model of rows, with their claims on the time. What they build is made anew for each root.
/// </summary>
internal sealed class RowSubsolvers(RowSearch search, RowProvers provers, int thread, Emphasis emphasis)
{
    // A turn lasts about a twentieth of the stage so far, from tens to hundreds of microseconds.
    private const double WorkPerSecondSoFar = 1e7;
    private const long LeastWork = 1 << 12;
    private const long MostWork = 1 << 16;

    // Where the bound is this far above the best it says little, and the coverage walks get nearly all the time.
    private const double WideGap = 0.15;

    // Of their weights: for the searches while a large root's bound still falls, and for the walks under exact.
    private const double WhileWaiting = 0.01;
    private const double BesideProof = 1.0 / 16;

    private readonly RandomSource _random = new(search.Stage.Seed + ((long)thread << 40), -1);
    private RootHeuristics? _heuristics;
    private NeighbourhoodSearch? _neighbourhoods;
    private ComponentSearch? _components;
    private CutRounds? _cuts;
    private PeriodAnnealing? _rescheduling;
    private readonly TreeTurns _linear = new(search, aspires: thread == 0);
    private readonly TreeTurns _whole = new(search, aspires: thread == 0);

    private RowProver Prover => provers.Linear;

    private Stage Stage => search.Stage;

    private RowRoot Root => Prover.Root;

    private long Work =>
        Math.Clamp((long)(WorkPerSecondSoFar * (Stage.Run.Seconds - Stage.BeganAt)), LeastWork, MostWork);

    /// <summary>About what one pass over the root takes.</summary>
    private double PassSeconds => 2e-9 * (Root.Program.Size + 500);

    private RootHeuristics Heuristics =>
        _heuristics is not null && _heuristics.Root == Root
            ? _heuristics
            : _heuristics = new RootHeuristics(search, Root, _random);

    /// <summary>On a large root, rounding the finished relaxation beats all that a search could do meanwhile.</summary>
    private double Readiness => Root.IsLarge && Prover.Tree is null && search.Best is not null ? WhileWaiting : 1;

    private bool HasPeriods => search.Model.Question.Calendar.Count > 1;

    private bool IsUnderWay => Root.IsRelaxed && search.Best is not null;

    public Subsolver[] All() =>
        [
            Greedy(),
            new FixedShareSubsolver(
                "relaxation",
                () => Prover.RootNeedsWork ? 4 : 0,
                PassSeconds,
                () => Prover.TightenRoot(Work)
            ),
            Rounding(),
            Walk(
                "row-weighting",
                WeightingsWorth,
                setUpPasses: 10,
                leastShare: search.Model.Goal == Goal.Lightness ? 1 : 0.1,
                () => Heuristics.Weight(2 * Work)
            ),
            Walk("coverage-walks", CoverageWorth, setUpPasses: 1, leastShare: 0.3, () => Heuristics.WalkCoverage()),
            Walk(
                "exchanges",
                () => IsUnderWay && ExchangeWalk.Suits(Root.Program) ? 3 : 0,
                setUpPasses: 30,
                leastShare: 0.5,
                () => Heuristics.Exchange(Work)
            ),
            Heuristic(
                "rescheduling",
                () => HasPeriods && search.Model.Goal == Goal.Profit && IsUnderWay ? 3 * Readiness : 0,
                setUpPasses: 30,
                leastShare: 0.5,
                Reschedule
            ),
            Walk("annealing", AnnealingsWorth, setUpPasses: 30, leastShare: 0.5, () => Heuristics.Anneal(2 * Work)),
            Heuristic(
                "neighbourhoods",
                () => Root.IsRelaxed ? Readiness : 0,
                setUpPasses: 30,
                leastShare: 0.5,
                SearchNeighbourhood
            ),
            new FixedShareSubsolver("components", ComponentsWeight, 4 * PassSeconds, SolveComponents),
            new FixedShareSubsolver(
                "tree",
                () => TreeWeight(Prover, _linear),
                PassSeconds,
                () => _linear.Advance(Prover, Work)
            ),
            new FixedShareSubsolver("cuts", CutsWeight, 40 * PassSeconds, Cut),
            new FixedShareSubsolver("whole-budgets", WholeWeight, 20 * PassSeconds, KeepBudgetsWhole),
        ];

    /// <summary>Rounds the first multipliers. A large root has had the instance's own greedy answer, unless that broke a rule.</summary>
    private FixedShareSubsolver Greedy()
    {
        bool isDue = thread == Stage.Threads - 1 && !(Root.IsLarge && Stage.Run.Standing.Best?.Profit > 0);
        return new FixedShareSubsolver(
            "greedy",
            () => isDue ? 1 : 0,
            1e-9,
            () =>
            {
                isDue = false;
                Heuristics.Round();
                return true;
            }
        );
    }

    private FixedShareSubsolver Rounding() =>
        new(
            "rounding",
            () => Heuristics.HasNewGuide ? 0.6 : 0,
            4 * PassSeconds,
            () =>
            {
                Heuristics.Round();
                return true;
            }
        );

    /// <summary>Row weights mend rows, so they suit covers, and any question while it has no answer.</summary>
    private double WeightingsWorth() =>
        search.Best is null || search.Model.Goal == Goal.Lightness ? 2
        : Root.Program.PairCount + Root.Program.CountingRows.Length > 0 ? 0.25
        : 0;

    private double CoverageWorth()
    {
        double gap = (Stage.Bound - (double)Stage.Cutoff) / (1.0 + Math.Abs(Stage.Bound));
        return Heuristics.IsCoverage ? 2 + (30 * Math.Min(1, Math.Pow(gap / WideGap, 2))) : 0;
    }

    /// <summary>It needs a weighted row to trade on, and yields where a walk knows the program's shape.</summary>
    private double AnnealingsWorth() =>
        !IsUnderWay || Root.Program.WeightedCount == 0 || ExchangeWalk.Suits(Root.Program) ? 0
        : Heuristics.IsCoverage ? 0.25
        : 1;

    private double TreeWeight(RowProver prover, TreeTurns turns) =>
        prover.Tree is not RowTree tree
            ? 0
            : provers.ShareOf(prover)
                * (
                    emphasis == Emphasis.Proof
                        ? 2 * TreeShare.Full
                        : TreeShare.Of(tree, prover.Bound, Stage, turns.Work)
                );

    private bool KeepBudgetsWhole() =>
        provers.StartWhole() is RowProver whole && (whole.TightenRoot(Work) || _whole.Advance(whole, Work));

    private double CutsWeight() =>
        thread == 0 && (_cuts?.HasWork ?? (Prover.Tree is RowTree tree && CutRounds.Suits(tree.Root)))
            ? 3 * provers.ShareOf(Prover)
            : 0;

    private bool Cut()
    {
        if (_cuts is null && Prover.Tree is RowTree tree)
            _cuts = new(search, Prover, tree.Root);
        _cuts?.Step(Work);
        return _cuts is not null;
    }

    private double WholeWeight() =>
        provers.Whole is not RowProver whole ? (provers.MayStartWhole ? 2 : 0)
        : whole.RootNeedsWork ? Math.Max(1, TreeShare.Full * provers.ShareOf(whole))
        : TreeWeight(whole, _whole);

    /// <summary>While there are several parts, no tree over all of them could do as well.</summary>
    private double ComponentsWeight() =>
        thread == 0 && Prover.Tree is RowTree tree && (_components?.Root != tree.Root || _components.HasWork)
            ? 2 * TreeShare.Full
            : 0;

    private bool SolveComponents()
    {
        if (Prover.Tree is not RowTree tree)
            return false;

        if (_components?.Root != tree.Root)
            _components = new ComponentSearch(search, Prover, tree.Root);
        _components.Step(Work);
        return true;
    }

    private void Reschedule()
    {
        _rescheduling ??= new(search.Model.Timetable, _random);
        long moves = _rescheduling.Moves;
        if (_rescheduling.Advance(search.Best!, Work / 16) is bool[] plan)
            search.Offer(plan, isSure: false);
        Stage.Run.CountSteps(_rescheduling.Moves - moves);
    }

    private void SearchNeighbourhood()
    {
        RowProver leader = provers.Leader;
        RowRoot root = leader.Root;
        if (_neighbourhoods?.Root != root)
            _neighbourhoods = new NeighbourhoodSearch(search, root, leader, _random);
        _neighbourhoods.Step(Work / 2);
    }

    private HeuristicSubsolver Walk(
        string name,
        Func<double> worth,
        double setUpPasses,
        double leastShare,
        Action turn
    ) =>
        Heuristic(
            name,
            () => worth() * Readiness * (emphasis == Emphasis.Proof ? BesideProof : 1),
            setUpPasses,
            leastShare,
            turn
        );

    private HeuristicSubsolver Heuristic(
        string name,
        Func<double> weight,
        double setUpPasses,
        double leastShare,
        Action turn
    )
    {
        bool Gains()
        {
            long before = Stage.Best;
            turn();
            return Stage.Best > before;
        }

        return new(name, weight, setUpPasses * PassSeconds, Gains) { LeastShare = leastShare };
    }
}
