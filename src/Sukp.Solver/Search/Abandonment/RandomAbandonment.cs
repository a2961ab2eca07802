namespace Sukp.Solver.Search.Abandonment;

/// <summary>Abandons each copy of the best, and every other nest with a fixed probability.</summary>
internal sealed class RandomAbandonment(double share) : IAbandonment
{
    /// <inheritdoc />
    public void Mark(Swarm swarm)
    {
        foreach (Nest nest in swarm.Nests)
            nest.Abandoned = nest.Random.NextDouble() < share || nest.Position.SameItemsAs(swarm.Best);
    }
}
