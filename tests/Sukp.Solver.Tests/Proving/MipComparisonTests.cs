using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Sukp.Solver.Exact;
using Sukp.Solver.Model;
using Sukp.Testing;

namespace Sukp.Solver.Tests.Proving;

/// <summary>Instances too large to enumerate, against GLPK on a model that is written here.</summary>
[Trait("Speed", "Slow")]
public class MipComparisonTests
{
    private static readonly int Cases = int.TryParse(
        Environment.GetEnvironmentVariable("SUKP_PROOF_CASES"),
        out var count
    )
        ? count / 10
        : 300;

    [SkippableFact]
    public void Larger_instances_get_the_optimum_that_another_solver_proves()
    {
        Skip.If(Programs.Find("glpsol") is null && !Programs.AreRequired, "GLPK's glpsol is not installed.");
        using var folder = new ScratchFolder();
        var (compared, infeasible) = (0, 0);
        for (var seed = 0; seed < Cases; seed++)
        {
            var (instance, question) = Draw(new Random(seed));
            var options = new SolveOptions
            {
                Question = question,
                Algorithm = AlgorithmCatalog.Auto,
                Seed = seed,
                Threads = 1 + (seed % 3 / 2),
                Stop = new() { TimeLimitSeconds = 120 },
            };
            var (status, optimum) = SolveByGlpk(instance, question, folder.Path);
            if (status is not ("OPTIMAL" or "EMPTY"))
                continue;

            var result = SukpSolver.Solve(instance, options);
            compared++;
            if (status == "EMPTY")
            {
                Assert.Equal((seed, Outcome.Infeasible), (seed, result.Outcome));
                infeasible++;
                continue;
            }

            (int, Outcome, decimal) Verdict(SolveResult found) =>
                (seed, found.Outcome, question.MinProfit is null ? found.Solution.Profit : found.Solution.Weight);
            Assert.Equal((seed, Outcome.Optimal, optimum), Verdict(result));
            Assert.Equal(
                (seed, Outcome.Optimal, optimum),
                Verdict(BareTree.Solve(instance, question, result.Solution, seed))
            );

            var cutShort = SukpSolver.Solve(
                instance,
                options with
                {
                    Stop = new() { MaxIterations = 1 },
                    DebugSolution = result.Solution,
                }
            );
            Assert.True(
                question.MinProfit is null ? cutShort.UpperBound >= optimum : !(cutShort.WeightLowerBound > optimum),
                $"Seed {seed}"
            );
        }

        Assert.True(
            compared > 0.9 * Cases && infeasible > 0,
            $"Compared {compared}, of which {infeasible} have no answer."
        );
    }

    /// <summary>Covers, coverages, plans, knapsacks with conflicts and deep prerequisites, and mixtures of them.</summary>
    private static (Instance, Question) Draw(Random random)
    {
        var (elements, items, shape) = (random.Next(20, 55), random.Next(20, 70), random.Next(6));
        var (unicost, modules, builder) = (
            random.Next(4) == 0,
            shape == 0 ? random.Next(1, 5) : 1,
            new InstanceBuilder()
        );
        string[] Some(string prefix, int count, int most) =>
            [.. Enumerable.Range(0, most).Select(_ => $"{prefix}{random.Next(count)}").Distinct()];
        var weights = Enumerable.Range(0, elements).Select(_ => unicost ? 1 : random.Next(1, 60)).ToArray();
        var profits = Enumerable.Range(0, items).Select(_ => random.Next(1, 60)).ToArray();
        foreach (var (element, weight) in weights.Index())
            builder.AddElement($"e{element}", weight);
        for (var element = 0; element < elements; element++)
        {
            if (shape == 4 && element > 0)
                builder.AddPrerequisites(
                    $"e{element}",
                    $"e{Math.Max(0, element - random.Next(1, 4))}",
                    $"e{random.Next(element)}"
                );
            else if (shape == 5 && random.Next(3) == 0)
                builder.AddPrerequisites($"e{element}", Some("e", elements, 1));
        }

        for (var item = 0; item < items; item++)
        {
            builder.AddItem(
                $"i{item}",
                profits[item],
                shape switch
                {
                    0 or 1 => [],
                    3 => [$"e{item % elements}"],
                    _ => Some("e", elements, random.Next(1, 4)),
                }
            );
            for (
                var anyOfs = shape switch
                {
                    0 or 1 => 1,
                    4 => random.Next(2),
                    5 => random.Next(3),
                    _ => 0,
                };
                anyOfs > 0;
                anyOfs--
            )
                builder.AddAlternatives(
                    $"i{item}",
                    Some("e", elements / modules, random.Next(2, 7))
                        .Select(id =>
                            $"e{(int.Parse(id[1..], CultureInfo.InvariantCulture) * modules) + (item % modules)}"
                        )
                );
            if (shape is 2 or 5 && random.Next(6) == 0)
                builder.AddRequirements($"i{item}", Some("i", item + 1, 1));
        }

        for (var budget = shape == 0 ? 0 : random.Next(4); budget > 0; budget--)
            builder.AddBudget(
                $"b{budget}",
                elements * random.Next(3, 8),
                Enumerable.Range(0, elements).Select(element => ($"e{element}", (decimal)random.Next(20)))
            );
        for (
            var conflicts =
                shape == 3 ? random.Next(4 * items)
                : shape == 0 ? 0
                : random.Next(4);
            conflicts > 0;
            conflicts--
        )
            builder.AddRule(new() { Items = Some("i", items, random.Next(8) == 0 ? 5 : 2), AtMost = 1 });
        for (var shares = shape == 0 ? 0 : random.Next(3); shares > 0; shares--)
            builder.AddRule(
                random.Next(2) == 0
                    ? new() { Items = Some("i", items, 8), AtLeast = random.Next(1, 5) }
                    : new()
                    {
                        Elements = Some("e", elements, 8),
                        AtLeast = 1,
                        AtMost = 3,
                    }
            );

        decimal? minProfit =
            shape == 0 ? profits.Sum()
            : random.Next(3) == 0 ? profits.Sum() / random.Next(3, 8)
            : null;
        return (
            builder.Build(weights.Sum() * random.Next(2, 7) / 10),
            new()
            {
                MinProfit = minProfit,
                Objective = minProfit is null ? Objective.MostProfit : Objective.LeastWeight,
            }
        );
    }

