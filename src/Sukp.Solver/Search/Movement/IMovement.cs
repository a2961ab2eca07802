namespace Sukp.Solver.Search.Movement;

/// <summary>
/// The paper's MH: a continuous swarm metaheuristic, of which the binarisation sees only the velocities.
/// </summary>
public interface IMovement
{
    /// <summary>Replaces every nest's <see cref="Nest.Velocities"/>.</summary>
    void SetVelocities(Swarm swarm);
}
