using Sukp.Solver.Runtime;
using Sukp.Solver.Search;
using Sukp.Solver.Search.Binarisation;
using Sukp.Solver.Search.Initialisation;
using Sukp.Solver.Search.Movement;
using Sukp.Solver.Search.Perturbation;

namespace Sukp.Solver.Algorithms;

/// <summary>
/// The paper's algorithm with one operator changed: its ablations (section 4.2), other swarms, and its open ideas
/// (section 5).
/// </summary>
internal static class PaperVariants
{
    public static IEnumerable<MlcsboAlgorithm> Of(MlcsboAlgorithm paper)
    {
        SearchParameters table1 = paper.Defaults,
            noFlights = table1 with { StepLength = null, LevyExponent = null },
            noBeta = table1 with { Beta = null };
        MlcsboAlgorithm random03 = RandomTransitions("random-03", 0.3),
            random05 = RandomTransitions("random-05", 0.5);
        return
        [
            WithoutSwaps(paper),
            random03,
            WithoutSwaps(random03),
            random05,
            WithoutSwaps(random05),
            Vary(
                "mlcsbo-pso",
                "particle swarm moves in place of Lévy flights",
                noFlights with
                {
                    Inertia = 0.7,
                    Acceleration = 1.5,
                },
                (operators, given) =>
                    operators with
                    {
                        Movement = new ParticleSwarm(given.Inertia!.Value, given.Acceleration!.Value),
                    }
            ),
            Vary(
                "mlcsbo-gwo",
                "grey wolf moves in place of Lévy flights",
                noFlights with
                {
                    HuntIterations = 200,
                },
                (operators, given) => operators with { Movement = new GreyWolves(given.HuntIterations!.Value) }
            ),
            Vary("mlcsbo-init-random", "nests built from random items", noBeta, (operators, _) =>
                operators with
                {
                    Initialisation = new RandomInitialisation(),
                }
            ),
            Vary("mlcsbo-init-greedy", "nests built greedily from one random item", noBeta, (operators, _) =>
                operators with
                {
                    Initialisation = new PureGreedyInitialisation(),
                }
            ),
            Vary("mlcsbo-init-weighted", "nests built from items drawn by profit per weight", noBeta, (operators, _) =>
                operators with
                {
                    Initialisation = new WeightedInitialisation(),
                }
            ),
            Vary(
                "mlcsbo-knn",
                "a perturbation guided by the nearest neighbours among good solutions",
                table1 with
                {
                    Neighbours = 5,
                    PerturbAfter = 20,
                },
                (operators, given) =>
                    operators with
                    {
                        Perturbation = new NearestNeighbourPerturbation(
                            given.Neighbours!.Value,
                            given.PerturbAfter!.Value
                        ),
                    }
            ),
            Vary(
                "mlcsbo-dbscan",
                "DBSCAN in place of k-means",
                table1 with
                {
                    Clusters = null,
                    DbscanRadius = 0.05,
                    DbscanMinPoints = 4,
                },
                (operators, given) =>
                    operators with
                    {
                        Binarisation = new DbscanBinarisation(
                            given.TransitionProbabilities!,
                            given.DbscanRadius!.Value,
                            given.DbscanMinPoints!.Value
                        ),
                    }
            ),
        ];

        MlcsboAlgorithm RandomTransitions(string name, double probability) =>
            Vary(
                name,
                $"a fixed transition probability of {probability} in place of k-means",
                noFlights with
                {
                    Clusters = null,
                    TransitionProbabilities = null,
                },
                (operators, _) => operators with { Binarisation = new RandomBinarisation(probability) }
            );

        MlcsboAlgorithm WithoutSwaps(MlcsboAlgorithm whole) =>
            new(
                $"{whole.Name}-nl",
                $"{whole.Name} with no local search: one of the paper's ablations.",
                whole.Defaults with
                {
                    LocalSearchIterations = null,
                },
                given => whole.Compose(given) with { LocalSearch = null }
            )
            {
                DefaultStop = paper.DefaultStop,
            };

        // The operator that is replaced is first built from table 1, since the variant does not take its parameters.
        MlcsboAlgorithm Vary(
            string name,
            string difference,
            SearchParameters defaults,
            Func<Operators, SearchParameters, Operators> change
        ) =>
            new(name, $"{paper.Name} with {difference}.", defaults, given =>
                change(paper.Compose(ParameterDefinition.Merge(table1, given)), given)
            )
            {
                DefaultStop = paper.DefaultStop,
            };
    }
}
