using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Planning;

public class LargePlanTests
{
    private static readonly SolveOptions Briefly = new() { Stop = new() { MaxIterations = 1 } };

    [Fact]
    public void Work_that_is_larger_than_any_period_is_ruled_out_with_no_search()
    {
        var instance = Backlog(stories: 60, large: 45);

        var free = SukpSolver.Solve(instance, Briefly);
        var required = SukpSolver.Solve(instance, Briefly with { Question = new() { RequiredItems = ["large"] } });

        Assert.InRange(free.UpperBound!.Value, free.Solution.Profit, 60 * 5);
        Assert.Equal(Outcome.Infeasible, required.Outcome);
        Assert.Contains(required.Conflict!, condition => condition.Description.Contains("carryOver"));
    }

    [Fact]
    public void The_first_plan_fills_every_period()
    {
        var result = SukpSolver.Solve(Backlog(stories: 3000, large: 1), Briefly);

        Assert.Equal("greedy", result.Trace[1].FoundBy);
        Assert.All(result.Solution.Periods, period => Assert.InRange(period.Weight, 27, 28));
    }

    private static Instance Backlog(int stories, int large)
    {
        var builder = new InstanceBuilder().AddElement("large", large).AddItem("large", 5000, "large");
        foreach (var story in Enumerable.Range(0, stories))
            builder.AddElement($"{story}", 2 + (story % 15)).AddItem($"{story}", 5, $"{story}");
        return builder
            .SetPeriods(
                Enumerable
                    .Range(0, 4)
                    .Select(at => new Period
                    {
                        Id = $"Q{at}",
                        Capacity = 28,
                        Factor = 1 - (at / 4m),
                    })
            )
            .Build();
    }
}
