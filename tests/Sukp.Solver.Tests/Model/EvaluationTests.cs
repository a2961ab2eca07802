using Sukp.Solver.Model;
using Sukp.Solver.Model.Valuing;

namespace Sukp.Solver.Tests.Model;

public class EvaluationTests
{
    [Theory]
    [InlineData(8, 1500)]
    [InlineData(40, 200)]
    [InlineData(200, 10)]
    public void A_choice_is_explained_as_by_listing_every_closure(int size, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            var instance = Plans.Seeded(random, size);
            var all = Enumerable.Range(0, instance.ItemCount).ToArray();
            var items = random.GetItems(all, random.Next(random.Next(all.Length) + 2));
            var naive = new NaiveEvaluation(instance, items);

            var solution = Solution.Of(instance, items);

            var users = solution.Users(listed: 3);
            Assert.Equal(naive.Chosen, solution.Items);
            Assert.Equal(naive.Bought, solution.Elements);
            Assert.Equal(all.Select(naive.IsPossible), solution.PossibleItems());
            Assert.Equal(all.Select(naive.MarginalWeight), solution.MarginalWeights());
            foreach (var element in solution.Elements)
            {
                Assert.Equal(naive.UsersOf(element).Length, users.CountOf(element));
                Assert.Equal(naive.UsersOf(element).Take(3), users.FirstOf(element).ToArray());
            }
        }
    }

    [Fact]
    public void Reachable_sums_hold_over_many_batches_and_through_cycles()
    {
        const int Count = 900;
        for (var seed = 0; seed < 6; seed++)
        {
            var (random, arcs, nodes) = (new Random(seed), new PairList(), Enumerable.Range(0, Count).ToArray());
            foreach (var node in nodes)
            {
                for (var arc = random.Next(2 + seed); arc > 0; arc--)
                    arcs.Add(node, Math.Clamp(node - random.Next(-1, 40), 0, Count - 1));
            }

            var graph = Adjacency.FromPairs(Count, arcs);

            Assert.Equal(
                nodes.Select(node => Plans.Closure([node], next => graph[next].ToArray()).Sum(found => found % 7)),
                ReachableSums.Of(graph, node => node % 7, nodes)
            );
        }
    }

    [Fact]
    public void Marginal_weights_are_exact_beyond_sixty_four_bits()
    {
        var instance = new InstanceBuilder()
            .AddElement("base", 1e20m)
            .AddElement("left", 0.001m)
            .AddElement("right", 2)
            .AddPrerequisites("left", "base")
            .AddPrerequisites("right", "base")
            .AddItem("both", 1, "left", "right")
            .AddItem("one", 1, "left")
            .Build(0);

        Assert.Equal([1e20m + 2.001m, 1e20m + 0.001m], Solution.Of(instance, []).MarginalWeights());
    }

    [Fact]
    public void A_chain_of_100000_with_an_item_on_each_is_explained()
    {
        const int Count = 100_000;
        var builder = new InstanceBuilder();
        for (var at = 0; at < Count; at++)
            builder
                .AddElement($"{at}", 1)
                .AddPrerequisites($"{at}", $"{Math.Max(0, at - 1)}")
                .AddItem($"{at}", 1, $"{at}");

        var half = Solution.Of(builder.Build(Count), Enumerable.Range(0, Count / 2));

        var (marginals, users) = (half.MarginalWeights(), half.Users(listed: 2));
        Assert.Equal([0, 1, 1, 50_000], [marginals[0], marginals[49_999], marginals[50_000], marginals[^1]]);
        Assert.Equal((50_000, 10), (users.CountOf(0), users.CountOf(49_990)));
        Assert.Equal([7, 8], users.FirstOf(7).ToArray());
    }

    [Fact]
    public void A_cheap_alternative_beats_a_long_chain_for_each_of_50000_items()
    {
        const int Count = 50_000;
        var builder = new InstanceBuilder().AddElement("link0", 5);
        for (var at = 1; at <= Count; at++)
            builder
                .AddElement($"link{at}", 1)
                .AddPrerequisites($"link{at}", $"link{at - 1}")
                .AddElement($"own{at}", 2)
                .AddItem($"{at}", 1)
                .AddAlternatives($"{at}", $"link{at}", $"own{at}");

        Assert.Equal(2 * Count, Solution.Of(builder.Build(0), Enumerable.Range(0, Count)).Weight);
    }
}
