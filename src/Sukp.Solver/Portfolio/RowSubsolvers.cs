using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Proving;
using Sukp.Solver.Proving.Rows;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>One thread's subsolvers for a model of rows. What they build is made anew for each root.</summary>
internal sealed class RowSubsolvers(RowSearch search, RowProver prover, int thread)
{
    // Some hundreds of microseconds.
    private const long WorkPerTurn = 1 << 15;

    private readonly RandomSource _random = new(search.Stage.Seed + ((long)thread << 40), -1);
    private RootHeuristics? _heuristics;
    private TreeWorker? _worker;

    private Stage Stage => search.Stage;

    /// <summary>About what one pass over the root takes.</summary>
    private double PassSeconds => 2e-9 * (prover.Root.Program.Size + 500);

    private RootHeuristics Heuristics =>
        _heuristics?.Root == prover.Root ? _heuristics : _heuristics = new RootHeuristics(search, prover.Root, _random);

    public Subsolver[] For(Emphasis emphasis)
    {
        double walks = emphasis == Emphasis.Proof ? 1.0 / 16 : 1;
        bool greedyIsDue = thread == Stage.Threads - 1;
        NeighbourhoodSearch? neighbourhoods = null;
        return
        [
            Heuristic(
                "greedy",
                () => greedyIsDue ? 1 : 0,
                0,
                () =>
                {
                    greedyIsDue = false;
                    Heuristics.Greedy();
                }
            ),
            new FixedShareSubsolver(
                "relaxation",
                () => prover.RootNeedsWork ? Tune.Of("wroot", 4) : 0,
                PassSeconds,
                () => prover.TightenRoot(WorkPerTurn)
            ),
            Heuristic(
                "rounding",
                () => Heuristics.HasNewGuide ? Tune.Of("wround", 0.5) : 0,
                4,
                () => Heuristics.Round()
            ),
            Heuristic(
                "row-weighting",
                () => walks * Tune.Of("wweight", 1) * Heuristics.WeightingsWorth,
                10,
                () => Heuristics.Weight(WorkPerTurn)
            ),
            Heuristic(
                "coverage-walks",
                () => Heuristics.IsCoverage ? walks * Tune.Of("wcover", 4) : 0,
                1,
                () => Heuristics.WalkCoverage()
            ),
            Heuristic(
                "annealing",
                () => walks * Tune.Of("wanneal", 1) * Heuristics.AnnealingsWorth,
                30,
                () => Heuristics.Anneal(WorkPerTurn)
            ),
            Heuristic(
                "neighbourhoods",
                () => prover.Root.Levels is null ? 0 : Tune.Of("wlns", 1),
                30,
                () =>
                {
                    RowRoot root = prover.Root;
                    if (neighbourhoods?.Root != root)
                        neighbourhoods = new NeighbourhoodSearch(search, root, prover.PseudoCosts, _random);
                    neighbourhoods.Step();
                }
            ),
            new FixedShareSubsolver("tree", () => TreeWeight(emphasis), PassSeconds, Branch),
        ];
    }

    private double TreeWeight(Emphasis emphasis)
    {
        if (prover.Tree is null)
            return 0;
        return emphasis == Emphasis.Proof ? 8 : Tune.Of("wtree", 2);
    }

    private bool Branch()
    {
        if (prover.Tree is not RowTree tree)
            return false;

        search.TakeOverIncumbent();
        if (_worker?.Tree != tree)
            _worker = new TreeWorker(tree, new RowDive(search, tree.Root, prover.PseudoCosts), Stage);
        return _worker.Work(2 * WorkPerTurn);
    }

    private HeuristicSubsolver Heuristic(string name, Func<double> weight, double setUpPasses, Action turn) =>
        new(name, weight, 1e-9 + (setUpPasses * PassSeconds), () =>
        {
            long before = Stage.Best;
            turn();
            return Stage.Best > before;
        });
}
