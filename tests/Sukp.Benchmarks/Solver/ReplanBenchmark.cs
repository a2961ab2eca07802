using Sukp.Solver;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Benchmarks.Solver;

/// <summary>
/// An hourly cache, on one thread: each hour some profits change, and the plan before is the start of the next, with
/// a cap on what is loaded anew. The instance must be of the plain problem.
/// </summary>
internal static class ReplanBenchmark
{
    private const double ChangedShare = 0.05;
    private const decimal NewWeightShare = 0.005m;

    private static readonly SolveOptions Options = new()
    {
        Algorithm = AlgorithmCatalog.Auto,
        Stop = new() { TimeLimitSeconds = 5, GapPercent = 0.01 },
    };

    public static void Run(FileInfo file, int hours)
    {
        Instance instance = InstanceReader.Read(file.FullName);
        SolveResult plan = SukpSolver.Solve(instance, Options);
        Report("first plan", plan);
        for (int hour = 1; hour <= hours; hour++)
        {
            instance = WithSomeProfitsChanged(instance, new Random(hour));
            plan = SukpSolver.Solve(
                instance,
                Options.StartingFrom(Choice.Of(plan.Solution), instance.Capacity * NewWeightShare)
            );
            Report($"hour {hour}", plan);
        }
    }

    /// <summary>An item that changes takes the profit of any other, so the profits keep their distribution.</summary>
    private static Instance WithSomeProfitsChanged(Instance instance, Random random)
    {
        InstanceBuilder builder = new();
        for (int element = 0; element < instance.ElementCount; element++)
            builder.AddElement(instance.ElementIds[element], instance.Weights[element]);
        for (int item = 0; item < instance.ItemCount; item++)
            builder.AddItem(
                instance.ItemIds[item],
                instance.Profits[random.NextDouble() < ChangedShare ? random.Next(instance.ItemCount) : item],
                instance.ElementsOf(item).ToArray().Select(element => instance.ElementIds[element])
            );
        return builder.Build(instance.Capacity);
    }

    private static void Report(string what, SolveResult result) =>
        Console.WriteLine(
            $"{what}: {result.Solution.Profit} of at most {result.UpperBound}, "
                + $"gap {result.GapPercent:F4}% after {result.ElapsedSeconds:F2} s"
        );
}
