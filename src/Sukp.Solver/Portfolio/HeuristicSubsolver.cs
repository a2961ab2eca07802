using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>
/// A subsolver that looks for answers. Its weight is full when it has just improved the best, and then fades.
/// </summary>
/// <param name="search">The run.</param>
/// <param name="fullWeight">How well it should suit the problem.</param>
/// <param name="setUpSeconds">A guess at what its first turn costs.</param>
/// <param name="turn">Takes one turn, offers what it finds, and returns the best profit of that.</param>
internal sealed class HeuristicSubsolver(
    SearchContext search,
    Func<double> fullWeight,
    double setUpSeconds,
    Func<long> turn
) : Subsolver(setUpSeconds)
{
    private const double LeastShare = 1.0 / 16;

    private double _gainedAt = double.NaN;

    public override double Weight(double now) =>
        fullWeight() * (double.IsNaN(_gainedAt) ? 1 : LeastShare + (_gainedAt / now));

    public override bool TakeTurn()
    {
        long before = search.BestFloor;
        if (turn() > before)
            _gainedAt = search.Seconds;
        else if (double.IsNaN(_gainedAt))
            _gainedAt = search.Seconds / 4;
        return true;
    }
}
