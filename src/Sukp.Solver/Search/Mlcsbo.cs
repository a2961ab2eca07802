using Sukp.Solver.Model;

namespace Sukp.Solver.Search;

/// <summary>The loop of the paper's figure 1 and Algorithm 2, over any set of operators.</summary>
internal sealed class Mlcsbo : IDisposable
{
    private readonly SearchContext _search;
    private readonly Operators _operators;
    private readonly Swarm _swarm;
    private readonly Crew _crew;
    private readonly Action<Nest, Selection> _advance;

    /// <summary>A start must be feasible, with its profit saved. It becomes the first nest.</summary>
    public Mlcsbo(SearchContext search, Operators operators, Position? start)
    {
        _search = search;
        _operators = operators;
        _swarm = new Swarm(search.Problem, operators.Nests, search.Seed);
        _crew = new Crew(search, _swarm.Nests);
        _advance = Advance;
        if (start is not null)
        {
            _swarm.Nests[0].Position.CopyFrom(start);
            _swarm.Nests[0].Abandoned = false;
        }
    }

    /// <summary>The best that this loop has reached, over all restarts.</summary>
    public long BestProfit { get; private set; }

    public void Run()
    {
        while (!_search.ShouldStop())
            Iterate();
    }

    /// <summary>One generation. Building the first nests does not count as an iteration.</summary>
    public void Iterate()
    {
        bool first = _swarm.Age == 0 && _swarm.Stall == 0;
        if (_swarm.Age > 0)
        {
            _operators.Abandonment.Mark(_swarm);
            _operators.Movement.SetVelocities(_swarm);
            _operators.Binarisation.Fit(_swarm);
            _operators.Perturbation?.Observe(_swarm);
        }

        _crew.ForEachNest(_advance);
        _swarm.Age++;
        UpdateBest();
        if (!first && !_search.ShouldStop())
            _search.CompleteIteration();
        if (_swarm.Stall == _operators.RestartAfter && _swarm.Stall > 0)
            Restart();
    }

    public void Dispose() => _crew.Dispose();

    private void Advance(Nest nest, Selection selection)
    {
        if (nest.Abandoned)
            _operators.Initialisation.Build(nest.Trial, selection, nest.Random, _search);
        else
            Transition(nest);

        _operators.Repair.Improve(nest.Trial, selection, nest.Random, _search);
        _search.Offer(nest.Trial);
        if (nest.Abandoned || nest.Trial.Profit >= nest.Position.Profit)
            nest.Position.CopyFrom(nest.Trial);
        nest.Abandoned = false;
    }

    /// <summary>Lines 7 to 14 of Algorithm 2: each dimension takes the best's value with its cluster's probability.</summary>
    private void Transition(Nest nest)
    {
        nest.Trial.CopyFrom(nest.Position);
        foreach ((int item, double speed) in nest.Velocities)
        {
            if (nest.Position.Contains(item) != _swarm.Best.Contains(item) && _operators.Binarisation.Probability(speed) > nest.Random.NextDouble())
                nest.Trial.Flip(item);
        }

        _operators.Perturbation?.Perturb(nest.Trial, nest.Random);
    }

    /// <summary>Lines 17 to 21 of Algorithm 2.</summary>
    private void UpdateBest()
    {
        Nest leader = _swarm.Nests[0];
        for (int i = 1; i < _swarm.Nests.Count; i++)
        {
            if (_swarm.Nests[i].Position.Profit > leader.Position.Profit)
                leader = _swarm.Nests[i];
        }

        if (leader.Position.Profit <= _swarm.Best.Profit)
        {
            _swarm.Stall++;
            return;
        }

        _operators.LocalSearch?.Improve(leader.Position, _crew.OwnSelection, leader.Random, _search);
        _search.Offer(leader.Position);
        _swarm.Best.CopyFrom(leader.Position);
        _swarm.Stall = 0;
        BestProfit = Math.Max(BestProfit, leader.Position.Profit);
    }

    private void Restart()
    {
        foreach (Nest nest in _swarm.Nests)
            nest.Abandoned = true;
        _swarm.Best.CopyFrom(new Position(_search.Problem));
        _swarm.Age = 0;
    }
}