    private static (string Status, decimal Optimum) SolveByGlpk(Instance instance, Question question, string folder)
    {
        static string Sum(string prefix, IEnumerable<decimal> amounts) =>
            string.Concat(amounts.Select((amount, at) => $" + {amount} {prefix}{at}"));
        var (profit, weight) = (Sum("i", instance.Profits), Sum("e", instance.Weights));
        List<string> rows = [$"{weight} <= {instance.Capacity}", $"{profit} >= {question.MinProfit ?? 0}"];
        foreach (var budget in instance.Budgets)
            rows.Add(
                $"{Sum("e", instance.Weights.Select((_, element) => budget.UseBy(element) ?? 0))} <= {budget.Capacity}"
            );
        foreach (var rule in instance.Rules)
        {
            var count = string.Join(" + ", rule.Items ?? rule.Elements!);
            rows.AddRange($"{count} >= {rule.AtLeast ?? 0}", $"{count} <= {rule.AtMost ?? 1000}");
        }

        for (var element = 0; element < instance.ElementCount; element++)
            rows.AddRange(
                instance
                    .PrerequisitesOf(element)
                    .ToArray()
                    .Except([element])
                    .Select(other => $"e{other} - e{element} >= 0")
            );
        for (var item = 0; item < instance.ItemCount; item++)
        {
            rows.AddRange(
                instance.RequirementsOf(item).ToArray().Except([item]).Select(other => $"i{other} - i{item} >= 0")
            );
            var needs = instance
                .ElementsOf(item)
                .ToArray()
                .Select(element => new[] { element })
                .Concat(instance.AlternativesOf(item));
            rows.AddRange(
                needs.Select(anyOf => $"{string.Join(" + ", anyOf.Select(element => $"e{element}"))} - i{item} >= 0")
            );
        }

        var (model, report) = (Path.Combine(folder, "model.lp"), Path.Combine(folder, "report.txt"));
        File.WriteAllText(
            model,
            new StringBuilder(question.MinProfit is null ? $"Maximize\n goal: {profit}" : $"Minimize\n goal: {weight}")
                .AppendJoin("\n ", ["\nSubject To", .. rows])
                .AppendJoin("\n ", ["\nBinary", .. instance.ItemIds, .. instance.ElementIds])
                .Append("\nEnd\n")
                .ToString()
        );
        Programs.Run("glpsol", "--lp", model, "--tmlim", "5", "--output", report);
        var found = Regex.Match(File.ReadAllText(report), @"Status: +(?:INTEGER )?(\S+)\s+Objective: +goal = (\S+)");
        return (
            found.Groups[1].Value,
            Math.Round(decimal.Parse(found.Groups[2].Value, NumberStyles.Float, CultureInfo.InvariantCulture))
        );
    }
}
