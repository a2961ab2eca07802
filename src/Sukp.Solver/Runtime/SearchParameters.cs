using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Sukp.Solver.Heuristics.Plain;
using Sukp.Solver.Search.Perturbation;

namespace Sukp.Solver.Algorithms;

/// <summary>
/// The settings of all algorithms. Null means the algorithm's default; setting one that it does not take is an error.
/// </summary>
public sealed record SearchParameters
{
    /// <summary>The paper's N.</summary>
    [Range(1, 1000), Description("The paper's N: how many solutions the swarm holds.")]
    public int? Nests { get; init; }

    /// <summary>The paper's β.</summary>
    [
        Range(0.0, 1.0),
        Description("The paper's β: the chance that greedy initialisation takes a random item instead of the best.")
    ]
    public double? Beta { get; init; }

    /// <summary>The paper's γ.</summary>
    [
        Range(1e-6, 1000.0),
        Description(
            "The paper's γ: the scale of a Lévy step. Clustering is blind to scale, so it does not change the search."
        )
    ]
    public double? StepLength { get; init; }

    /// <summary>The paper's κ.</summary>
    [
        Range(0.3, 1.99),
        Description("The paper's κ: the exponent of the Lévy distribution. Lower gives more long steps.")
    ]
    public double? LevyExponent { get; init; }

    /// <summary>The paper's K.</summary>
    [
        Range(1, 20),
        Description(
            "The paper's K: the number of velocity clusters. Set alone, "
                + "it interpolates the default transition probabilities."
        )
    ]
    public int? Clusters { get; init; }

    /// <summary>One for each cluster, slowest first.</summary>
    [Description("For each velocity cluster, slowest first, the chance of taking the best's value.")]
    public IReadOnlyList<double>? TransitionProbabilities { get; init; }

    /// <summary>The paper's T.</summary>
    [Range(0, 1_000_000), Description("The paper's T: the swaps tried on each new best.")]
    public int? LocalSearchIterations { get; init; }

    /// <summary>The share of nests built anew in each iteration.</summary>
    [Range(0.0, 1.0), Description("The share of nests built anew in each iteration, besides copies of the best.")]
    public double? AbandonShare { get; init; }

    /// <summary>Steps without a gain before a tabu walk ends.</summary>
    [
        Range(1, 100_000_000),
        Description("Steps without a gain before a tabu walk ends, plus one for each chosen item.")
    ]
    public int? TabuPatience { get; init; }

    /// <summary>The fewest steps for which a dropped item stays out.</summary>
    [
        Range(1, TabuWalk.MaxTenure),
        Description("The fewest steps for which a dropped item stays out; the most is 18 more.")
    ]
    public int? TabuTenure { get; init; }

    /// <summary>How often an annealing run offers every item a flip.</summary>
    [Range(1, 1_000_000), Description("How often an annealing run offers every item a flip.")]
    public int? AnnealingSweeps { get; init; }

    /// <summary>The share of nests that are annealed before their tabu walk.</summary>
    [Range(0.0, 1.0), Description("The share of nests that are annealed before their tabu walk.")]
    public double? AnnealingShare { get; init; }

    /// <summary>Iterations without a gain before the swarm starts again.</summary>
    [Range(0, 1_000_000), Description("Iterations without a gain before the whole swarm starts again; 0 for never.")]
    public int? RestartAfter { get; init; }

    /// <summary>The share of its velocity that a particle keeps.</summary>
    [Range(0.0, 0.99), Description("The share of its velocity that a particle keeps.")]
    public double? Inertia { get; init; }

    /// <summary>The pull on a particle towards its own best and the swarm's.</summary>
    [Range(0.01, 10.0), Description("The pull on a particle towards its own best and the swarm's.")]
    public double? Acceleration { get; init; }

    /// <summary>The iterations over which the wolves close in, before they spread out again.</summary>
    [Range(1, 1_000_000), Description("The iterations over which the wolves close in, before they spread out again.")]
    public int? HuntIterations { get; init; }

    /// <summary>The good solutions nearest to a nest that guide its perturbation.</summary>
    [
        Range(1, NearestNeighbourPerturbation.ArchiveSize),
        Description("The good solutions nearest to a nest that guide its perturbation.")
    ]
    public int? Neighbours { get; init; }

    /// <summary>Iterations without a gain before nests are perturbed.</summary>
    [Range(0, 1_000_000), Description("Iterations without a gain before nests are perturbed.")]
    public int? PerturbAfter { get; init; }

    /// <summary>DBSCAN's ε, as a share of the median speed.</summary>
    [Range(1e-6, 10.0), Description("DBSCAN's ε, as a share of the median speed.")]
    public double? DbscanRadius { get; init; }

    /// <summary>The speeds within ε that make the core of a cluster.</summary>
    [Range(1, 1_000_000), Description("The speeds within ε that make the core of a cluster.")]
    public int? DbscanMinPoints { get; init; }

    /// <summary>For baselines: the chance of a crossover, for each child or each value.</summary>
    [
        Range(0.0, 1.0),
        Description("The chance of a crossover: for each child in ga and intagents, and otherwise for each value.")
    ]
    public double? CrossoverRate { get; init; }

    /// <summary>For baselines: the share of the bits that a mutation flips at first.</summary>
    [Range(0.0, 1.0), Description("The share of the bits that a mutation flips at first.")]
    public double? MutationRate { get; init; }

    /// <summary>For baselines: how fast the mutation shrinks.</summary>
    [Range(0.0, 1.0), Description("The papers' φ: how fast the mutation shrinks.")]
    public double? MutationDecay { get; init; }

    /// <summary>For baselines: differential evolution's F.</summary>
    [Range(0.0, 2.0), Description("Differential evolution's F: the scale of the difference of two members.")]
    public double? DifferenceScale { get; init; }
}
