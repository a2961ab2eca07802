using Sukp.Solver.Heuristics.Plain;
using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.Binarisation;
using Sukp.Solver.Search.Initialisation;
using Sukp.Solver.Search.Movement;
using Sukp.Solver.Search.Perturbation;

namespace Sukp.Solver.Tests.Search;

public class OperatorTests
{
    private readonly SearchContext _search = Samples.SearchOf(Samples.Dense);

    [Fact]
    public void K_means_gives_each_group_of_speeds_its_own_probability()
    {
        var binarisation = new KMeansBinarisation([0.1, 0.5, 0.9]);

        binarisation.Fit(SwarmWithSpeeds(0.01, 0.02, 5, 5.1, 5.2, 40, 41));

        Assert.Equal(
            [0.1, 0.1, 0.5, 0.5, 0.9, 0.9],
            new[] { 0, 0.02, 5, 5.2, 40, 41 }.Select(binarisation.Probability)
        );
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
    public void Dbscan_ranks_dense_groups_of_speeds_and_puts_far_noise_last()
    {
        var binarisation = new DbscanBinarisation([0.1, 0.3, 0.6, 0.9], radius: 0.1, minPoints: 3);

        binarisation.Fit(SwarmWithSpeeds(2, 2.1, 2.2, 3.5, 5, 5.1, 5.2, 5.3, 40));

        Assert.Equal(
            [0.1, 0.3, 0.3, 0.3, 0.6, 0.6, 0.9],
            new[] { 0, 2, 2.2, 3.5, 5, 5.3, 40 }.Select(binarisation.Probability)
        );
    }

    [Fact]
    public void A_particle_keeps_a_share_of_its_velocity_once_the_pull_has_gone()
    {
        var (swarm, movement) = (SwarmWithSpeeds(), new ParticleSwarm(inertia: 0.5, acceleration: 1.5));
        swarm.Best.Flip(7);
        movement.SetVelocities(swarm);
        var pulled = Assert.Single(swarm.Nests[0].Velocities);
        swarm.Best.Flip(7);

        movement.SetVelocities(swarm);

        Assert.Equal([new Velocity(7, pulled.Speed / 2)], swarm.Nests[0].Velocities);
    }

    [Fact]
    public void At_the_end_of_a_hunt_a_wolf_heads_for_the_mean_of_the_leaders()
    {
        var swarm = SwarmWithSpeeds();
        swarm.Age = 999_999;
        swarm.Best.Flip(3);
        swarm.Best.Flip(5);
        swarm.Nests[0].Position.Flip(5);

        new GreyWolves(huntIterations: 1_000_000).SetVelocities(swarm);

        Assert.Equal(
            [(3, 0.5), (5, 0)],
            swarm.Nests[0].Velocities.Select(velocity => (velocity.Item, Math.Round(velocity.Speed, 4)))
        );
    }

    [Fact]
    public void A_stalled_nest_is_perturbed_towards_its_nearest_good_neighbour_only()
    {
        var (swarm, perturbation) = (
            new Swarm(_search.Problem, size: 2, seed: 1),
            new NearestNeighbourPerturbation(neighbours: 1, after: 3)
        );
        Enumerable.Range(0, 30).ToList().ForEach(swarm.Nests[0].Position.Flip);
        Enumerable.Range(100, 60).ToList().ForEach(swarm.Nests[1].Position.Flip);
        int[] Flipped(int stall)
        {
            var position = new Position(_search.Problem);
            swarm.Stall = stall;
            perturbation.Observe(swarm);
            perturbation.Perturb(position, swarm.Random);
            return [.. position.Items()];
        }

        Assert.Empty(Flipped(stall: 2));
        Assert.InRange(Flipped(stall: 3).Max(), 0, 29);
    }

    [Fact]
    public void The_weighted_wheel_favours_profitable_items_where_the_random_one_does_not()
    {
        double MeanProfitOfAnItem(IInitialisation initialisation) =>
            Enumerable
                .Range(0, 100)
                .Average(seed =>
                {
                    var position = new Position(_search.Problem);
                    initialisation.Build(position, Selection.For(_search.Problem), new RandomSource(seed, 1), _search);
                    return (double)position.Profit / position.Items().Count();
                });
        var overall = _search.Problem.Profits.ToArray().Average();

        Assert.InRange(MeanProfitOfAnItem(new RandomInitialisation()) / overall, 0.95, 1.05);
        Assert.InRange(MeanProfitOfAnItem(new WeightedInitialisation()) / overall, 1.15, 1.5);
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
        var (selection, position, random) = (
            Selection.For(_search.Problem),
            new Position(_search.Problem),
            new RandomSource(1, 1)
        );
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
