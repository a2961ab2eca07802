namespace Sukp.Solver.Portfolio;

/// <summary>
/// One thread's way of working on a problem, in short turns. All subsolvers share the best answer and the bound.
/// </summary>
/// <param name="setUpSeconds">
/// A guess at what its first turn costs, so that a dear subsolver does not go before it is due.
/// </param>
internal abstract class Subsolver(double setUpSeconds)
{
    public double SpentSeconds { get; set; } = setUpSeconds;

    /// <summary>Its claim on the time, beside the other subsolvers'. At 0 it takes no turn.</summary>
    public abstract double Weight(double now);

    /// <summary>False if it has nothing to do for the moment.</summary>
    public abstract bool TakeTurn();
}
