namespace Sukp.Solver.Portfolio;

/// <summary>
/// One thread's way of working on a problem, in short turns. All subsolvers share the best answer and the bound.
/// </summary>
/// <param name="name">What a run's trace calls it.</param>
/// <param name="setUpSeconds">A guess at what its first turn costs, so that a dear one does not go before it is due.</param>
internal abstract class Subsolver(string name, double setUpSeconds)
{
    public string Name => name;

    public double SpentSeconds { get; set; } = setUpSeconds;

    /// <summary>Its claim on the time, beside the others'. At 0 it takes no turn.</summary>
    /// <param name="now">Seconds since its stage began.</param>
    public abstract double Weight(double now);

    /// <summary>False if it has nothing to do for the moment.</summary>
    /// <param name="clock">Gives the seconds since its stage began.</param>
    public abstract bool TakeTurn(Func<double> clock);
}
