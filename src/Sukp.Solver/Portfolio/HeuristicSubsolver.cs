namespace Sukp.Solver.Portfolio;

/// <summary>
/// A subsolver that looks for answers. Its weight is full when it has just improved the best, and then fades.
/// </summary>
/// <param name="name">What a run's trace calls it.</param>
/// <param name="fullWeight">How well it should suit the problem.</param>
/// <param name="setUpSeconds">A guess at what its first turn costs.</param>
/// <param name="turn">Takes one turn, offers what it finds, and says whether that improved the best.</param>
internal sealed class HeuristicSubsolver(string name, Func<double> fullWeight, double setUpSeconds, Func<bool> turn)
    : Subsolver(name, setUpSeconds)
{
    // One that has never gained counts as having done so at this share of the time of its first turn.
    private const double BenefitOfDoubt = 0.25;

    private double _gainedAt = double.NaN;

    /// <summary>Of its full weight, what it keeps however long ago it last gained.</summary>
    public double LeastShare { get; init; } = 1.0 / 16;

    public override double Weight(double now) =>
        fullWeight() * (double.IsNaN(_gainedAt) ? 1 : LeastShare + (_gainedAt / now));

    public override bool TakeTurn(Func<double> clock)
    {
        if (turn())
            _gainedAt = clock();
        else if (double.IsNaN(_gainedAt))
            _gainedAt = BenefitOfDoubt * clock();
        return true;
    }
}
