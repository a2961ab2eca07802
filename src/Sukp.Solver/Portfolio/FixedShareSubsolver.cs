namespace Sukp.Solver.Portfolio;

/// <summary>A subsolver whose weight does not depend on the answers that it finds.</summary>
internal sealed class FixedShareSubsolver(string name, Func<double> weight, double setUpSeconds, Func<bool> turn)
    : Subsolver(name, setUpSeconds)
{
    public override double Weight(double now) => weight();

    public override bool TakeTurn(Func<double> clock) => turn();
}
