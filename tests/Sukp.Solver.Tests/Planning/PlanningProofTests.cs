using System.Globalization;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;
using Sukp.Testing;

namespace Sukp.Solver.Tests.Planning;

/// <summary>Amounts and periods, with every older feature, against enumeration.</summary>
[Trait("Speed", "Slow")]
public class PlanningProofTests
{
    private static readonly int Cases = int.TryParse(
        Environment.GetEnvironmentVariable("SUKP_PROOF_CASES"),
        out var count
    )
        ? count
        : 400;

    private static readonly SolveOptions Thorough = new() { Stop = new() { TimeLimitSeconds = 60 } };

    [Fact]
    public void Each_answer_is_the_best_and_each_conflict_is_one()
    {
        var infeasible = 0;
        ForEach(Cases, (backlog, question, all) =>
        {
            var result = Solve(backlog, question);
            AssertIsBest(question, all, all.Plans, result.Outcome, result.Answer);
            if (result.Answer is not Solution answer)
            {
                Assert.Empty(all.Meeting(result.Conflict!));
                infeasible++;
                return;
            }

            Assert.Equal(answer.Schedule is null ? 0 : answer.Profit, answer.Periods.Sum(period => period.Profit));
            if (question.MinProfit is null)
                Assert.Equal(answer.Profit, result.UpperBound);
            if (question.Objective == Objective.LeastWeight)
                Assert.Equal(answer.Weight, result.WeightLowerBound);
        });
        Assert.InRange(infeasible, Cases / 20, Cases / 2);
    }

    [Fact]
    public void No_item_could_simply_come_sooner() => ForEachSolved(Cases / 2, (_, _, all, first) =>
        {
            var plan = all.Find(first.Solution)!;
            Assert.DoesNotContain(
                from item in first.Solution.ItemIds.Select(all.PlaceOf)
                from period in Enumerable.Range(0, plan.Periods[item])
                select all.Find([.. plan.Periods[..item], period, .. plan.Periods[(item + 1)..]]),
                sooner => sooner?.Profit >= plan.Profit
            );
        });

    [Fact]
    public void A_start_of_equal_value_is_kept_and_any_other_is_told_what_moved() =>
        ForEachSolved(Cases / 3, (backlog, question, all, first) =>
        {
            // A start that buys something to spare is tidied, so this one has the answer's elements.
            var own = all.Find(first.Solution)!;
            var equal = all.Plans.Last(plan =>
                plan.Profit == own.Profit
                && plan.Periods.Zip(own.Periods).All(both => both.First == all.Never == (both.Second == all.Never))
            );
            var options = Thorough with { Question = question };
            // With a profit to reach and no schedule to keep, what comes free is added.
            if (question.MinProfit is null || first.Solution.Schedule is not null)
            {
                // In other periods, one of an item's alternatives may still be spare.
                var kept = all.Find(
                    SukpSolver.Solve(backlog.Instance, options.StartingFrom(all.ChoiceOf(equal))).Solution
                )!.Periods;
                Assert.Equal(
                    equal.Periods.Select(
                        (period, at) =>
                            backlog.Instance.HasAlternatives && at < backlog.Elements.Length && kept[at] == all.Never
                                ? all.Never
                                : period
                    ),
                    kept
                );
            }

            var other = all.ChoiceOf(all.Plans[all.Plans.Length / 2]);
            var result = SukpSolver.Solve(backlog.Instance, options.StartingFrom(other));
            AssertIsBest(question, all, all.Plans, result.Outcome, result.Answer);
            Assert.Equal(
                from now in result.Solution.Schedule?.ItemPeriods.AsEnumerable() ?? []
                let then = other.Schedule!.ItemPeriods.GetValueOrDefault(now.Key)
                where then != now.Value
                select new Move(now.Key, then, now.Value),
                Changes.Between(other, result.Solution).ItemsMoved ?? []
            );
        });

