namespace Sukp.Solver.Search.Binarisation;

/// <summary>The paper's control (section 4.2): one transition probability, whatever the velocity.</summary>
internal sealed class RandomBinarisation(double probability) : IBinarisation
{
    /// <inheritdoc />
    public void Fit(Swarm swarm) { }

    /// <inheritdoc />
    public double Probability(double speed) => probability;
}
