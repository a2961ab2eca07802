namespace Sukp.Solver.Search.Binarisation;

/// <summary>Turns a continuous velocity into the probability of taking the best's value.</summary>
public interface IBinarisation
{
    /// <summary>Learns from the swarm's velocities, once an iteration.</summary>
    void Fit(Swarm swarm);

    /// <summary>The transition probability of an absolute velocity. Several threads call it at once.</summary>
    double Probability(double speed);
}
