using Sukp.Solver.Model;

namespace Sukp.Solver.Search;

/// <summary>The loop of the paper's figure 1 and Algorithm 2, over any set of operators.</summary>
internal sealed class MlcsboLoop
{
    private readonly SearchContext _search;
    private readonly Operators _operators;
    private readonly Swarm _swarm;
    private int _nextNest;

    /// <summary>A start must be feasible, with its profit saved. It becomes the first nest.</summary>
    public MlcsboLoop(SearchContext search, Operators operators, long seed, Position? start)
    {
        _search = search;
        _operators = operators;
        _swarm = new Swarm(search.Problem, operators.Nests, seed);
        if (start is not null)
        {
            _swarm.Nests[0].Position.CopyFrom(start);
            _swarm.Nests[0].Abandoned = false;
        }
    }

    /// <summary>
    /// Generations on all the run's threads. Building the first nests does not count as an iteration.
    /// </summary>
    public void Run()
    {
        using WorkerPool pool = new(_search, _swarm.Nests);
        Action<Nest, Selection> advance = Advance;
        for (bool first = true; !_search.ShouldStop(); first = false)
        {
            Move();
            pool.ForEachNest(advance);
            Conclude(pool.OwnSelection);
            if (!first && !_search.ShouldStop())
                _search.CompleteIteration();
        }
    }

    /// <summary>
    /// The same loop a nest at a time, on the calling thread. Returns the profit that the nest reached.
    /// </summary>
    public long Step(Selection selection)
    {
        if (_nextNest == 0)
            Move();
        Nest nest = _swarm.Nests[_nextNest];
        Advance(nest, selection);
        _nextNest = (_nextNest + 1) % _swarm.Nests.Count;
        if (_nextNest == 0)
            Conclude(selection);
        return nest.Trial.Profit;
    }

    private void Move()
    {
        if (_swarm.Age == 0)
            return;

        _operators.Abandonment.Mark(_swarm);
        _operators.Movement.SetVelocities(_swarm);
        _operators.Binarisation.Fit(_swarm);
        _operators.Perturbation?.Observe(_swarm);
    }

    private void Conclude(Selection selection)
    {
        _swarm.Age++;
        UpdateBest(selection);
        if (_swarm.Stall == _operators.RestartAfter && _swarm.Stall > 0)
            Restart();
    }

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

    /// <summary>
    /// Lines 7 to 14 of Algorithm 2: each dimension takes the best's value with its cluster's probability.
    /// </summary>
    private void Transition(Nest nest)
    {
        nest.Trial.CopyFrom(nest.Position);
        foreach ((int item, double speed) in nest.Velocities)
        {
            if (
                nest.Position.Contains(item) != _swarm.Best.Contains(item)
                && _operators.Binarisation.Probability(speed) > nest.Random.NextDouble()
            )
                nest.Trial.Flip(item);
        }

        _operators.Perturbation?.Perturb(nest.Trial, nest.Random);
    }

    /// <summary>Lines 17 to 21 of Algorithm 2.</summary>
    private void UpdateBest(Selection selection)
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

        _operators.LocalSearch?.Improve(leader.Position, selection, leader.Random, _search);
        _search.Offer(leader.Position);
        _swarm.Best.CopyFrom(leader.Position);
        _swarm.Stall = 0;
    }

    private void Restart()
    {
        foreach (Nest nest in _swarm.Nests)
            nest.Abandoned = true;
        _swarm.Best.CopyFrom(new Position(_search.Problem));
        _swarm.Age = 0;
    }
}
