using Sukp.Solver.Algorithms;
using Sukp.Solver.Heuristics.Plain;
using Sukp.Solver.Mlcsbo;
using Sukp.Solver.Model;
using Sukp.Solver.Proving;
using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>
/// Makes one thread's subsolvers. They share its scratch space, and build nothing before their first turn.
/// </summary>
internal sealed class PlainSubsolvers(SearchContext search, PlainProver prover, int thread)
{
    // With a wider gap than this, in elements, the relaxation says less and less about where good answers are.
    private const double TellingGap = 100;

    private const double HeadStartSeconds = 0.005;

    private readonly long _seed = search.Seed + ((long)thread << 40);
    private Selection? _selection;

    /// <summary>
    /// Flipping items suits those that cutoff many elements, and flipping elements those that cutoff few.
    /// </summary>
    public double ItemBias => Math.Clamp((double)Problem.Needs.PairCount / Problem.ItemCount / 8, 0.25, 16);

    private Problem Problem => search.Problem;

    private Selection Selection => _selection ??= Selection.For(Problem);

    private RandomSource Random => field ??= new RandomSource(_seed, -1);

    private TreeWorker TreeWorker => field ??= new TreeWorker(prover, search);

    private PlainRace Race => field ??= new PlainRace(search, prover);

    /// <summary>About what one pass over the problem takes.</summary>
    private double PassSeconds =>
        1e-9 * (Problem.Needs.PairCount + (Problem.Choices?.Members.PairCount ?? 0) + (4.0 * Problem.ItemCount) + 1000);

    /// <summary>The root takes some dozens of passes, which a walk over many items would far outlast.</summary>
    private double WalkPasses => Math.Clamp(Problem.ItemCount / 200.0, 10, 1000);

    public Subsolver FirstAnswer()
    {
        bool due = thread == search.Threads - 1;
        return new FixedShareSubsolver(
            () => due ? 1 : 0,
            2 * PassSeconds,
            () =>
            {
                GreedyStart.Offer(search);
                due = false;
            }
        );
    }

    public Subsolver ItemWalks(double weight) =>
        Problem.IsDense
            ? Searching(() => weight * HeadStart(), 1, () => TabuNests(search.Start))
            : Searching(() => weight, 4 * WalkPasses, () => TabuNests(search.Best));

    public Subsolver ElementWalks(double weight) =>
        Searching(() => weight, WalkPasses, () => new ElementSearch(search, Selection, Random).Step);

    public Subsolver CoverWalks(double weight) =>
        Searching(() => weight * HeadStart(), 0, () => new CoverSearch(search, Random).Step);

    public Subsolver SlowCooling(double weight) =>
        Searching(() => weight, 400 + WalkPasses, () => new SlowCooling(search, Selection, Random).Step);

    public Subsolver Regrouping(double weight) =>
        Searching(() => weight, 1000 + WalkPasses, () => new Regrouping(search, Selection, Random).Step);

    public Subsolver CoreDives(double weight) =>
        Searching(() => weight * RelaxationsWorth(), 0, () => new CoreSearch(search, prover, Random).Step);

    public Subsolver Rounding(double weight) =>
        Searching(
            () => weight * RelaxationsWorth(),
            0,
            () => new NodeRounding(search, prover, TreeWorker, Selection, Random).Step
        );

    public Subsolver Proof(double leastWeight) =>
        new ProofSubsolver(search, prover, TreeWorker, leastWeight, 10 * PassSeconds);

    public Subsolver DynamicProgramming(double weight) =>
        new FixedShareSubsolver(
            () => thread == 0 && Race.HasTableToFill ? weight : 0,
            PassSeconds,
            () => Race.FillTable()
        );

    public Subsolver MeetingHalves(double weight) =>
        Searching(() => thread == 0 && Race.HasHalvesToMeet ? weight : 0, 0, () => () => Race.MeetHalves(Random));

    /// <summary>
    /// On a dense problem the walk finds the best answer in milliseconds, and other subsolvers gain from having it.
    /// </summary>
    private double HeadStart() => 1 + (8 * HeadStartSeconds / (search.Seconds + HeadStartSeconds));

    private double RelaxationsWorth() => prover.Root is null ? 0 : Math.Min(1, TellingGap / prover.GapInElements);

    private Func<long> TabuNests(Position? start)
    {
        MlcsboLoop loop = new(search, MlcsboFamily.Tabu.Compose(MlcsboFamily.Tabu.Defaults), _seed, start);
        return () => loop.Step(Selection);
    }

    private HeuristicSubsolver Searching(Func<double> weight, double setUpPasses, Func<Func<long>> setUp)
    {
        Func<long>? step = null;
        return new HeuristicSubsolver(search, weight, 1e-9 + (setUpPasses * PassSeconds), () =>
        {
            long steps = _selection?.Steps ?? 0;
            long profit = (step ??= setUp())();
            search.CountSteps((_selection?.Steps ?? 0) - steps);
            return profit;
        });
    }
}
