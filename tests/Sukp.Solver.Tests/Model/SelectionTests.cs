using Sukp.Solver.Formats;
using Sukp.Solver.Heuristics.Plain.Selections;
using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Model;

public class SelectionTests
{
    [Theory]
    [InlineData(1, 1, typeof(DenseSelection<ushort>))]
    [InlineData(600, 1, typeof(DenseSelection<ushort>))]
    [InlineData(600, 10_001, typeof(DenseSelection<uint>))]
    [InlineData(600, 100_000_000_001, typeof(DenseSelection<ulong>))]
    [InlineData(1, 1, typeof(SparseSelection))]
    [InlineData(9, 1, typeof(SparseSelection))]
    [InlineData(600, 100_000_000_001, typeof(SparseSelection))]
    public void The_incremental_state_equals_a_recomputation_after_any_flips(int items, long scale, Type form)
    {
        var random = new Random(items);
        var problem = RandomProblem(random, items, scale);
        var selection = form == typeof(SparseSelection) ? new SparseSelection(problem) : DenseSelection.Create(problem);
        Assert.IsType(form, selection);

        HashSet<int> chosen = [],
            frozen = [];
        for (var step = 0; step < 400; step++)
        {
            var item =
                chosen.Count > random.Next(25) ? chosen.ElementAt(random.Next(chosen.Count)) : random.Next(items);
            selection.Flip(item);
            chosen.SymmetricExceptWith([item]);
            item = random.Next(2) == 0 ? item : random.Next(items);
            selection.SetFrozen(item, !frozen.Contains(item));
            frozen.SymmetricExceptWith([item]);
            if (random.Next(3) == 0)
                AssertMatches(selection, chosen, frozen, random.Next(600));
        }
    }

    [Fact]
    public void Dense_and_sparse_instances_get_their_own_forms()
    {
        Assert.IsType<DenseSelection<ushort>>(Selection.For(Samples.ProblemOf(Samples.Dense)));
        Assert.IsType<SparseSelection>(
            Selection.For(Samples.ProblemOf(InstanceGenerator.Generate(5000, 5000, 0.001, 0.3, 1)))
        );
    }

    private static Problem RandomProblem(Random random, int items, long scale)
    {
        var weights = Enumerable.Range(0, 60).Select(_ => (random.Next(1, 500) * scale) + random.Next(2)).ToArray();
        var pairs = new PairList();
        for (var pair = 0; pair < 6 * items; pair++)
            pairs.Add(pair % items, random.Next(weights.Length));
        var needs = Adjacency.FromPairs(items, pairs);
        long[] profits = [.. Enumerable.Range(0, items).Select(_ => (long)random.Next(1, 500)).OrderDescending()];
        long[] itemWeights =
        [
            .. Enumerable.Range(0, items).Select(item => needs[item].ToArray().Sum(element => weights[element])),
        ];
        var capacity = weights.Sum() * 2 / 5;
        return new Problem(profits, weights, capacity, capacity, needs, itemWeights);
    }

    private static void AssertMatches(Selection selection, HashSet<int> chosen, HashSet<int> frozen, long threshold)
    {
        var problem = selection.Problem;
        var all = Enumerable.Range(0, problem.ItemCount).ToArray();
        var users = chosen
            .SelectMany(item => problem.ElementsOf(item).ToArray())
            .CountBy(element => element)
            .ToDictionary();
        var slack = problem.Capacity - users.Keys.Sum(element => problem.Weights[element]);
        var marginal = all.Select(item =>
                problem
                    .ElementsOf(item)
                    .ToArray()
                    .Where(element => users.GetValueOrDefault(element) == (chosen.Contains(item) ? 1 : 0))
                    .Sum(element => problem.Weights[element])
            )
            .ToArray();

        Assert.Equal(
            (chosen.Sum(item => problem.Profits[item]), slack, chosen.Count),
            (selection.Profit, selection.Slack, selection.Count)
        );
        Assert.Equal(
            marginal,
            all.Select(item => selection.Contains(item) ? selection.Release(item) : selection.AddCost(item))
        );
        Assert.Equal(
            all.Except(chosen).FirstOrDefault(item => marginal[item] <= slack && problem.Profits[item] > threshold, -1),
            selection.RichestThatFits(threshold)
        );
        if (slack < 0)
            Assert.Equal(
                chosen.Order().LastOrDefault(item => marginal[item] >= -slack && problem.Profits[item] < threshold, -1),
                selection.PoorestThatRestores(threshold)
            );

        double Ratio(int item) => item < 0 ? -1 : (double)marginal[item] / problem.Profits[item];
        var (cheapest, dearest) = (
            all.Except(chosen).Except(frozen).DefaultIfEmpty(-1).Min(Ratio),
            chosen.Except(frozen).DefaultIfEmpty(-1).Max(Ratio)
        );
        Assert.Equal(cheapest, Ratio(selection.BestToAdd()), tolerance: Math.Abs(cheapest) * 1e-3);
        Assert.Equal(dearest, Ratio(selection.BestToDrop()), tolerance: Math.Abs(dearest) * 1e-6);
        Assert.DoesNotContain(selection.BestToAdd(), chosen.Union(frozen));
        Assert.DoesNotContain(selection.BestToDrop(), all.Except(chosen).Union(frozen));
    }
}
