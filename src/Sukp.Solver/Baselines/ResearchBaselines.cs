using Sukp.Solver.Algorithms;

namespace Sukp.Solver.Baselines;

/// <summary>
/// The eleven algorithms that the MLCSBO paper compares itself with, at the parameters that it gives. They are for
/// comparisons, not for getting good answers, and each is a reading of a source that was not at hand.
/// </summary>
internal static class ResearchBaselines
{
    private static readonly SearchParameters Population = new() { Nests = 20 };
    private static readonly SearchParameters Mutating = Population with { MutationRate = 0.05, MutationDecay = 0.005 };

    /// <summary>In the order of the paper's tables.</summary>
    public static IReadOnlyList<Algorithm> All { get; } =
    [
        new BaselineAlgorithm(
            "ga",
            "A genetic algorithm with roulette selection and one-point crossover.",
            Population with
            {
                CrossoverRate = 0.8,
                MutationRate = 0.01,
            },
            (search, given) => new GeneticAlgorithm(search, given)
        ),
        new BaselineAlgorithm(
            "babc",
            "The binary artificial bee colony of He, Xie, Wong and Wang (2018).",
            Population,
            (search, given) => new Babc(search, given)
        ),
        new BaselineAlgorithm(
            "abcbin",
            "A bee colony that reads real values by their parity.",
            Population,
            (search, given) => new AbcBin(search, given)
        ),
        new BaselineAlgorithm(
            "binde",
            "Differential evolution that reads real values through a sigmoid.",
            Population with
            {
                CrossoverRate = 0.3,
                DifferenceScale = 0.5,
            },
            (search, given) => new BinDe(search, given)
        ),
        new BaselineAlgorithm(
            "bwsa",
            "A reconstruction of binary weighted superposition attraction.",
            Population with
            {
                MutationRate = 0.4,
                MutationDecay = 0.008,
            },
            (search, given) => new WeightedSuperposition(search, given)
        ),
        new BaselineAlgorithm(
            "gpso",
            "A reconstruction of the particle swarm with crossover and a shrinking mutation.",
            Mutating,
            (search, given) => new GeneticSwarm(search, given, p1: 0.2, p2: 0.8)
        ),
        new BaselineAlgorithm(
            "gpso-star",
            "A reconstruction of gPSO*, read as that swarm with no mutation.",
            Population,
            (search, given) => new GeneticSwarm(search, given, p1: 0.1, p2: 0.7)
        ),
        new BaselineAlgorithm(
            "intagents",
            "A stand-in: too little is known of how intAgents learn to call this that algorithm.",
            Mutating with
            {
                CrossoverRate = 0.6,
            },
            (search, given) => new IntAgents(search, given)
        ),
        new BaselineAlgorithm(
            "dh-jaya",
            "A reconstruction of DH-Jaya from its parts; how they are joined is a guess.",
            Population with
            {
                CrossoverRate = 0.8,
                DifferenceScale = 0.8,
            },
            (search, given) => new HybridJaya(search, given)
        ),
        new BaselineAlgorithm(
            "gwo-fbd",
            "A reconstruction of the binary grey wolves with dominance by fitness; its parameters are a guess.",
            Mutating,
            (search, given) => new BinaryWolves(search, given, BinaryWolves.ByFitness)
        ),
        new BaselineAlgorithm(
            "gwo-rbd",
            "A reconstruction of the binary grey wolves with dominance by rank; its parameters are a guess.",
            Mutating,
            (search, given) => new BinaryWolves(search, given, BinaryWolves.ByRank)
        ),
    ];
}
