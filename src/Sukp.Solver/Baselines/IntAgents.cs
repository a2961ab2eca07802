using Sukp.Solver.Algorithms;
using Sukp.Solver.Model;
using Sukp.Solver.Search;

namespace Sukp.Solver.Baselines;

/// <summary>
/// A stand-in for intAgents, from its abstract and its parameters. Each agent searches alone by mutation and keeps what
/// is no worse. Ever more seldom, it first crosses with the swarm's best.
/// </summary>
internal sealed class IntAgents(SearchContext search, SearchParameters parameters) : Baseline(search, parameters)
{
    // The chance of crossing with the best, in the last iteration.
    private const double LastSharing = 0.1;

    private Position[] _agents = [];
    private double _rate;

    /// <summary>The chance of crossing: it falls evenly until the horizon, and then stays.</summary>
    public static double Sharing(double first, long iteration, int horizon) =>
        double.Lerp(first, LastSharing, Math.Min(1, (double)iteration / horizon));

    protected override void Initialise() => (_agents, _rate) = (RandomPositions(), Parameters.MutationRate!.Value);

    protected override void Iterate(long iteration)
    {
        double sharing = Sharing(Parameters.CrossoverRate!.Value, iteration, Horizon);
        for (int index = 0; index < Size; index++)
        {
            Position agent = _agents[index];
            Position trial =
                Random.NextDouble() < sharing ? Bits.Inherit(ItemCount, [agent, Best], [1, 1], Random) : agent.Clone();
            trial = Evaluate(Bits.Mutate(trial, ItemCount, _rate, Random));
            _agents[index] = trial.Profit >= agent.Profit ? trial : agent;
        }

        _rate = Bits.Shrink(_rate, Parameters.MutationDecay!.Value, iteration);
    }
}
