using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Portfolio;
using Sukp.Solver.Search;
using Sukp.Solver.Stopping;

namespace Sukp.Solver.Tests;

public class SukpSolverTests
{
    public static TheoryData<string> Algorithms => [.. AlgorithmCatalog.All.Select(algorithm => algorithm.Name)];

    public static TheoryData<StopRules, StopReason> Rules =>
        new()
        {
            {
                new() { TimeLimitSeconds = 0.05 },
                StopReason.TimeLimit
            },
            {
                new() { MaxIterations = 2 },
                StopReason.IterationLimit
            },
            {
                new() { TimeLimitSeconds = 600, TargetProfit = 7000 },
                StopReason.Target
            },
            {
                new() { TimeLimitSeconds = 600, StallSeconds = 0.05 },
                StopReason.Stalled
            },
            {
                new() { TimeLimitSeconds = 600, GapPercent = 95 },
                StopReason.Gap
            },
        };

    [Theory]
    [MemberData(nameof(Rules))]
    [Trait("Speed", "Slow")]
    public void Every_algorithm_obeys_the_rule_and_gives_it_as_the_reason(StopRules stop, StopReason reason) =>
        Assert.All(AlgorithmCatalog.All, algorithm =>
            Assert.Equal(
                reason,
                SukpSolver.Solve(Samples.Dense, new() { Algorithm = algorithm, Stop = stop }).StopReason
            )
        );

