using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Model;

public class SolutionTests
{
    [Fact]
    public void A_shared_element_counts_once_and_hangs_on_no_single_item()
    {
        var solution = Solution.Of(Samples.Cache, [1, 0, 1]);

        Assert.Equal((9m, 10m, true), (solution.Profit, solution.Weight, solution.Feasible));
        Assert.Equal(["users", "orders"], solution.ElementIds);
        Assert.Equal([4m, 0m, 7m], solution.MarginalWeights());
    }

    [Fact]
    public void A_tenth_and_two_tenths_fit_in_three_tenths()
    {
        var instance = new InstanceBuilder()
            .AddElement("a", 0.1m)
            .AddElement("b", 0.2m)
            .AddElement("c", 0.3m)
            .AddItem("a", 2, "a")
            .AddItem("b", 2, "b")
            .AddItem("c", 3, "c")
            .Build(0.3m);

        var solution = SukpSolver.Solve(instance, new() { Stop = new() { MaxIterations = 1 } }).Solution;

        Assert.Equal((4m, 0.3m), (solution.Profit, solution.Weight));
    }

    [Fact]
    public void A_weight_too_small_for_a_decimal_sum_still_overfills()
    {
        var instance = new InstanceBuilder()
            .AddElement("big", 1e15m)
            .AddElement("dust", 1e-20m)
            .AddItem("both", 1, "big", "dust")
            .Build(1e15m);

        Assert.False(Solution.Of(instance, [0]).Feasible);
        Assert.Empty(SukpSolver.Solve(instance, new() { Stop = new() { MaxIterations = 1 } }).Solution.Items);
    }

    [Fact]
    public void The_builder_refuses_what_would_make_an_unsound_instance()
    {
        var builder = new InstanceBuilder().AddElement("a", 1);

        Assert.Throws<ArgumentException>(() => builder.AddElement("a", 2));
        Assert.Throws<ArgumentException>(() => builder.AddItem("x", 1, "unknown"));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.AddElement("x", -1));
        Assert.Equal(0, builder.Build(1).ItemCount);
        Assert.Throws<InvalidOperationException>(() => builder.AddElement("late", 1));
    }
}
