using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Heuristics.Plain;
using Sukp.Solver.Model;
using Sukp.Solver.Proving;
using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Search;
using Sukp.Solver.Stopping;

namespace Sukp.Solver.Tests.Proving;

[Trait("Speed", "Slow")]
public class ProofTests
{
    private static readonly StopRules Ample = new() { TimeLimitSeconds = 60 };

    public static TheoryData<NumberKind> Kinds => Samples.Kinds;

    public static TheoryData<string> Provers => ["auto", "exact", "tree alone", "tree in turns"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_prover_agrees_with_enumeration_under_pins(NumberKind kind)
    {
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var instance = Samples.Small(random, kind, maxItems: 10);
            var options = Samples.Pinned(random, instance) with { Stop = Ample };
            var optimum = (decimal)Samples.Optimum(instance, options) / 10_000_000_000;
            foreach (string prover in Provers)
                AssertProves(instance, options, prover, optimum, seed);
        }
    }

    [Theory]
    [MemberData(nameof(Provers))]
    public void Many_items_on_few_elements_agree_with_enumeration(string prover) =>
        Compare(Oracle.FewElements, prover, seeds: 500);

    [Theory]
    [MemberData(nameof(Provers))]
    public void Families_agree_with_dynamic_programming(string prover) => Compare(Oracle.Families, prover, seeds: 150);

    [Fact]
    public void A_proof_that_is_cut_short_still_has_a_true_bound()
    {
        var open = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var (instance, optimum) = seed % 2 == 0 ? Oracle.Families(random) : Oracle.FewElements(random);
            var stop = new StopRules { TimeLimitSeconds = Math.Pow(10, -4.5 + (2 * random.NextDouble())) };

            var result = SukpSolver.Solve(
                instance,
                new()
                {
                    Algorithm = AlgorithmCatalog.Exact,
                    Stop = stop,
                    Threads = 1 + (seed % 3),
                }
            );

            // A run may end before its first bound, and then shows nothing.
            if (result.UpperBound is null)
                continue;
            Assert.True(result.UpperBound >= optimum, $"Seed {seed}: the bound is below the optimum.");
            open += result.Optimal ? 0 : 1;
        }

