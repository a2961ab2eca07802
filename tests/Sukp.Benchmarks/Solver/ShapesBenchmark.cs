using Sukp.Solver;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Exact.Proving;
using Sukp.Solver.Formats;
using Sukp.Solver.Search;

namespace Sukp.Benchmarks.Solver;

internal static class ShapesBenchmark
{
    public static void Run(DirectoryInfo folder, double seconds)
    {
        // SCIP comes last, and small before large: on a model too big for it, it runs on after its time is up.
        foreach (Algorithm algorithm in (Algorithm[])[AlgorithmCatalog.Auto, new ScipAlone()])
        {
            foreach (FileInfo file in folder.GetFiles().OrderBy(file => file.Length))
            {
                SolveOptions options = new() { Algorithm = algorithm, Seed = 1, Threads = 2, Stop = new() { TimeLimitSeconds = seconds } };
                SolveResult result = SukpSolver.Solve(InstanceReader.Read(file.FullName), options);
                Console.WriteLine($"{file.Name}, {algorithm.Name}: {result.Solution.Profit} at {result.FoundAtSeconds:F2} s, "
                    + $"bound {result.UpperBound}, gap {result.GapPercent:F4}%, {result.StopReason} after {result.ElapsedSeconds:F2} s");
            }
        }
    }

    /// <summary>The whole model, with no start and nothing fixed. Its answer is still topped up greedily, which only helps it.</summary>
    private sealed class ScipAlone() : Algorithm("SCIP alone", "", new SearchParameters())
    {
        public override void Search(SearchContext search, SearchParameters parameters) =>
            new BranchAndBound(search, new Core(search.Problem, new bool?[search.Problem.ItemCount])).Run(double.PositiveInfinity);
    }
}
