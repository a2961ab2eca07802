using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Heuristics.Plain;
using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;
using Sukp.Solver.Stopping;

namespace Sukp.Solver.Tests.Search;

public class MlcsboTests
{
    public static TheoryData<string> Family => [.. MlcsboFamily.All.Select(algorithm => algorithm.Name)];

    [Theory]
    [InlineData(NumberKind.Small)]
    [InlineData(NumberKind.ManyZeros)]
    [InlineData(NumberKind.Decimals)]
    [InlineData(NumberKind.Huge)]
    public void Tabu_equals_brute_force_on_small_instances(NumberKind kind)
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var instance = Samples.Small(random, kind);
            var options = Samples.Pinned(random, instance) with { Stop = new() { MaxIterations = 5 } };

            var result = SukpSolver.Solve(instance, options);

            Samples.AssertSound(instance, options, result);
            Assert.Equal((seed, Samples.Optimum(instance, options)), (seed, Samples.Exact(result.Solution.Profit)));
        }
    }

    [Theory]
    [MemberData(nameof(Family))]
    public void Answers_are_feasible_and_keep_the_pins(string algorithm)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var instance = Samples.Small(random, (NumberKind)(seed % 5), maxItems: 40);
            var options = Samples.Pinned(random, instance) with
            {
                Algorithm = AlgorithmCatalog.Find(algorithm),
                Stop = new() { MaxIterations = 3 },
            };

            Samples.AssertSound(instance, options, SukpSolver.Solve(instance, options));
        }
    }

    [Theory]
    [MemberData(nameof(Family))]
    public void A_seed_and_an_iteration_limit_give_one_answer_at_any_thread_count(string algorithm)
    {
        foreach (var instance in new[] { Samples.Dense, Samples.Sparse })
        {
            var options = new SolveOptions
            {
                Algorithm = AlgorithmCatalog.Find(algorithm),
                Seed = 7,
                Stop = new() { MaxIterations = 4 },
            };

            var (one, two, five) = (
                SukpSolver.Solve(instance, options),
                SukpSolver.Solve(instance, options with { Threads = 2 }),
                SukpSolver.Solve(instance, options with { Threads = 5 })
            );

            Assert.Equal(one.Solution.Items, two.Solution.Items);
            Assert.Equal(one.Solution.Items, five.Solution.Items);
            Assert.Equal((4, StopReason.IterationLimit), (two.Iterations, two.StopReason));
            Assert.NotEqual(
                one.Trace.Select(point => point.Profit),
                SukpSolver.Solve(instance, options with { Seed = 8 }).Trace.Select(point => point.Profit)
            );
        }
    }

    [Fact]
    public void A_start_is_never_lost()
    {
        var good = SukpSolver
            .Solve(
                Samples.Sparse,
                new()
                {
                    Algorithm = MlcsboFamily.Tabu,
                    Stop = new() { MaxIterations = 10 },
                }
            )
            .Solution;

        var resumed = SukpSolver.Solve(
            Samples.Sparse,
            new()
            {
                Algorithm = MlcsboFamily.Paper,
                InitialItems = [.. good.ItemIds],
                Stop = new() { MaxIterations = 1 },
            }
        );

        Assert.True(resumed.Solution.Profit >= good.Profit);
    }

    [Fact]
    public void An_operator_can_be_replaced_and_its_failure_reaches_the_caller_from_any_thread()
    {
        var broken = new MlcsboAlgorithm("broken", "", MlcsboFamily.Paper.Defaults, parameters =>
            MlcsboFamily.Paper.Compose(parameters) with
            {
                Repair = new Failing(),
            }
        );

        Assert.Throws<DivideByZeroException>(() =>
            SukpSolver.Solve(Samples.Dense, new() { Algorithm = broken, Threads = 3 })
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_walk_allocates_nothing(bool dense)
    {
        var instance = dense ? Samples.Dense : Samples.Sparse;
        var search = Samples.SearchOf(instance);
        var (selection, position, random) = (
            Selection.For(search.Problem),
            new Position(search.Problem),
            new RandomSource(1, 1)
        );
        new TabuWalk(100_000, 2).Improve(position, selection, random, search);
        search.Offer(position);
        var (walk, empty) = (new TabuWalk(2000, 2), new Position(search.Problem));
        var (bytes, flips) = (GC.GetAllocatedBytesForCurrentThread(), selection.Flips);

        walk.Improve(empty, selection, random, search);

        Assert.Equal(bytes, GC.GetAllocatedBytesForCurrentThread());
        Assert.True(selection.Flips > flips + 2000);
    }

    private sealed class Failing : ILocalSearch
    {
        public void Improve(Position position, Selection selection, RandomSource random, SearchContext search) =>
            throw new DivideByZeroException();
    }
}
