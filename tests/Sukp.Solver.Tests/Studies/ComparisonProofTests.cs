using System.Numerics;
using Sukp.Solver.Exact;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;
using Sukp.Solver.Tests.Proving;
using static Sukp.Solver.Tests.Proving.RuledPuzzle;

namespace Sukp.Solver.Tests.Studies;

/// <summary>Explanations, shortlists and re-planning against enumeration, with every feature and each objective.</summary>
[Trait("Speed", "Slow")]
public class ComparisonProofTests
{
    private static readonly SolveOptions Thorough = new()
    {
        Algorithm = AlgorithmCatalog.Auto,
        Stop = new() { TimeLimitSeconds = 60 },
    };

    private static readonly CancellationToken AtOnce = new(canceled: true);

    [Fact]
    public void Each_explanation_is_the_best_answer_with_that_choice_reversed()
    {
        var (pinned, impossible) = (0, 0);
        foreach (var (seed, puzzle, question, first) in Solved())
        {
            foreach (var entry in ExplanationSolver.Solve(first, options: Thorough))
            {
                var reversed = Reversed(puzzle, question, entry);
                AssertIsBest(seed, question, reversed, entry.Reversed);
                AssertChanges(first.Solution, entry.Reversed);
                pinned += entry.Pinned ? 1 : 0;
                impossible += entry.Reversed.Outcome == Outcome.Infeasible ? 1 : 0;
            }
        }

        Assert.All([pinned, impossible], count => Assert.True(count > 10));
    }

    [Fact]
    public void An_unproven_answer_is_explained_and_listed_as_truly()
    {
        var unproven = 0;
        foreach (var (seed, puzzle, question, _) in Solved())
        {
            var start = puzzle
                .Answers(question)
                .Where(answer => Reaches(question, answer))
                .MinBy(answer => answer.Profit)!;
            var options = Thorough with { Question = question, Start = ChoiceOf(start) };
            var first = SukpSolver.Solve(puzzle.Instance, options, AtOnce);
            unproven += first.Optimal ? 0 : 1;
            foreach (var entry in ExplanationSolver.Solve(first, options: Thorough))
                AssertIsBest(seed, question, Reversed(puzzle, question, entry), entry.Reversed);
            AssertShortlist(seed, puzzle, question, first);
        }

        Assert.True(unproven > 10);
    }

    [Fact]
    public void Entries_that_are_cut_short_claim_only_what_holds()
    {
        var unproven = 0;
        foreach (var (seed, puzzle, question, first) in Solved())
        {
            var turn = seed;
            var study = new ExplanationStudy(puzzle.Instance, StudiedRun.Of(first));
            SolveResult SometimesCutShort(SukpSolver solver) => solver.Run(turn++ % 3 == 0 ? default : AtOnce);
            foreach (var entry in ExplanationSolver.Solve(study, Thorough, SometimesCutShort, default))
            {
                AssertHolds(seed, question, Reversed(puzzle, question, entry), entry.Reversed);
                unproven += entry.Reversed.Outcome is Outcome.Feasible or Outcome.Unknown ? 1 : 0;
            }
        }

        Assert.True(unproven > 10);
    }

    [Fact]
    public void Each_answer_of_a_shortlist_is_the_best_that_differs_from_all_before_it()
    {
        foreach (var (seed, puzzle, question, first) in Solved())
            AssertShortlist(seed, puzzle, question, first);
    }

    [Fact]
    public void A_cap_on_new_weight_gives_the_best_answer_near_one_from_other_data()
    {
        var capped = 0;
        foreach (var (seed, puzzle, question, first) in Solved())
        {
            var random = new Random(seed);
            string[] Some(string prefix) =>
                [.. Enumerable.Range(0, 12).Where(_ => random.Next(2) == 0).Select(at => $"{prefix}{at}")];
            var earlier = new Choice(Some("i"), Some("e"));
            var isNew = ~Mask(earlier.Elements);
            var cap = puzzle.Instance.Weights.Where((_, element) => (isNew >> element & random.Next(2)) != 0).Sum();
            var near = puzzle
                .Answers(question)
                .FindAll(answer => puzzle.WeightOf(answer.Bought & isNew) <= RuledPuzzle.Exact(cap));
            var options = (Thorough with { Question = question }).StartingFrom(earlier, cap);

            var result = SukpSolver.Solve(puzzle.Instance, options);

            var found = new Alternative
            {
                Outcome = result.Outcome,
                Answer = result.Outcome == Outcome.Optimal ? result.Answer : null,
                Conflict = result.Conflict,
            };
            AssertIsBest(seed, question, near, found);
            capped += found.Answer?.Profit < first.Solution.Profit ? 1 : 0;
        }

        Assert.True(capped > 10);
    }

    [Fact]
    public void A_start_that_holds_is_never_made_worse()
    {
        foreach (var (seed, puzzle, question, first) in Solved())
        {
            var options = Thorough with { Question = question, Start = Choice.Of(first.Solution) };
            var again = SukpSolver.Solve(puzzle.Instance, options, AtOnce);
            var answers = puzzle.Answers(question);
            Assert.Equal(
                (seed, Rank(question, Find(answers, first.Solution))),
                (seed, Rank(question, Find(answers, again.Solution)))
            );
        }
    }

