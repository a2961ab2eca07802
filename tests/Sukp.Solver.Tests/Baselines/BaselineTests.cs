using Sukp.Solver.Baselines;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Solver.Tests.Baselines;

public class BaselineTests
{
    private static readonly Instance Sixty = InstanceGenerator.Generate(60, 70, 0.1, 0.6, seed: 1);

    public static TheoryData<string> Names => [.. ResearchBaselines.All.Select(algorithm => algorithm.Name)];

    [Theory, MemberData(nameof(Names))]
    public void It_keeps_to_the_capacity_and_the_pins_with_any_numbers_and_any_population(string name)
    {
        var random = new Random(1);
        foreach (var kind in Enum.GetValues<NumberKind>().SelectMany(kind => Enumerable.Repeat(kind, 20)))
        {
            var instance = Samples.Small(random, kind);
            var options = Samples.Pinned(random, instance) with
            {
                Algorithm = AlgorithmCatalog.Find(name),
                Parameters = new() { Nests = random.Next(1, 7) },
            };

            Samples.AssertSound(instance, options, SukpSolver.Solve(instance, options));
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void A_seed_repeats_its_run_which_lasts_as_in_the_papers_and_gains_on_its_start(string name)
    {
        SolveResult Solve(long seed, int threads) =>
            SukpSolver.Solve(
                Sixty,
                new()
                {
                    Algorithm = AlgorithmCatalog.Find(name),
                    Seed = seed,
                    Threads = threads,
                }
            );

        var (first, again, other) = (Solve(1, threads: 1), Solve(1, threads: 2), Solve(2, threads: 1));

        Assert.Equal((StopReason.IterationLimit, 70), (first.StopReason, first.Iterations));
        Assert.Equal(first.Solution.ItemIds, again.Solution.ItemIds);
        Assert.Equal(first.Steps, again.Steps);
        Assert.NotEqual(first.Steps, other.Steps);
        Assert.True(first.Trace[^1].Iteration + other.Trace[^1].Iteration > 0);
    }

    [Theory, MemberData(nameof(Names))]
    public void It_refuses_what_it_cannot_handle_and_names_what_can(string name)
    {
        var options = new SolveOptions { Algorithm = AlgorithmCatalog.Find(name) };

        var refusal = Assert.Throws<InvalidInputException>(() =>
            new SukpSolver(Sixty, options with { Question = new() { Objective = Objective.LeastWeight } })
        );

        Assert.All(
            [
                refusal.Message,
                options.Algorithm.ReasonToRefuse(20_001, 0),
                options.Algorithm.ReasonToRefuse(1, 1, Features.Alternatives),
            ],
            reason => Assert.Contains("Use auto", reason)
        );
    }
}
