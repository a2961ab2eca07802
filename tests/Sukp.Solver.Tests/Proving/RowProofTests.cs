using Sukp.Solver.Exact;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Solver.Tests.Proving;

[Trait("Speed", "Slow")]
public class RowProofTests
{
    internal static readonly int Seeds = int.TryParse(
        Environment.GetEnvironmentVariable("SUKP_PROOF_CASES"),
        out var count
    )
        ? count
        : 3000;

    [Fact]
    public void Every_combination_of_features_agrees_with_enumeration()
    {
        var (answered, refused, conflicts) = (0, 0, 0);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var puzzle = new RuledPuzzle(seed);
            var answers = puzzle.Answers(puzzle.Question);
            if (answers is not [])
            {
                AssertAllObjectives(puzzle, answers, seed);
                answered++;
            }
            else
            {
                var lightest = puzzle.Question with { Objective = Objective.LeastWeight };
                var result = SukpSolver.Solve(
                    puzzle.Instance,
                    Options(seed % 3 == 0 ? lightest : puzzle.Question, seed)
                );
                Assert.Equal(
                    (seed, Outcome.Infeasible, null, StopReason.Stalled),
                    (seed, result.Outcome, result.Answer, result.StopReason)
                );
                AssertIsLeastConflict(puzzle, result.Conflict!, seed);
                var isPlain = Contradictions.Of(PosedQuestion.Of(puzzle.Instance, puzzle.Question)) is not [];
                (refused, conflicts) = isPlain ? (refused + 1, conflicts) : (refused, conflicts + 1);
            }
        }

        Assert.All([answered, refused, conflicts], count => Assert.True(count > Seeds / 20));
    }

    /// <summary>On the first, the root's ascent drifts above its best bound. On the second it creeps for ever.</summary>
    [Theory, InlineData(651), InlineData(22331)]
    public void A_root_whose_ascent_never_settles_is_proven_all_the_same(int seed)
    {
        var puzzle = new RuledPuzzle(seed);

        AssertAllObjectives(puzzle, puzzle.Answers(puzzle.Question), seed);
    }

    private static SolveOptions Options(Question question, int seed) =>
        new()
        {
            Question = question,
            Algorithm = seed % 2 == 0 ? AlgorithmCatalog.Auto : AlgorithmCatalog.Exact,
            Seed = seed,
            Threads = 1 + (seed % 7 / 6),
            Stop = new() { TimeLimitSeconds = 60 },
        };

    private static void AssertAllObjectives(RuledPuzzle puzzle, List<RuledPuzzle.Answer> answers, int seed)
    {
        RuledPuzzle.Answer Proven(SolveResult result)
        {
            var (items, bought) = (
                RuledPuzzle.Mask(result.Solution.ItemIds),
                RuledPuzzle.Mask(result.Solution.ElementIds)
            );
            Assert.Equal((seed, Outcome.Optimal, StopReason.Optimal), (seed, result.Outcome, result.StopReason));
            Assert.DoesNotContain(answers, other =>
                other.Items == items && (other.Bought & ~bought) == 0 && int.PopCount(bought ^ other.Bought) == 1
            );
            return Assert.Single(answers, answer => (answer.Items, answer.Bought) == (items, bought));
        }

        var most = answers.Max(answer => answer.Profit);
        var richest = SukpSolver.Solve(puzzle.Instance, Options(puzzle.Question, seed));
        Assert.Equal((seed, most), (seed, Proven(richest).Profit));
        Assert.InRange(most, RuledPuzzle.Exact(richest.Solution.Profit), RuledPuzzle.Exact(richest.UpperBound!.Value));
        Assert.Equal(
            (seed, most),
            (seed, Proven(BareTree.Solve(puzzle.Instance, puzzle.Question, richest.Solution, seed)).Profit)
        );

        foreach (var goal in new decimal?[] { null, richest.Solution.Profit * (seed % 5) / 5 })
        {
            var question = puzzle.Question with { Objective = Objective.LeastWeight, MinProfit = goal };
            var needed = goal is null ? most : RuledPuzzle.Exact(goal.Value);
            var least = answers.Where(answer => answer.Profit >= needed).Min(answer => answer.Weight);
            var lightest = SukpSolver.Solve(puzzle.Instance, Options(question, seed));
            Assert.Equal((seed, least, true), (seed, Proven(lightest).Weight, Proven(lightest).Profit >= needed));
            Assert.InRange(
                least,
                RuledPuzzle.Exact(lightest.WeightLowerBound!.Value),
                RuledPuzzle.Exact(lightest.Solution.Weight)
            );
            if (goal is not null)
                Assert.Equal(
                    (seed, least),
                    (seed, Proven(BareTree.Solve(puzzle.Instance, question, lightest.Solution, seed)).Weight)
                );
        }

        if (seed % 4 != 0)
            return;

        var beyond = puzzle.Question with
        {
            Objective = Objective.LeastWeight,
            MinProfit = richest.Solution.Profit + 1,
        };
        var tooPoor = SukpSolver.Solve(puzzle.Instance, Options(beyond, seed));
        Assert.Equal(
            (seed, Outcome.Infeasible, false, StopReason.Stalled, richest.Solution.Profit),
            (seed, tooPoor.Outcome, tooPoor.ReachesMinProfit, tooPoor.StopReason, tooPoor.Solution.Profit)
        );
        AssertIsLeastConflict(puzzle, tooPoor.Conflict!, seed);
    }

    private static void AssertIsLeastConflict(RuledPuzzle puzzle, IReadOnlyList<Condition> conflict, int seed)
    {
        var needed = conflict.SingleOrDefault(part => part.Kind == ConditionKind.MinProfit);
        bool HasAnswer(Question question, Condition? goal) =>
            puzzle
                .Answers(question, standing: [])
                .Exists(answer => answer.Profit >= RuledPuzzle.Exact(goal?.Limit ?? 0));

        Assert.False(HasAnswer(puzzle.Only(conflict), needed), $"Seed {seed}: the conflict is none.");
        foreach (var part in conflict.Where(part => part.Kind != ConditionKind.OwnedElement))
        {
            var rest = puzzle.Only([.. conflict.Where(other => other != part)]) with
            {
                OwnedElements = puzzle.Question.OwnedElements,
            };
            Assert.True(
                HasAnswer(rest, part == needed ? null : needed),
                $"Seed {seed}: the conflict does not need: {part.Description}"
            );
        }
    }
}