    [Fact]
    public void A_large_run_returns_at_its_limit_while_its_search_is_still_in_a_pass()
    {
        using var pass = new SemaphoreSlim(0);
        var options = new SolveOptions
        {
            Algorithm = new Stuck(pass),
            Stop = new() { TimeLimitSeconds = 0.2 },
        };

        var result = SukpSolver.Solve(InstanceGenerator.Generate(1000, 1000, 0.3, 0.75, 1), options);

        pass.Release();
        Assert.Equal(StopReason.TimeLimit, result.StopReason);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public async Task A_search_shows_its_progress_and_keeps_its_best_when_cancelled(string algorithm)
    {
        using var cancel = new CancellationTokenSource();
        var solver = new SukpSolver(
            Samples.Dense,
            new()
            {
                Algorithm = AlgorithmCatalog.Find(algorithm),
                Stop = new() { TimeLimitSeconds = 3600 },
            }
        );
        var running = Task.Factory.StartNew(() => solver.Run(cancel.Token), TaskCreationOptions.LongRunning);
        SolveResult? seen;
        while ((seen = solver.Snapshot()) is not { Solution.Profit: > 0, ElapsedSeconds: > 0.3 })
            await Task.Delay(10);

        await cancel.CancelAsync();
        var result = await running;

        Assert.Null(seen.StopReason);
        Assert.Equal(seen.ElapsedSeconds / 3600, seen.Progress, 9);
        Assert.Equal(StopReason.Cancelled, result.StopReason);
        Assert.True(result.Solution.Profit >= seen.Solution.Profit);
        Assert.Equal(
            result.Trace.Select(point => point.Profit).Distinct().Order(),
            result.Trace.Select(point => point.Profit)
        );
        Assert.Equal(
            (result.FoundAtSeconds, result.Solution.Profit),
            (result.Trace[^1].Seconds, result.Trace[^1].Profit)
        );
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Fully_pinned_input_ends_at_once(string algorithm)
    {
        var result = SukpSolver.Solve(
            Samples.Cache,
            new()
            {
                Algorithm = AlgorithmCatalog.Find(algorithm),
                Question = new() { RequiredItems = ["login"], ExcludedItems = ["billing", "audit"] },
            }
        );

        Assert.Equal((StopReason.Optimal, 4m, 0), (result.StopReason, result.Solution.Profit, result.Iterations));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Required_items_that_cannot_fit_are_an_outcome_with_a_conflict_and_no_fault_of_the_input(
        string algorithm
    )
    {
        var solver = new SukpSolver(
            Samples.Cache,
            new()
            {
                Algorithm = AlgorithmCatalog.Find(algorithm),
                Question = new() { RequiredItems = ["login", "audit"] },
            }
        );

        var none = Assert.Throws<NoAnswerException>(() => solver.Run().Solution);
        var refusal = Assert.Throws<ContradictionException>(solver.ThrowIfContradictory);

        Assert.Equal(Outcome.Infeasible, none.Outcome);
        Assert.Equal(["login", "audit", null], none.Conflict!.Select(part => part.Id));
        Assert.Equal(none.Conflict, refusal.Conflict);
        Assert.StartsWith("requiredItems: The required items weigh 13, more than the capacity of 10.", refusal.Message);
    }

    [Fact]
    public void The_default_algorithm_takes_budgets_and_proves_its_answer()
    {
        var instance = new InstanceBuilder()
            .AddElement("x", 1)
            .AddElement("y", 1)
            .AddItem("a", 2, "x")
            .AddItem("b", 3, "y")
            .AddBudget("days", 4, ("x", 3), ("y", 3))
            .Build(2);

        Assert.Equal("Optimal: profit 3, weight 1", $"{SukpSolver.Solve(instance)}");
    }

    [Fact]
    public void Every_bad_option_is_named()
    {
        var options = new SolveOptions
        {
            Threads = 0,
            Stop = new() { TimeLimitSeconds = double.NaN },
            Parameters = new()
            {
                Nests = 0,
                LocalSearchIterations = 5,
                TransitionProbabilities = [2],
            },
        };

        var refusal = Assert.Throws<InvalidInputException>(options.Resolve);

        Assert.Equal(
            [
                "stop.timeLimitSeconds",
                "parameters.nests",
                "parameters.transitionProbabilities",
                "parameters.localSearchIterations",
                "threads",
            ],
            refusal.Errors.Select(error => error.Location)
        );
    }

    [Fact]
    public void Defaults_are_table_1_and_a_limit_is_added_only_where_there_is_none()
    {
        var paper = new SolveOptions
        {
            Algorithm = MlcsboFamily.Paper,
            Stop = new() { TargetProfit = 5 },
        }.Resolve();

        Assert.Equal(new StopRules { TargetProfit = 5, MaxIterations = 1000 }, paper.Stop);
        Assert.Equal(
            (20, 5, 0.01, 1.5, 300, 0.3),
            (
                paper.Parameters.Nests,
                paper.Parameters.Clusters,
                paper.Parameters.StepLength,
                paper.Parameters.LevyExponent,
                paper.Parameters.LocalSearchIterations,
                paper.Parameters.Beta
            )
        );
        Assert.Equal([0.1, 0.2, 0.4, 0.8, 0.9], paper.Parameters.TransitionProbabilities!);
        Assert.Equal(new StopRules { TimeLimitSeconds = 5 }, new SolveOptions().Resolve().Stop);
        Assert.Equal(
            new StopRules { MaxIterations = 3 },
            new SolveOptions { Stop = new() { MaxIterations = 3 } }
                .Resolve()
                .Stop
        );
    }

    [Fact]
    public void Clusters_and_their_probabilities_imply_each_other()
    {
        Assert.Equal(
            [0.1, 0.4, 0.9],
            new SolveOptions
            {
                Algorithm = MlcsboFamily.Tabu,
                Parameters = new() { Clusters = 3 },
            }
                .Resolve()
                .Parameters.TransitionProbabilities!
        );
        Assert.Equal(
            2,
            new SolveOptions
            {
                Algorithm = MlcsboFamily.Tabu,
                Parameters = new() { TransitionProbabilities = [0.2, 0.7] },
            }
                .Resolve()
                .Parameters.Clusters
        );
        Assert.Throws<InvalidInputException>(
            new SolveOptions
            {
                Parameters = new() { Clusters = 3, TransitionProbabilities = [0.2, 0.7] },
            }.Resolve
        );
    }

    private sealed class Stuck(SemaphoreSlim pass) : Algorithm("stuck", "", new())
    {
        public override void Search(SearchContext search, SearchParameters parameters) => pass.Wait();
    }
}
