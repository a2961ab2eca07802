using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Stopping;

namespace Sukp.Solver.Tests.Questions;

public class OutcomeTests
{
    private const decimal Tiny = 1e-28m;

    private static readonly SolveOptions Lightest = new()
    {
        Question = new() { Objective = Objective.LeastWeight },
        Stop = new() { TimeLimitSeconds = 60 },
    };

    [Fact]
    public void A_profit_beyond_28_digits_still_counts_and_the_bound_is_rounded_up()
    {
        var instance = new InstanceBuilder()
            .AddElement("x", 2)
            .AddElement("y", 3)
            .AddItem("large", 500, "x")
            .AddItem("tiny", Tiny, "y")
            .Build(9);

        var result = SukpSolver.Solve(instance, Lightest);

        Assert.Equal((Outcome.Optimal, 5m, 500m), (result.Outcome, result.Solution.Weight, result.Solution.Profit));
        Assert.True(result.UpperBound > 500);
    }

    [Fact]
    public void A_weight_beyond_28_digits_still_counts_and_is_rounded_up()
    {
        var instance = new InstanceBuilder()
            .AddElement("base", 700)
            .AddElement("heavier", 5 * Tiny)
            .AddElement("lighter", 2 * Tiny)
            .AddItem("must", 1, "base")
            .AddItem("one", 1, "heavier")
            .AddItem("other", 1, "lighter")
            .Build(900);

        var result = SukpSolver.Solve(
            instance,
            Lightest with
            {
                Question = Lightest.Question with { MinProfit = 2, RequiredItems = ["must"] },
            }
        );

        Assert.Equal(["must", "other"], result.Solution.ItemIds);
        Assert.Equal(
            (Outcome.Optimal, 700m, true),
            (result.Outcome, result.WeightLowerBound, result.Solution.Weight > 700)
        );
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_start_that_holds_is_the_answer_to_beat_and_its_bounds_are_kept(bool isCover)
    {
        var (instance, options) = isCover
            ? (
                Cover(600, 400, seed: 1),
                Lightest with
                {
                    Question = Lightest.Question with { ServeAll = true, MinProfit = 0 },
                }
            )
            : (Samples.Sparse, Lightest with { Question = Lightest.Question with { MinProfit = 50_000 } });
        var first = SukpSolver.Solve(instance, options with { Stop = new() { MaxIterations = 20 } });

        var again = SukpSolver.Solve(
            instance,
            options with
            {
                InitialItems = [.. first.Solution.ItemIds],
                InitialElements = [.. first.Solution.ElementIds],
                KnownWeightLowerBound = first.WeightLowerBound,
            },
            new CancellationToken(canceled: true)
        );

        Assert.True(first.WeightLowerBound > 0);
        Assert.Equal(
            (first.Solution.Weight, first.WeightLowerBound, "start"),
            (again.Solution.Weight, again.WeightLowerBound, again.Trace[^1].FoundBy)
        );
    }

    [Fact]
    public void A_cover_whose_capacity_is_its_least_weight_is_found_and_one_less_is_infeasible()
    {
        var (instance, all) = (Cover(80, 60, seed: 2), new Question { ServeAll = true });
        var least = SukpSolver
            .Solve(instance, Lightest with { Question = all with { Objective = Objective.LeastWeight } })
            .Solution.Weight;

        var tight = SukpSolver.Solve(instance, Lightest with { Question = all with { Capacity = least } });
        var tooTight = SukpSolver.Solve(instance, Lightest with { Question = all with { Capacity = least - 1 } });

        Assert.Equal((Outcome.Optimal, 80, least), (tight.Outcome, tight.Solution.Items.Count, tight.Solution.Weight));
        Assert.Equal((Outcome.Infeasible, null), (tooTight.Outcome, tooTight.Answer));
        Assert.Equal([ConditionKind.ServeAll, ConditionKind.Capacity], tooTight.Conflict!.Select(part => part.Kind));
    }

    [Fact]
    public void A_run_that_is_stopped_before_any_answer_has_none_and_claims_nothing()
    {
        var question = new Question { Rules = [new() { Items = ["login", "audit"], AtLeast = 1 }] };

        var result = SukpSolver.Solve(
            Samples.Cache,
            Lightest with
            {
                Question = question,
            },
            new CancellationToken(canceled: true)
        );

        Assert.Equal(
            (Outcome.Unknown, null, StopReason.Cancelled, null),
            (result.Outcome, result.Answer, result.StopReason, result.Conflict)
        );
    }

    [Fact]
    public void The_trace_names_the_subsolver_of_each_gain()
    {
        var result = SukpSolver.Solve(
            Samples.Dense,
            new()
            {
                Algorithm = AlgorithmCatalog.Auto,
                Stop = new() { MaxIterations = 3 },
            }
        );

        Assert.Equal("start", result.Trace[0].FoundBy);
        Assert.Contains(result.Trace, point => point.FoundBy == "item-walks");
        Assert.Equal(
            "mlcsbo-tabu",
            SukpSolver
                .Solve(
                    Samples.Dense,
                    new()
                    {
                        Algorithm = MlcsboFamily.Tabu,
                        Stop = new() { MaxIterations = 1 },
                    }
                )
                .Trace[^1]
                .FoundBy
        );
    }

    [Fact]
    public void A_budget_or_rule_that_cannot_bind_leaves_the_plain_problem()
    {
        static bool IsPlain(decimal budget, int atMost)
        {
            var instance = new InstanceBuilder()
                .AddElement("x", 6)
                .AddElement("y", 8)
                .AddItem("a", 1, "x")
                .AddItem("b", 1, "y")
                .AddBudget("team", budget, ("x", 3), ("y", 4))
                .AddRule(new() { Items = ["a", "b"], AtMost = atMost })
                .Build(10);
            return PlainForm.Suits(PosedQuestion.Of(instance, new()));
        }

        Assert.Equal([true, true, false, false], [IsPlain(7, 2), IsPlain(5, 2), IsPlain(4, 2), IsPlain(7, 1)]);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_chain_of_100_000_with_an_item_on_each_link_is_proven()
    {
        var (builder, random, weight, profit, best) = (new InstanceBuilder(), new Random(1), 0, 0, 0);
        for (var link = 0; link < 100_000; link++)
        {
            var (own, earns) = (random.Next(1, 100), random.Next(1, 100));
            builder
                .AddElement($"{link}", own)
                .AddItem($"{link}", earns, $"{link}")
                .AddPrerequisites($"{link}", $"{Math.Max(0, link - 1)}");
            (weight, profit) = (weight + own, profit + earns);
            best = weight <= 2_000_000 ? profit : best;
        }

        var instance = builder.Build(2_000_000);
        var result = SukpSolver.Solve(instance, Lightest with { Question = new() });

        Assert.Equal((Outcome.Optimal, best), (result.Outcome, result.Solution.Profit));
        Assert.Contains(
            "Use auto",
            Assert
                .Throws<InvalidInputException>(() => new SukpSolver(instance, new() { Algorithm = MlcsboFamily.Tabu }))
                .Message
        );
    }

    [Fact]
    public void A_large_instance_has_a_greedy_answer_before_its_model_is_built()
    {
        var result = SukpSolver.Solve(
            Cover(60_000, 30_000, seed: 3),
            new()
            {
                Algorithm = AlgorithmCatalog.Auto,
                Question = new() { Capacity = 100_000 },
                Stop = new() { TimeLimitSeconds = 600, TargetProfit = 20_000 },
            }
        );

        Assert.Equal(
            (StopReason.Target, "greedy", null),
            (result.StopReason, result.Trace[^1].FoundBy, result.UpperBound)
        );
    }

    [Fact]
    public void The_lightest_of_the_most_profitable_has_a_gap_while_its_profit_has_one()
    {
        var result = SukpSolver.Solve(
            Samples.Cache,
            Lightest with
            {
                Stop = new() { TimeLimitSeconds = 60, GapPercent = 1 },
            }
        );
        var unsearched = SukpSolver.Solve(Samples.Cache, Lightest, new CancellationToken(canceled: true));

        Assert.Equal((9m, 10m), (result.Solution.Profit, result.Solution.Weight));
        Assert.Equal((0m, 100), (unsearched.Solution.Profit, unsearched.GapPercent));
    }

    [Fact]
    public void A_cover_of_independent_parts_is_proven_part_by_part()
    {
        // A ring of five pairs takes three of its elements, where the relaxation takes two and a half.
        var builder = new InstanceBuilder();
        for (var index = 0; index < 1000; index++)
            builder.AddElement($"{index}", 1);
        for (var index = 0; index < 1000; index++)
            builder
                .AddItem($"{index}", 1)
                .AddAlternatives($"{index}", $"{index}", $"{(index / 5 * 5) + ((index + 1) % 5)}");
        var (instance, all) = (builder.Build(1000), Lightest.Question with { ServeAll = true });

        var result = SukpSolver.Solve(instance, Lightest with { Question = all });
        var tooTight = SukpSolver.Solve(instance, Lightest with { Question = all with { Capacity = 599 } });

        Assert.Equal(
            (Outcome.Optimal, 600m, Outcome.Infeasible),
            (result.Outcome, result.Solution.Weight, tooTight.Outcome)
        );
    }

    [Fact]
    public void A_conflict_among_many_rules_names_only_the_kinds_that_matter()
    {
        // Each of 120 features goes in one of four quarters, which have too few days. The pairs do not matter.
        var (builder, random) = (new InstanceBuilder(), new Random(1));
        var days = Enumerable.Range(0, 120).Select(_ => (decimal)random.Next(5, 30)).ToArray();
        foreach (var (feature, effort) in days.Index())
        {
            string[] choices = [.. Enumerable.Range(0, 4).Select(quarter => $"{feature}.{quarter}")];
            Array.ForEach(choices, id => builder.AddElement(id, effort).AddItem(id, random.Next(1, 9), id));
            builder.AddRule(
                new()
                {
                    Items = choices,
                    AtLeast = 1,
                    AtMost = 1,
                }
            );
            builder.AddRule(new() { Items = [choices[0], $"{random.Next(feature + 1)}.1"], AtMost = 1 });
        }

        for (var quarter = 0; quarter < 4; quarter++)
            builder.AddBudget(
                $"q{quarter}",
                Math.Floor(days.Sum() * 0.24m),
                days.Select((effort, feature) => ($"{feature}.{quarter}", effort))
            );

        var result = SukpSolver.Solve(builder.Build(4 * days.Sum()), Lightest with { Question = new() });

        var conflict = result.Conflict!;
        Assert.Equal(
            ["q0", "q1", "q2", "q3"],
            conflict.Where(part => part.Kind != ConditionKind.Rule).Select(part => part.Id)
        );
        Assert.All(conflict.Select(part => part.Rule).OfType<Rule>(), rule => Assert.Equal(1, rule.AtLeast));
        Assert.Equal(("And", true), (conflict[^1].Description[..3], conflict[^1].Found is > 0 and <= 20));
    }

    private static Instance Cover(int items, int elements, int seed)
    {
        var (builder, random) = (new InstanceBuilder(), new Random(seed));
        for (var element = 0; element < elements; element++)
            builder.AddElement($"{element}", random.Next(20, 60));
        for (var item = 0; item < items; item++)
            builder
                .AddItem($"{item}", 1)
                .AddAlternatives($"{item}", Enumerable.Range(0, 6).Select(_ => $"{random.Next(elements)}"));
        return builder.Build(60 * elements);
    }
}
