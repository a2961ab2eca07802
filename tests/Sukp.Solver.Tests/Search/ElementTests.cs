using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Heuristics.Plain.Selections;
using Sukp.Solver.Model;
using Sukp.Solver.Tests.Proving;

namespace Sukp.Solver.Tests.Search;

public class ElementTests
{
    [Fact]
    public void Gains_are_what_a_flip_changes_and_scores_equal_a_fresh_count()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var view = Samples.ProblemOf(Oracle.Families(random).Item1).Elements;
            var (walked, fresh) = (new ElementSelection(view), new ElementSelection(view));
            var lookAhead = new LookAhead(random.Next(1, 4), random.Next(1, 4));
            walked.MoveTo(new Position(view.Count), lookAhead);
            for (var step = 0; step < Math.Min(200, view.Count); step++)
            {
                var element = random.Next(view.Count);
                var expected =
                    walked.Profit + (walked.Paid.Contains(element) ? -walked.Gain(element) : walked.Gain(element));
                walked.Flip(element);
                Assert.Equal(expected, view.ServedBy([.. walked.Paid.Items()]).Profit);
            }

            fresh.MoveTo(walked.Paid, lookAhead);
            Assert.Equal(
                Enumerable.Range(0, view.Count).Select(fresh.Score),
                Enumerable.Range(0, view.Count).Select(walked.Score)
            );
            Assert.Equal((fresh.BestToAdd(), fresh.BestToDrop()), (walked.BestToAdd(), walked.BestToDrop()));
        }
    }

    [Fact]
    public void The_element_walk_finds_a_clique_planted_in_a_graph()
    {
        var random = new Random(1);
        var graph = new InstanceBuilder();
        for (var vertex = 0; vertex < 300; vertex++)
        {
            graph.AddElement($"{vertex}", 1);
            for (var other = 0; other < vertex; other++)
            {
                if ((vertex % 20 == 0 && other % 20 == 0) || random.Next(20) == 0)
                    graph.AddItem($"{other}-{vertex}", 1, $"{other}", $"{vertex}");
            }
        }

        var result = SukpSolver.Solve(
            graph.Build(15),
            new()
            {
                Algorithm = MlcsboFamily.Elements,
                Stop = new() { MaxIterations = 1 },
            }
        );

        Assert.Equal(15 * 14 / 2, result.Solution.Profit);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Auto_answers_a_large_instance_whose_bound_is_loose()
    {
        var instance = Sukp.Solver.Formats.InstanceGenerator.Generate(10_000, 10_000, 0.0005, 0.3, 1);
        var options = new SolveOptions
        {
            Algorithm = AlgorithmCatalog.Auto,
            Threads = 2,
            Stop = new() { MaxIterations = 20 },
        };

        var result = SukpSolver.Solve(instance, options);

        Samples.AssertSound(instance, options, result);
        Assert.InRange(result.Solution.Profit, result.UpperBound!.Value / 2, result.UpperBound.Value - 1);
    }
}
