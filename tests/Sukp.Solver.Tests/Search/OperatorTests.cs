using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.Binarisation;
using Sukp.Solver.Search.Initialisation;
using Sukp.Solver.Search.LocalSearch;
using Sukp.Solver.Search.Movement;

namespace Sukp.Solver.Tests.Search;

public class OperatorTests
{
    private readonly SearchContext _search = new(new Reduction(Samples.Dense, Samples.Dense.Capacity, [], []), new SolveOptions(), 0, default);

    [Fact]
    public void K_means_gives_each_group_of_speeds_its_own_probability()
    {
        var binarisation = new KMeansBinarisation([0.1, 0.5, 0.9]);

        binarisation.Fit(SwarmWithSpeeds(0.01, 0.02, 5, 5.1, 5.2, 40, 41));

        Assert.Equal([0.1, 0.1, 0.5, 0.5, 0.9, 0.9], new[] { 0, 0.02, 5, 5.2, 40, 41 }.Select(binarisation.Probability));
    }

    [Fact]
    public void A_Levy_flight_moves_only_where_the_nest_differs_from_the_best()
    {
        var swarm = SwarmWithSpeeds();
        var nest = swarm.Nests[0];
        nest.Position.Flip(3);
        nest.Position.Flip(70);
        swarm.Best.Flip(70);
        swarm.Best.Flip(200);

        new LevyFlight(0.01, 1.5).SetVelocities(swarm);

        Assert.Equal([3, 200], nest.Velocities.Select(velocity => velocity.Item));
        Assert.All(nest.Velocities, velocity => Assert.True(velocity.Speed > 0));
    }

    [Fact]
    public void Repair_leaves_a_selection_that_fits_and_takes_no_more()
    {
        var (selection, position) = (Selection.For(_search.Problem), new Position(_search.Problem));
        Enumerable.Range(0, 200).ToList().ForEach(position.Flip);

        new GreedyRepair().Improve(position, selection, new RandomSource(1, 1), _search);

        Assert.InRange(position.Weight, 1, _search.Problem.Capacity);
        Assert.Equal(Selection.None, selection.RichestThatFits(floor: 0));
    }

    [Fact]
    public void The_swap_search_gains_without_changing_the_number_of_items()
    {
        var (selection, position, random) = (Selection.For(_search.Problem), new Position(_search.Problem), new RandomSource(1, 1));
        new GreedyInitialisation(beta: 1).Build(position, selection, random, _search);
        new GreedyRepair().Improve(position, selection, random, _search);
        var before = position.Clone();

        new SwapSearch(300).Improve(position, selection, random, _search);

        Assert.True(position.Profit > before.Profit && position.Weight <= _search.Problem.Capacity);
        Assert.Equal(before.Items().Count(), position.Items().Count());
    }

    private Swarm SwarmWithSpeeds(params double[] speeds)
    {
        var swarm = new Swarm(_search.Problem, size: 1, seed: 1);
        swarm.Nests[0].Abandoned = false;
        swarm.Nests[0].Velocities.AddRange(speeds.Select((speed, item) => new Velocity(item, speed)));
        return swarm;
    }
}
