namespace Sukp.Solver.Portfolio;

/// <summary>A subsolver whose weight does not depend on what it finds.</summary>
internal sealed class FixedShareSubsolver(Func<double> weight, double setUpSeconds, Action turn)
    : Subsolver(setUpSeconds)
{
    public override double Weight(double now) => weight();

    public override bool TakeTurn()
    {
        turn();
        return true;
    }
}
