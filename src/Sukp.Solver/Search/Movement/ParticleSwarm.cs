using System.Runtime.InteropServices;
using Sukp.Solver.Model;

namespace Sukp.Solver.Search.Movement;

/// <summary>
/// Particle swarm (Kennedy and Eberhart 1995): inertia, a pull to the particle's own best and a pull to the swarm's.
/// A particle is where its nest last went, and its own best is what the nest kept.
/// </summary>
/// <param name="inertia">The share of its velocity that a particle keeps.</param>
/// <param name="acceleration">The strength of both pulls.</param>
internal sealed class ParticleSwarm(double inertia, double acceleration) : IMovement
{
    // Slower dimensions count as still, so that memory follows the chosen items and not all items.
    private const double Still = 1e-3;

    private Dictionary<int, double>[]? _velocities;

    /// <inheritdoc />
    public void SetVelocities(Swarm swarm)
    {
        _velocities ??= [.. swarm.Nests.Select(_ => new Dictionary<int, double>())];
        foreach (Nest nest in swarm.Nests)
        {
            Dictionary<int, double> velocity = _velocities[nest.Index];
            nest.Velocities.Clear();
            if (nest.Abandoned)
            {
                velocity.Clear();
                continue;
            }

            Pull(velocity, nest, nest.Position);
            Pull(velocity, nest, swarm.Best);
            foreach ((int item, double value) in velocity)
                nest.Velocities.Add(new Velocity(item, Math.Abs(value)));
            foreach ((int item, double speed) in nest.Velocities)
            {
                if (speed * inertia < Still)
                    velocity.Remove(item);
                else
                    velocity[item] *= inertia;
            }
        }
    }

    private void Pull(Dictionary<int, double> velocity, Nest nest, Position target)
    {
        foreach (int item in nest.Trial.DifferencesFrom(target))
            CollectionsMarshal.GetValueRefOrAddDefault(velocity, item, out _) +=
                (target.Contains(item) ? acceleration : -acceleration) * nest.Random.NextDouble();
    }
}
