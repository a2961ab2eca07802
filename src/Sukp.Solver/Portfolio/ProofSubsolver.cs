using Sukp.Solver.Proving;
using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>Turns of branch and bound, whose weight follows how near a proof is.</summary>
internal sealed class ProofSubsolver(
    SearchContext search,
    PlainProver prover,
    TreeWorker worker,
    double leastWeight,
    double setUpSeconds
) : Subsolver(setUpSeconds)
{
    private const long WorkPerTurn = 1 << 16;
    private const double FullWeight = 4;

    // The tree grows exponentially with the gap, counted in open elements' mean values. About this many are in reach.
    private const double Reach = 50;

    public override double Weight(double now)
    {
        double nearness = prover.Root is null ? 1 : Reach / Math.Max(prover.GapInElements, 1);
        return Math.Max(leastWeight, Math.Min(Math.Pow(nearness, 4), FullWeight));
    }

    public override bool TakeTurn() => !search.ShouldStop() && worker.Work(WorkPerTurn);
}