    [Fact]
    public void Each_explanation_is_the_best_answer_with_that_choice_reversed() =>
        ForEachSolved(Cases / 5, (backlog, question, all, first) =>
        {
            foreach (var entry in ExplanationSolver.Solve(first, options: Thorough))
            {
                string[] Without(IEnumerable<string>? ids) => [.. (ids ?? []).Except([entry.Item])];
                var lift = question.Lift ?? new();
                var free = !entry.Pinned
                    ? all
                    : new(
                        backlog,
                        question with
                        {
                            RequiredItems = Without(question.RequiredItems),
                            ExcludedItems = Without(question.ExcludedItems),
                            Lift = lift with
                            {
                                RequiredItems = [entry.Item, .. lift.RequiredItems ?? []],
                                ExcludedItems = [entry.Item, .. lift.ExcludedItems ?? []],
                            },
                        }
                    );
                AssertIsBest(
                    question,
                    free,
                    free.Plans.Where(plan => free.ItemsOf(plan).Contains(entry.Item) != entry.Chosen),
                    entry.Reversed,
                    first
                );
            }
        });

    [Fact]
    public void Each_explanation_of_sooner_is_the_best_answer_with_that_item_sooner() =>
        ForEachSolved(Cases / 2, (backlog, question, all, first) =>
        {
            var periods = all.Find(first.Solution)!.Periods;
            if (first.Solution.ItemIds.All(item => periods[all.PlaceOf(item)] == 0))
                return;
            foreach (var entry in ExplanationSolver.SolveSooner(first, options: Thorough))
            {
                var at = all.PlaceOf(entry.Item);
                var free = !entry.Pinned
                    ? all
                    : new(
                        backlog,
                        question with
                        {
                            Windows = [new() { Item = entry.Item }, .. question.Windows ?? []],
                        }
                    );
                AssertIsBest(
                    question,
                    free,
                    free.Plans.Where(plan => plan.Periods[at] < periods[at]),
                    entry.Reversed,
                    first
                );
            }
        });

    [Fact]
    public void Each_answer_of_a_shortlist_is_the_best_with_an_item_that_each_before_it_lacks() =>
        ForEachSolved(Cases / 5, (_, question, all, first) =>
        {
            var (list, remaining) = (ShortlistSolver.Solve(first, count: 4, options: Thorough), all.Plans);
            foreach (var entry in list.Answers)
            {
                AssertIsBest(question, all, remaining, entry, first);
                remaining = Array.FindAll(remaining, plan => all.ItemsOf(plan).Except(entry.Answer!.ItemIds).Any());
            }

            if (list.Answers.Count < 4)
                AssertIsBest(question, all, remaining, list.End!, first);
        });

    [Fact]
    public void Each_point_of_a_curve_is_the_best_within_its_capacity() => ForEach(Cases / 5, (backlog, _, _) =>
        {
            var question = backlog.Question with { Capacity = null };
            var all = new Enumeration(backlog, question with { Capacity = 1000 });
            if (all.Plans is [] || backlog.Elements.Sum(element => element.Weight) == 0)
                return;
            var points = CurveSolver.Solve(
                backlog.Instance,
                new() { From = 0, Points = 5 },
                Thorough with
                {
                    Question = question,
                }
            );
            foreach (var point in points)
                AssertIsBest(
                    question,
                    all,
                    all.Plans.Where(plan => plan.Weight <= point.Capacity),
                    point.Outcome,
                    point.Answer
                );
            Assert.Equal(all.Plans.Max(plan => plan.Profit), points[^1].Answer?.Profit);
        });

    [Theory, InlineData(InstanceFormat.Json), InlineData(InstanceFormat.Xlsx)]
    public void What_is_written_is_read_back_with_the_same_meaning(InstanceFormat format) =>
        ForEach(Cases / 4, (backlog, question, all) =>
        {
            var read = Samples.Read(Samples.Bytes(backlog.Instance, format));
            Assert.Equal(
                Samples.Write(backlog.Instance, InstanceFormat.Json),
                Samples.Write(read, InstanceFormat.Json)
            );
            var result = SukpSolver.Solve(read, Thorough with { Question = question });
            AssertIsBest(question, all, all.Plans, result.Outcome, result.Answer);
        });