    private static IEnumerable<(int Seed, RuledPuzzle Puzzle, Question Question, SolveResult First)> Solved()
    {
        for (var seed = 0; seed < RowProofTests.Seeds / 10; seed++)
        {
            var puzzle = new RuledPuzzle(seed);
            if (puzzle.Answers(puzzle.Question) is [])
                continue;

            SolveResult Solve(Question asked) => SukpSolver.Solve(puzzle.Instance, Thorough with { Question = asked });
            var lightest = puzzle.Question with { Objective = Objective.LeastWeight };
            var question = (seed % 3) switch
            {
                0 => puzzle.Question,
                1 => lightest,
                _ => lightest with { MinProfit = Solve(puzzle.Question).Solution.Profit * (seed % 5) / 5 },
            };
            yield return (seed, puzzle, question, Solve(question));
        }
    }

    private static List<Answer> Reversed(RuledPuzzle puzzle, Question question, Explanation entry)
    {
        // Under serveAll, only excluding the item lifts its pin.
        string[] excluded = [.. (question.ExcludedItems ?? []).Except([entry.Item])];
        var lifted = question with
        {
            RequiredItems = [.. (question.RequiredItems ?? []).Except([entry.Item])],
            ExcludedItems = entry.Chosen ? [.. excluded, entry.Item] : excluded,
        };
        return puzzle.Answers(lifted).FindAll(answer => (answer.Items & Mask([entry.Item])) == 0 == entry.Chosen);
    }

    private static void AssertShortlist(int seed, RuledPuzzle puzzle, Question question, SolveResult first)
    {
        const int Count = 5;
        var minNewItems = 1 + (seed % 4 / 3);
        var list = ShortlistSolver.Solve(first, Count, minNewItems, Thorough);
        var remaining = puzzle.Answers(question);
        foreach (var (place, entry) in list.Answers.Index())
        {
            if (place == 0)
                AssertHolds(seed, question, remaining, entry);
            else
                AssertIsBest(seed, question, remaining, entry);
            AssertChanges(first.Solution, entry);
            var items = Mask(entry.Answer!.ItemIds);
            remaining = remaining.FindAll(answer => int.PopCount(answer.Items & ~items) >= minNewItems);
        }

        if (list.Answers.Count < Count)
            AssertIsBest(seed, question, remaining, list.End!);
    }

    private static void AssertIsBest(int seed, Question question, List<Answer> answers, Alternative found)
    {
        var expected = answers.Exists(answer => Reaches(question, answer)) ? Outcome.Optimal : Outcome.Infeasible;
        Assert.Equal((seed, expected), (seed, found.Outcome));
        AssertHolds(seed, question, answers, found);
    }

    private static void AssertHolds(int seed, Question question, List<Answer> answers, Alternative found)
    {
        var best = answers.Where(answer => Reaches(question, answer)).MaxBy(answer => Rank(question, answer));
        Assert.Equal((seed, found.Outcome is Outcome.Optimal or Outcome.Feasible), (seed, found.Answer is not null));
        if (found.Outcome == Outcome.Infeasible)
            Assert.Equal((seed, null, true), (seed, best, found.Conflict is not null));
        if (found.UpperBound is decimal most && best is not null)
            Assert.True(
                answers.Max(answer => answer.Profit) <= RuledPuzzle.Exact(most),
                $"Seed {seed}: the bound is too low."
            );
        if (found.Answer is null)
            return;

        var answer = Find(answers, found.Answer);
        Assert.True(Reaches(question, answer));
        if (found.Outcome == Outcome.Optimal)
            Assert.Equal((seed, Rank(question, best!)), (seed, Rank(question, answer)));
        var needed = question.MinProfit is decimal goal ? RuledPuzzle.Exact(goal) : answer.Profit;
        var lightest = answers.Where(other => other.Profit >= needed).Min(other => other.Weight);
        Assert.True(
            RuledPuzzle.Exact(found.WeightLowerBound ?? 0) <= lightest,
            $"Seed {seed}: the weight's bound is too high."
        );
    }

    private static void AssertChanges(Solution first, Alternative found)
    {
        if (found.Answer is not Solution answer)
            return;

        Assert.Equal((answer.Profit, answer.Weight), (found.Profit, found.Weight));
        Assert.Equal(answer.ItemIds.Except(first.ItemIds), found.Changes!.ItemsIn);
        Assert.Equal(first.ItemIds.Except(answer.ItemIds), found.Changes.ItemsOut);
        Assert.Equal(answer.ElementIds.Except(first.ElementIds), found.Changes.ElementsIn);
        Assert.Equal(first.ElementIds.Except(answer.ElementIds), found.Changes.ElementsOut);
        Assert.Equal(first.Profit - answer.Profit, found.LostProfit!.Value, precision: 8);
        Assert.Equal(answer.Weight - first.Weight, found.AddedWeight!.Value, precision: 8);
    }

    private static bool Reaches(Question question, Answer answer) =>
        answer.Profit >= RuledPuzzle.Exact(question.MinProfit ?? 0);

    /// <summary>Higher is better.</summary>
    private static (BigInteger, BigInteger) Rank(Question question, Answer answer) =>
        (
            question.MinProfit is null ? answer.Profit : 0,
            question.Objective == Objective.LeastWeight ? -answer.Weight : 0
        );

    private static Answer Find(List<Answer> answers, Solution solution) =>
        Assert.Single(answers, answer =>
            (answer.Items, answer.Bought) == (Mask(solution.ItemIds), Mask(solution.ElementIds))
        );

    private static Choice ChoiceOf(Answer answer) => new(Ids("i", answer.Items), Ids("e", answer.Bought));
}
