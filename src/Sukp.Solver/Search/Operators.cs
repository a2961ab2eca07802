using Sukp.Solver.Search.Abandonment;
using Sukp.Solver.Search.Binarisation;
using Sukp.Solver.Search.Initialisation;
using Sukp.Solver.Search.LocalSearch;
using Sukp.Solver.Search.Movement;
using Sukp.Solver.Search.Perturbation;

namespace Sukp.Solver.Search;

/// <summary>The parts that the MLCSBO loop is put together from. A set serves one run.</summary>
public sealed record Operators
{
    /// <summary>The paper's N.</summary>
    public required int Nests { get; init; }

    /// <summary>Builds a new nest.</summary>
    public required IInitialisation Initialisation { get; init; }

    /// <summary>The continuous metaheuristic.</summary>
    public required IMovement Movement { get; init; }

    /// <summary>Turns its velocities into transition probabilities.</summary>
    public required IBinarisation Binarisation { get; init; }

    /// <summary>Runs on every nest after it moves.</summary>
    public IPerturbation? Perturbation { get; init; }

    /// <summary>Runs on every nest after it is built or moved, and makes it feasible.</summary>
    public required ILocalSearch Repair { get; init; }

    /// <summary>Runs on each new best.</summary>
    public ILocalSearch? LocalSearch { get; init; }

    /// <summary>Picks the nests to build anew.</summary>
    public required IAbandonment Abandonment { get; init; }

    /// <summary>Iterations without a gain before the whole swarm starts again; 0 for never.</summary>
    public int RestartAfter { get; init; }
}
