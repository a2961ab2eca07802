using System.Globalization;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats;
using Sukp.Testing;

namespace Sukp.Solver.Tests.Questions;

[Trait("Speed", "Slow")]
public class EnumerationTests
{
    [Fact]
    public void Every_question_with_every_pin_agrees_with_enumeration()
    {
        var refused = 0;
        for (var seed = 0; seed < 1200; seed++)
        {
            var puzzle = new Puzzle(seed, maxElements: 9);
            if (puzzle.Answers is [])
            {
                Assert.NotEmpty(
                    Assert
                        .Throws<NoAnswerException>(() => SukpSolver.Solve(puzzle.Instance, puzzle.Options).Solution)
                        .Conflict!
                );
                refused++;
                continue;
            }

            var most = puzzle.Answers.Max(answer => answer.Profit);
            var best = Solve(puzzle, puzzle.Options);
            Assert.Equal((seed, most, true), (seed, best.Solution.Profit, best.Optimal));
            foreach (var goal in new decimal?[] { null, puzzle.Answers[seed % puzzle.Answers.Length].Profit })
            {
                var lightest = Solve(
                    puzzle,
                    puzzle.Options with
                    {
                        Question = puzzle.Options.Question with { Objective = Objective.LeastWeight, MinProfit = goal },
                    }
                );
                var least = puzzle
                    .Answers.Where(answer => answer.Profit >= (goal ?? most))
                    .Min(answer => answer.Weight);
                Assert.Equal(
                    (seed, least, least, true),
                    (seed, lightest.Solution.Weight, lightest.WeightLowerBound, lightest.Optimal)
                );
                Assert.True(lightest.Solution.Profit >= (goal ?? most));
            }

            var beyond = Solve(
                puzzle,
                puzzle.Options with
                {
                    Question = puzzle.Options.Question with { Objective = Objective.LeastWeight, MinProfit = most + 1 },
                }
            );
            Assert.Equal(
                (false, most, most, false),
                (beyond.ReachesMinProfit, beyond.Solution.Profit, beyond.UpperBound, beyond.Optimal)
            );
        }

        Assert.InRange(refused, 1, 600);
    }

    [Theory, InlineData(InstanceFormat.Json), InlineData(InstanceFormat.Xlsx)]
    public void Prerequisites_and_alternatives_are_read_back_as_they_were_given(InstanceFormat format)
    {
        for (var seed = 0; seed < 100; seed++)
        {
            // Reading drops trailing zeros.
            var given = new Puzzle(seed, maxElements: 6).Instance;
            var instance = Samples.Read(Samples.Bytes(given, InstanceFormat.Json));
            Assert.Equal(given.AlternativesOf(0), instance.AlternativesOf(0));
            Assert.Equal(given.PrerequisitesOf(0).ToArray(), instance.PrerequisitesOf(0).ToArray());

            Assert.Equal(
                Samples.Write(instance, InstanceFormat.Json),
                Samples.Write(Samples.Read(Samples.Bytes(instance, format)), InstanceFormat.Json)
            );
        }
    }

    [SkippableFact]
    public void Another_solver_finds_the_same_optimum_in_the_LP_file()
    {
        Skip.If(Programs.Find("glpsol") is null && !Programs.AreRequired, "GLPK's glpsol is not installed.");
        using var folder = new ScratchFolder();
        var (model, report) = (Path.Combine(folder.Path, "model.lp"), Path.Combine(folder.Path, "report.txt"));
        foreach (var puzzle in Enumerable.Range(0, 30).Select(seed => new Puzzle(seed, pinned: false, maxElements: 8)))
        {
            File.WriteAllText(model, Samples.Write(puzzle.Instance, InstanceFormat.Lp));

            Programs.Run("glpsol", "--lp", model, "--output", report);

            var found = Regex.Match(File.ReadAllText(report), @"profit = (\S+)").Groups[1].Value;
            Assert.Equal(
                puzzle.Answers.Max(answer => answer.Profit),
                decimal.Parse(found, CultureInfo.InvariantCulture)
            );
        }
    }

    private static SolveResult Solve(Puzzle puzzle, SolveOptions options)
    {
        var result = SukpSolver.Solve(puzzle.Instance, options);
        puzzle.AssertSound(result.Solution);
        return result;
    }
}
