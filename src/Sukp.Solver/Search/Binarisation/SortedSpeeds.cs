using System.Runtime.InteropServices;

namespace Sukp.Solver.Search.Binarisation;

/// <summary>All of a swarm's absolute velocities, ready to cluster. Most are 0, and those are only counted.</summary>
internal sealed class SortedSpeeds
{
    private readonly List<double> _moving = [];

    public ReadOnlySpan<double> Moving => CollectionsMarshal.AsSpan(_moving);

    public long Zeros { get; private set; }

    public void Collect(Swarm swarm)
    {
        _moving.Clear();
        foreach (Nest nest in swarm.Nests)
        {
            foreach (Velocity velocity in nest.Velocities)
            {
                if (velocity.Speed > 0)
                    _moving.Add(velocity.Speed);
            }
        }

        _moving.Sort();
        Zeros = ((long)swarm.Nests.Count * swarm.Problem.ItemCount) - _moving.Count;
    }
}