    [SkippableFact]
    public void Another_solver_finds_the_same_optimum_in_the_LP_file()
    {
        Skip.If(Programs.Find("glpsol") is null && !Programs.AreRequired, "GLPK's glpsol is not installed.");
        using var folder = new ScratchFolder();
        var (model, report) = (Path.Combine(folder.Path, "model.lp"), Path.Combine(folder.Path, "report.txt"));
        ForEach(Cases / 8, (backlog, _, _) =>
        {
            File.WriteAllText(model, Samples.Write(backlog.Instance, InstanceFormat.Lp));

            Programs.Run("glpsol", "--lp", model, "--output", report);

            var found = Regex.Match(File.ReadAllText(report), @"INTEGER OPTIMAL\s+Objective:\s+profit = (\S+)");
            Assert.Equal(
                new Enumeration(backlog, new()).Plans.Max(plan => (decimal?)plan.Profit),
                found.Success
                    ? Math.Round(
                        decimal.Parse(found.Groups[1].Value, NumberStyles.Float, CultureInfo.InvariantCulture),
                        6
                    )
                    : null
            );
        });
    }

    private static SolveResult Solve(Backlog backlog, Question question) =>
        SukpSolver.Solve(backlog.Instance, Thorough with { Question = question });

    /// <summary>The objectives take turns. A failure names its seeds, and shows the first.</summary>
    private static void ForEach(int cases, Action<Backlog, Question, Enumeration> check)
    {
        List<(int Seed, string Text)> failures = [];
        for (var seed = 0; seed < cases; seed++)
        {
            var backlog = new Backlog(seed);
            var all = new Enumeration(backlog, backlog.Question);
            var question = (backlog.Instance.HasWeights ? seed % 4 : 0) switch
            {
                < 2 => backlog.Question,
                2 => backlog.Question with { Objective = Objective.LeastWeight },
                _ => backlog.Question with
                {
                    Objective = Objective.LeastWeight,
                    MinProfit = all.Plans is [] ? 1 : all.Plans[seed % all.Plans.Length].Profit,
                },
            };
            if (Record.Exception(() => check(backlog, question, all)) is Exception failure)
                failures.Add((seed, $"{backlog.Describe(question)}\n{failure}"));
        }

        if (failures is not [])
            Assert.Fail($"Seeds {string.Join(", ", failures.Select(failure => failure.Seed))}:\n{failures[0].Text}");
    }

    private static void ForEachSolved(int cases, Action<Backlog, Question, Enumeration, SolveResult> check) =>
        ForEach(cases, (backlog, question, all) =>
        {
            if (all.Plans is not [])
                check(backlog, question, all, Solve(backlog, question));
        });

    private static void AssertIsBest(
        Question question,
        Enumeration all,
        IEnumerable<Plan> plans,
        Alternative found,
        SolveResult first
    )
    {
        AssertIsBest(question, all, plans, found.Outcome, found.Answer);
        Assert.Equal(
            (found.Answer?.Profit, first.Solution.Profit - found.Answer?.Profit),
            (found.Profit, found.LostProfit)
        );
    }

    private static void AssertIsBest(
        Question question,
        Enumeration all,
        IEnumerable<Plan> plans,
        Outcome? outcome,
        Solution? answer
    )
    {
        (decimal, decimal) Rank(Plan plan) =>
            (
                question.MinProfit is null ? plan.Profit : 0,
                question.Objective == Objective.LeastWeight ? -plan.Weight : 0
            );
        Plan[] reaching = [.. plans.Where(plan => !(plan.Profit < question.MinProfit))];
        Assert.Equal(reaching is [] ? Outcome.Infeasible : Outcome.Optimal, outcome);
        if (reaching is [])
            return;

        var found = all.Find(answer!);
        Assert.Contains(found, reaching);
        Assert.Equal((found!.Profit, found.Weight), (answer!.Profit, answer.Weight));
        Assert.Equal(reaching.Max(Rank), Rank(found));
    }
}