        Assert.True(open > 0, "No run was cut short with a bound.");
    }

    [Fact]
    public void An_answer_above_the_bound_fails_loudly()
    {
        var liar = new Steps(search =>
        {
            search.Stage.Run.Incumbent.BoundProfit(5);
            GreedyRepair.Adopt(new Position(search.Problem), search);
        });

        var fault = Assert.Throws<InvalidOperationException>(() =>
            SukpSolver.Solve(Samples.Cache, new() { Algorithm = liar })
        );

        Assert.Contains("beats a bound", fault.Message);
    }

    [Fact]
    public void The_root_is_bounded_by_the_linear_relaxation()
    {
        // A ring of pairs: half of every element serves half of every item, but four whole elements serve only three.
        var ring = new InstanceBuilder();
        for (var index = 0; index < 8; index++)
            ring.AddElement($"{index}", 1);
        for (var index = 0; index < 8; index++)
            ring.AddItem($"{index}", 100, $"{index}", $"{(index + 1) % 8}");

        var result = SukpSolver.Solve(
            ring.Build(4),
            new() { Algorithm = new Steps(search => new PlainProver(search).BoundRoot()) }
        );

        Assert.Equal(400, result.UpperBound);
    }

    [Fact]
    public void Weights_too_close_for_floating_point_still_get_the_true_optimum()
    {
        var builder = new InstanceBuilder();
        foreach (var (id, excess, profit) in new[] { ("a", 3, 10), ("b", 2, 9), ("c", 0, 7), ("d", 1, 5) })
            builder.AddElement(id, 1e15m + excess).AddItem(id, profit, id);

        AssertProves(builder.Build(2e15m + 2), new() { Stop = Ample }, "exact", optimum: 16, seed: 0);
    }

    [Theory]
    [MemberData(nameof(Provers))]
    public void An_exact_fit_in_more_digits_than_64_bits_hold_is_found_and_proven(string prover)
    {
        var instance = new InstanceBuilder()
            .AddElement("a", 333333333333.3333333333m)
            .AddElement("b", 666666666666.6666666667m)
            .AddElement("c", 666666666666.6666666668m)
            .AddItem("a", 7, "a")
            .AddItem("b", 8, "b")
            .AddItem("c", 12, "c")
            .Build(1e12m);

        AssertProves(instance, new() { Stop = Ample }, prover, optimum: 15, seed: 0);
    }

    [Fact]
    public void Auto_proves_a_sparse_instance_and_stops()
    {
        var result = SukpSolver.Solve(
            InstanceGenerator.Generate(3000, 6000, 0.0003, 0.2, 1),
            new() { Algorithm = AlgorithmCatalog.Auto, Stop = Ample }
        );

        Assert.Equal((StopReason.Optimal, 0), (result.StopReason, result.GapPercent));
    }

    [Fact]
    public void Exact_takes_an_instance_of_any_size()
    {
        var instance = InstanceGenerator.Generate(1000, 1000, 0.6, 0.75, 1);
        var options = new SolveOptions
        {
            Algorithm = AlgorithmCatalog.Exact,
            Threads = 2,
            Stop = new() { MaxIterations = 1 },
        };

        var result = SukpSolver.Solve(instance, options);

        Samples.AssertSound(instance, options, result);
        Assert.InRange(result.Solution.Profit, 1, result.UpperBound!.Value);
    }

    private static Algorithm Named(string prover, decimal optimum) =>
        prover switch
        {
            "tree alone" => new Steps(search => Branch(search, workers: 1, optimum)),
            "tree in turns" => new Steps(search => Branch(search, workers: 3, optimum)),
            _ => AlgorithmCatalog.Find(prover),
        };

    private static void Compare(Func<Random, (Instance, decimal)> make, string prover, int seeds)
    {
        var first = Provers.ToList<object[]>().FindIndex(row => prover.Equals(row[0])) * seeds;
        for (var seed = first; seed < first + seeds; seed++)
        {
            var (instance, optimum) = make(new Random(seed));
            AssertProves(
                instance,
                new()
                {
                    Seed = seed,
                    Threads = 1 + (seed % 3),
                    Stop = Ample,
                },
                prover,
                optimum,
                seed
            );
        }
    }

    private static void AssertProves(Instance instance, SolveOptions options, string prover, decimal optimum, int seed)
    {
        var known = prover.StartsWith("tree", StringComparison.Ordinal)
            ? SukpSolver.Solve(instance, options with { Algorithm = AlgorithmCatalog.Auto }).Solution
            : null;
        var result = SukpSolver.Solve(
            instance,
            options with
            {
                Algorithm = Named(prover, optimum),
                DebugSolution = known,
            }
        );

        Samples.AssertSound(instance, options, result);
        Assert.Equal(
            (seed, prover, optimum, optimum),
            (seed, prover, result.Solution.Profit, result.UpperBound!.Value)
        );
    }

    /// <summary>
    /// With no search to help, a wrong fixing or cut-off hides the optimum. The workers take random turns, are made to
    /// hand their nodes back, and every bound on the way is checked.
    /// </summary>
    private static void Branch(SearchContext search, int workers, decimal optimum)
    {
        var (prover, random) = (new PlainProver(search), new Random((int)search.Seed));
        var dives = Enumerable.Range(0, workers).Select(_ => new PlainDive(search, prover)).ToArray();
        var pool = Array.ConvertAll(dives, dive => new TreeWorker(prover, dive, search.Stage));
        while (!search.ShouldStop())
        {
            var turn = random.Next(workers);
            prover.Work(pool[turn], workers == 1 ? 1 << 16 : random.Next(1, 300));
            if (workers > 1 && dives[turn] is { IsActive: true, HeldSize: > 0 } && random.Next(2) == 0)
                dives[turn].HandOver(prover.Frontier);
            var bound = search.Stage.Run.ToResult(finished: false).UpperBound;
            Assert.True(bound >= optimum, $"The live bound {bound} is missing or below the optimum.");
        }
    }

    private sealed class Steps(Action<SearchContext> run) : Algorithm("steps", "", new())
    {
        public override void Search(SearchContext search, SearchParameters parameters) => run(search);
    }

    [Fact]
    public void A_knapsack_that_overflows_its_table_gets_its_true_optimum()
    {
        // No selection beats another that weighs less, so the small tables overflow.
        for (var seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            long[] weights = [.. Enumerable.Range(0, 21).Select(_ => random.NextInt64(1L << 40, 1L << 41))];
            var sums = weights.Aggregate((long[])[0], (known, weight) =>
                [.. known, .. known.Select(sum => sum + weight)]
            );
            var capacity = sums[^1] / 2;

            var result = SpendMost(weights, capacity);

            Assert.Equal(
                (true, sums.Where(sum => sum <= capacity).Max()),
                (result.Optimal, (long)result.Solution.Profit)
            );
        }
    }

    [Theory, InlineData(30, 50), InlineData(60, 28), InlineData(400, 28)]
    public void A_budget_that_can_be_spent_to_the_last_cent_is(int count, int bits)
    {
        var random = new Random(count);
        long[] weights = [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(1, 1L << bits))];
        var budget = weights.Where(_ => random.Next(2) == 0).Sum();

        var result = SpendMost(weights, budget);

        Assert.Equal((true, budget), (result.Optimal, (long)result.Solution.Profit));
    }

    private static SolveResult SpendMost(long[] weights, long budget)
    {
        var rows = weights.Select((weight, item) => $"i{item},{weight},e{item},{weight}\n");
        var instance = Samples.Read($"item,profit,element,weight\n{string.Concat(rows)}", new() { Capacity = budget });
        return SukpSolver.Solve(
            instance,
            new()
            {
                Algorithm = AlgorithmCatalog.Exact,
                Stop = new() { TimeLimitSeconds = 600 },
            }
        );
    }
}
