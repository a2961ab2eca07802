using Sukp.Solver.Heuristics.Plain;
using Sukp.Solver.Search;
using Sukp.Solver.Search.Abandonment;
using Sukp.Solver.Search.Binarisation;
using Sukp.Solver.Search.Initialisation;
using Sukp.Solver.Search.Movement;

namespace Sukp.Solver.Algorithms;

/// <summary>The algorithms that share the MLCSBO loop.</summary>
public static class MlcsboFamily
{
    private static readonly SearchParameters Table1 = new()
    {
        Nests = 20,
        Beta = 0.3,
        StepLength = 0.01,
        LevyExponent = 1.5,
        Clusters = 5,
        TransitionProbabilities = [0.1, 0.2, 0.4, 0.8, 0.9],
        LocalSearchIterations = 300,
        AbandonShare = 0.1,
    };

    /// <summary><c>mlcsbo</c>: the algorithm of García et al. (2021).</summary>
    public static MlcsboAlgorithm Paper { get; } =
        new(
            "mlcsbo",
            "The algorithm of García et al. (2021): cuckoo search, binarised by k-means, "
                + "with a swap search on each new best.",
            Table1,
            Compose
        )
        {
            DefaultStop = new() { MaxIterations = 1000 },
        };

    /// <summary><c>mlcsbo-tabu</c>: the same loop with a tabu walk on every nest.</summary>
    public static MlcsboAlgorithm Tabu { get; } =
        new(
            "mlcsbo-tabu",
            "The same loop with a tabu search across the capacity on every nest. The fastest on dense instances.",
            Table1 with
            {
                Nests = 16,
                LocalSearchIterations = null,
                AbandonShare = 0.25,
                TabuPatience = 500,
                TabuTenure = 2,
                RestartAfter = 20,
            },
            parameters =>
                Compose(parameters) with
                {
                    Repair = Walk(parameters),
                    Abandonment = new WorstAbandonment(parameters.AbandonShare!.Value),
                    RestartAfter = parameters.RestartAfter!.Value,
                }
        );

    /// <summary><c>mlcsbo-anneal</c>: <see cref="Tabu"/>, with annealing before the walk.</summary>
    public static MlcsboAlgorithm Anneal { get; } =
        new(
            "mlcsbo-anneal",
            "mlcsbo-tabu with simulated annealing before the walk. Better on sparse instances, "
                + "where hundreds of items are chosen.",
            Tabu.Defaults with
            {
                AnnealingSweeps = 100,
                AnnealingShare = 0.5,
                RestartAfter = 40,
            },
            parameters =>
                Tabu.Compose(parameters) with
                {
                    Repair = new AnnealThenWalk(
                        new Annealing(parameters.AnnealingSweeps!.Value),
                        parameters.AnnealingShare!.Value,
                        Walk(parameters)
                    ),
                }
        );

    /// <summary><c>mlcsbo-elements</c>: <see cref="Tabu"/>, with a walk that flips elements.</summary>
    public static MlcsboAlgorithm Elements { get; } =
        new(
            "mlcsbo-elements",
            "mlcsbo-tabu with a walk that flips elements, not items. Better where many items share few elements.",
            Tabu.Defaults,
            parameters =>
                Tabu.Compose(parameters) with
                {
                    Initialisation = new PeelingInitialisation(parameters.Beta!.Value),
                    Repair = new ElementWalk(parameters.TabuPatience!.Value, parameters.TabuTenure!.Value),
                }
        );

    /// <summary>Every member: the four above, and the variants of <see cref="Paper"/> for research.</summary>
    public static IReadOnlyList<MlcsboAlgorithm> All { get; } =
    [Tabu, Anneal, Elements, Paper, .. PaperVariants.Of(Paper)];

    internal static TabuWalk Walk(SearchParameters parameters) =>
        new(parameters.TabuPatience!.Value, parameters.TabuTenure!.Value);

    private static Operators Compose(SearchParameters parameters) =>
        new()
        {
            Nests = parameters.Nests!.Value,
            Initialisation = new GreedyInitialisation(parameters.Beta!.Value),
            Movement = new LevyFlight(parameters.StepLength!.Value, parameters.LevyExponent!.Value),
            Binarisation = new KMeansBinarisation(parameters.TransitionProbabilities!),
            Repair = new GreedyRepair(),
            LocalSearch = parameters.LocalSearchIterations is int swaps and > 0 ? new SwapSearch(swaps) : null,
            Abandonment = new RandomAbandonment(parameters.AbandonShare!.Value),
        };
}
