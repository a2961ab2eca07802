using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Sukp.Solver.Search.Movement;

/// <summary>Cuckoo search: a Lévy step (Mantegna's method) times the distance to the best.</summary>
/// <param name="stepLength">The paper's γ.</param>
/// <param name="exponent">The paper's κ.</param>
internal sealed class LevyFlight(double stepLength, double exponent) : IMovement
{
    private readonly double _sigma = Math.Pow(
        SpecialFunctions.Gamma(1 + exponent)
            * Math.Sin(Math.PI * exponent / 2)
            / (SpecialFunctions.Gamma((1 + exponent) / 2) * exponent * Math.Pow(2, (exponent - 1) / 2)),
        1 / exponent
    );

    /// <inheritdoc />
    public void SetVelocities(Swarm swarm)
    {
        foreach (Nest nest in swarm.Nests)
        {
            nest.Velocities.Clear();
            if (nest.Abandoned)
                continue;

            // The distance is 1 where the nest differs from the best, and 0 elsewhere.
            foreach (int item in nest.Position.DifferencesFrom(swarm.Best))
                nest.Velocities.Add(new Velocity(item, stepLength * Step(nest.Random)));
        }
    }

    private double Step(RandomSource random) =>
        Math.Abs(Normal.Sample(random, 0, _sigma))
        / Math.Pow(Math.Max(Math.Abs(Normal.Sample(random, 0, 1)), 1e-12), 1 / exponent);
}
