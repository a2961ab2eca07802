using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Exact.Bounding;
using Sukp.Solver.Exact.Proving;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;
using Sukp.Solver.Stopping;

namespace Sukp.Solver.Tests.Exact;

public class ProofTests
{
    public static TheoryData<NumberKind> Kinds => Samples.Kinds;

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_relaxation_is_never_below_the_optimum(NumberKind kind) =>
        AgainstBruteForce(kind, new Steps(search => Relaxation.Solve(search)), seeds: 300, mustProve: false);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Exact_gives_no_false_comfort(NumberKind kind) =>
        AgainstBruteForce(kind, AlgorithmCatalog.Exact, seeds: 100, mustProve: kind <= NumberKind.Decimals);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Auto_gives_no_false_comfort(NumberKind kind) =>
        AgainstBruteForce(kind, AlgorithmCatalog.Auto, seeds: 150, mustProve: kind <= NumberKind.Huge);

    /// <summary>With a poor incumbent, a wrong fixing or a wrong cut-off would hide the optimum.</summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    public void Branch_and_bound_on_the_core_finds_what_the_greedy_start_missed(NumberKind kind) => AgainstBruteForce(
        kind,
        new Steps(search =>
        {
            var relaxation = Relaxation.Solve(search);
            GreedyRepair.Adopt(relaxation.Start.Clone(), search);
            new BranchAndBound(search, new Core(search.Problem, relaxation.Fixings(search.Best.Profit))).Run(60);
        }),
        seeds: 200,
        mustProve: kind <= NumberKind.Decimals);

    [Fact]
    public void The_bound_is_the_linear_relaxation()
    {
        // Login, then audit at 8/7 a unit for the 4 units left, gives less than audit and three tenths of billing and login.
        var result = SukpSolver.Solve(Samples.Cache, new() { Algorithm = new Steps(search => Relaxation.Solve(search)) });

        Assert.Equal(Math.Floor(8 + (0.3m * 9)), result.UpperBound);
    }

    [Fact]
    public void Weights_too_close_for_floating_point_still_get_the_true_optimum()
    {
        var builder = new InstanceBuilder();
        foreach (var (id, excess, profit) in new[] { ("a", 3, 10), ("b", 2, 9), ("c", 0, 7), ("d", 1, 5) })
            builder.AddElement(id, 1e15m + excess).AddItem(id, profit, id);

        var result = SukpSolver.Solve(builder.Build(2e15m + 2), new() { Algorithm = AlgorithmCatalog.Exact, Stop = new() { TimeLimitSeconds = 600 } });

        Assert.Equal((16m, true), (result.Solution.Profit, result.Optimal));
    }

    [Fact]
    public void Auto_proves_a_sparse_instance_and_stops()
    {
        var result = SukpSolver.Solve(InstanceGenerator.Generate(3000, 6000, 0.0003, 0.2, 1), new() { Algorithm = AlgorithmCatalog.Auto, Stop = new() { TimeLimitSeconds = 600 } });

        Assert.Equal((StopReason.Optimal, 0), (result.StopReason, result.GapPercent));
    }

    [Fact]
    public void Auto_answers_a_large_instance_with_a_loose_bound()
    {
        var instance = InstanceGenerator.Generate(25_000, 25_000, 0.0002, 0.3, 1);
        var options = new SolveOptions { Algorithm = AlgorithmCatalog.Auto, Threads = 2, Stop = new() { TimeLimitSeconds = 2 } };

        var result = SukpSolver.Solve(instance, options);

        Samples.AssertSound(instance, options, result);
        Assert.Equal((StopReason.TimeLimit, false), (result.StopReason, result.Optimal));
        Assert.True(result.Solution.Profit > 0);
    }

    [Fact]
    public void Without_OR_Tools_auto_answers_with_no_bound_and_exact_says_why_not()
    {
        var result = SukpSolver.Solve(Samples.Sparse, new() { Algorithm = new AutoAlgorithm(hasOrTools: false), Stop = new() { MaxIterations = 1 } });

        Assert.True(result.Solution.Profit > 0);
        Assert.Null(result.UpperBound);
        Assert.Contains("no native build", Assert.Throws<InvalidInputException>(() => new SukpSolver(Samples.Cache, new() { Algorithm = new ExactAlgorithm(hasOrTools: false) })).Message);
    }

    [Fact]
    public void Exact_refuses_a_model_too_large_for_it()
    {
        var refusal = Assert.Throws<InvalidInputException>(() => new SukpSolver(InstanceGenerator.Generate(1000, 1000, 0.6, 0.75, 1), new() { Algorithm = AlgorithmCatalog.Exact }));

        Assert.Contains("up to 500,000 item–element pairs", refusal.Message);
    }

    private static void AgainstBruteForce(NumberKind kind, Algorithm algorithm, int seeds, bool mustProve)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            var instance = Samples.Small(random, kind);
            var options = Samples.Pinned(random, instance) with { Algorithm = algorithm, Stop = new() { MaxIterations = 2 } };
            var optimum = Samples.Optimum(instance, options);

            var result = SukpSolver.Solve(instance, options);

            Samples.AssertSound(instance, options, result);
            Assert.True(Samples.Exact(result.UpperBound!.Value) >= optimum, $"Seed {seed}: the bound is below the optimum.");
            Assert.True(!result.Optimal || Samples.Exact(result.Solution.Profit) == optimum, $"Seed {seed}: a false proof.");
            Assert.True(result.Optimal || !mustProve, $"Seed {seed}: no proof.");
        }
    }

    private sealed class Steps(Action<SearchContext> run) : Algorithm("steps", "", new())
    {
        public override void Search(SearchContext search, SearchParameters parameters) => run(search);
    }
}
