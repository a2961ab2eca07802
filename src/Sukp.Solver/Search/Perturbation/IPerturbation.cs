using Sukp.Solver.Model;

namespace Sukp.Solver.Search.Perturbation;

/// <summary>Pushes moved nests somewhere else than towards the best.</summary>
public interface IPerturbation
{
    /// <summary>Learns from the swarm, once an iteration.</summary>
    void Observe(Swarm swarm);

    /// <summary>Flips items of a nest's next position. Repair follows. Several threads call it at once.</summary>
    void Perturb(Position position, RandomSource random);
}
