namespace Sukp.Solver.Search.Abandonment;

/// <summary>Cuckoo search's source of fresh nests. Without it every nest soon equals the best.</summary>
public interface IAbandonment
{
    /// <summary>Sets <see cref="Nest.Abandoned"/> on the nests to build anew.</summary>
    void Mark(Swarm swarm);
}
