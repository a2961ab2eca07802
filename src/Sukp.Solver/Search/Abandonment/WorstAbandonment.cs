namespace Sukp.Solver.Search.Abandonment;

/// <summary>Abandons each copy of the best, and the worst share of the nests.</summary>
internal sealed class WorstAbandonment(double share) : IAbandonment
{
    /// <inheritdoc />
    public void Mark(Swarm swarm)
    {
        int count = (int)Math.Round(share * swarm.Nests.Count);
        foreach ((int rank, Nest nest) in swarm.Nests.OrderBy(nest => nest.Position.Profit).Index())
            nest.Abandoned = rank < count || nest.Position.SameItemsAs(swarm.Best);
    }
}
