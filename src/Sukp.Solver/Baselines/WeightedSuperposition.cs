using Sukp.Solver.Algorithms;
using Sukp.Solver.Model;
using Sukp.Solver.Search;

namespace Sukp.Solver.Baselines;

/// <summary>
/// bWSA: the agents vote by rank on one target. Each crosses with the target if that is better, and otherwise walks at
/// random with a shrinking step.
/// </summary>
internal sealed class WeightedSuperposition(SearchContext search, SearchParameters parameters)
    : Baseline(search, parameters)
{
    // The method's τ: how fast an agent's vote falls with its rank.
    private const double Tau = 0.8;

    private Position[] _agents = [];
    private double _step;

    /// <summary>For each bit, the agents whose weight reaches a random threshold hold a roulette.</summary>
    public static Position Superpose(Position[] bestFirst, int count, Random random)
    {
        double[] weights = [.. Enumerable.Range(1, bestFirst.Length).Select(rank => Math.Pow(rank, -Tau))];
        return Bits.Of(count, item =>
        {
            double threshold = random.NextDouble();
            int voters = weights.Count(weight => weight >= threshold);
            return bestFirst[random.Roulette(weights.AsSpan(0, voters))].Contains(item);
        });
    }

    protected override void Initialise() => (_agents, _step) = (RandomPositions(), Parameters.MutationRate!.Value);

    protected override void Iterate(long iteration)
    {
        Position target = Evaluate(Superpose([.. _agents.OrderByDescending(agent => agent.Profit)], ItemCount, Random));
        _agents = [.. _agents.Select(agent => Evaluate(Move(agent, target)))];
        _step = Bits.Shrink(_step, Parameters.MutationDecay!.Value, iteration);
    }

    private Position Move(Position agent, Position target) =>
        target.Profit > agent.Profit
            ? Bits.Inherit(ItemCount, [agent, target], [1, 1], Random)
            : Bits.Mutate(agent.Clone(), ItemCount, _step, Random);
}
