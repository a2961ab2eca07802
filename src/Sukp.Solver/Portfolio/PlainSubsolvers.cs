using Sukp.Solver.Algorithms;
using Sukp.Solver.Heuristics.Plain;
using Sukp.Solver.Model;
using Sukp.Solver.Proving;
using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>
/// One thread's subsolvers for the plain problem. They share its scratch space, and build nothing before their first turn.
/// </summary>
internal sealed class PlainSubsolvers(SearchContext search, PlainProver prover, int thread)
{
    // With a wider gap than this, in elements, the relaxation says less and less about where good answers are.
    private const double TellingGap = 100;

    // On a dense problem the walk has eight times its weight at first, and half that bonus after this long.
    private const double HeadStartSeconds = 0.005;

    // Some hundreds of microseconds.
    private const long ProofWorkPerTurn = 1 << 16;
    private const double FullProofWeight = 4;

    // The tree grows exponentially with the gap, counted in open elements' mean values. About this many are in reach.
    private const double Reach = 50;

    private readonly long _seed = search.Seed + ((long)thread << 40);
    private Selection? _selection;

    private Problem Problem => search.Problem;

    private Selection Selection => _selection ??= Selection.For(Problem);

    private RandomSource Random => field ??= new RandomSource(_seed, -1);

    private PlainDive Dive => field ??= new PlainDive(search, prover);

    private TreeWorker Worker => field ??= new TreeWorker(prover, Dive, search.Stage);

    private PlainRace Race => field ??= new PlainRace(search, prover);

    /// <summary>Flipping items suits those that need many elements, and flipping elements those that need few.</summary>
    private double ItemBias => Math.Clamp((double)Problem.Needs.PairCount / Problem.ItemCount / 8, 0.25, 16);

    /// <summary>About what one pass over the problem takes.</summary>
    private double PassSeconds => 1e-9 * (Problem.Needs.PairCount + (4.0 * Problem.ItemCount) + 1000);

    /// <summary>The root takes some dozens of passes, which a walk over many items would far outlast.</summary>
    private double WalkPasses => Math.Clamp(Problem.ItemCount / 200.0, 10, 1000);

    public Subsolver[] For(Emphasis emphasis) =>
        [
            Greedy(),
            .. emphasis == Emphasis.Proof ? [] : Walks(),
            Heuristic("core-dives", RelaxationsWorth, 0, () => new CoreSearch(search, prover, Random).Step),
            Heuristic("rounding", RelaxationsWorth, 0, () =>
                new NodeRounding(search, prover, Dive, Selection, Random).Step
            ),
            new FixedShareSubsolver(
                "dynamic-programming",
                () => thread == 0 && Race.HasTableToFill ? 4 : 0,
                PassSeconds,
                () => Race.FillTable()
            ),
            Heuristic(
                "meet-in-the-middle",
                () => thread == 0 && Race.HasHalvesToMeet ? 8 : 0,
                0,
                () => () => Race.MeetHalves(Random)
            ),
            new FixedShareSubsolver(
                "tree",
                () => emphasis == Emphasis.Proof ? FullProofWeight : ProofWeight(),
                10 * PassSeconds,
                () => !search.ShouldStop() && prover.Work(Worker, ProofWorkPerTurn)
            ),
        ];

    private FixedShareSubsolver Greedy()
    {
        bool due = thread == search.Threads - 1;
        return new FixedShareSubsolver(
            "greedy",
            () => due ? 1 : 0,
            2 * PassSeconds,
            () =>
            {
                GreedyStart.Offer(search);
                due = false;
                return true;
            }
        );
    }

    private Subsolver[] Walks()
    {
        double bias = ItemBias;
        return
        [
            Problem.IsDense
                ? Heuristic("item-walks", () => bias * HeadStart(), 1, () => TabuNests(search.Start))
                : Heuristic("item-walks", () => bias, 4 * WalkPasses, () => TabuNests(search.Best)),
            Heuristic(
                "element-walks",
                () => 0.5 / bias,
                WalkPasses,
                () => new ElementSearch(search, Selection, Random).Step
            ),
            Heuristic("annealing", () => 1, 400 + WalkPasses, () => new SlowCooling(search, Selection, Random).Step),
            Heuristic("regrouping", () => 1, 1000 + WalkPasses, () => new Regrouping(search, Selection, Random).Step),
        ];
    }

    /// <summary>On a dense problem the walk finds the best answer in milliseconds, and the others gain from having it.</summary>
    private double HeadStart() =>
        1 + (8 * HeadStartSeconds / (search.Seconds - search.Stage.BeganAt + HeadStartSeconds));

    private double RelaxationsWorth() => prover.Root is null ? 0 : Math.Min(1, TellingGap / prover.GapInElements);

    /// <summary>It follows how near a proof is, and is never so low that the bound stands still.</summary>
    private double ProofWeight()
    {
        double nearness = prover.Root is null ? 1 : Reach / Math.Max(prover.GapInElements, 1);
        return Math.Clamp(Math.Pow(nearness, 4), 1.0 / 64, FullProofWeight);
    }

    private Func<long> TabuNests(Position? start)
    {
        MlcsboLoop loop = new(search, MlcsboFamily.Tabu.Compose(MlcsboFamily.Tabu.Defaults), _seed, start);
        return () => loop.Step(Selection);
    }

    /// <summary>The set-up gives a step, which returns the profit that it reached.</summary>
    private HeuristicSubsolver Heuristic(string name, Func<double> weight, double setUpPasses, Func<Func<long>> setUp)
    {
        Func<long>? step = null;
        return new HeuristicSubsolver(name, weight, 1e-9 + (setUpPasses * PassSeconds), () =>
        {
            (long steps, long before) = (_selection?.Steps ?? 0, search.Stage.Best);
            long profit = (step ??= setUp())();
            search.CountSteps((_selection?.Steps ?? 0) - steps);
            return profit > before;
        });
    }
}
