using System.Globalization;
using CsvHelper;
using MathNet.Numerics.Statistics;
using Sukp.Solver;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Benchmarks.Solver;

/// <summary>
/// The default run on one thread, on a table of cases, and then the general solvers on those that it proves.
/// </summary>
internal static class RealBenchmark
{
    private const double LimitSeconds = 5;

    public static void Run(DirectoryInfo folder, FileInfo table, int seeds, bool withPeers)
    {
        BenchmarkCase.WarmUp(AlgorithmCatalog.Auto);
        List<Row> rows = [];
        using CsvReader cases = new(table.OpenText(), CultureInfo.InvariantCulture);
        cases.Read();
        cases.ReadHeader();
        while (cases.Read())
        {
            Instance instance = InstanceReader.Read(folder.GetFiles($"{cases["instance"]}.json*").Single().FullName);
            (decimal capacity, decimal best) = (
                cases.GetField<decimal>("capacity"),
                cases.GetField<decimal>("best_known")
            );
            Row row = Measure(instance, capacity, best, seeds, withPeers);
            rows.Add(row);
            Console.WriteLine($"  {cases["instance"]} at {capacity}: {row}");
        }

        Row[] proven = [.. rows.Where(row => row.Proven)];
        Console.WriteLine(
            $"Of {rows.Count}, every seed reaches {rows.Count(row => row.Reached)} and proves {proven.Length}: "
                + $"geometric mean {proven.Select(row => row.Seconds).GeometricMean() * 1e3:F1} ms, "
                + $"slowest {proven.Max(row => row.Seconds):F2} s"
        );

        double[] leads =
        [
            .. proven.Where(row => row.PeerSeconds is not null).Select(row => row.PeerSeconds!.Value / row.Seconds),
        ];
        if (leads.Length > 0)
            Console.WriteLine(
                $"The peers prove {leads.Length}: {leads.GeometricMean():F0} times slower, least {leads.Min():F1}"
            );
    }

    private static Row Measure(Instance instance, decimal capacity, decimal best, int seeds, bool withPeers)
    {
        SolveOptions options = new()
        {
            Algorithm = AlgorithmCatalog.Auto,
            Question = new() { Capacity = capacity },
            Stop = new() { TimeLimitSeconds = LimitSeconds },
        };
        SolveResult[] results =
        [
            .. Enumerable.Range(1, seeds).Select(seed => SukpSolver.Solve(instance, options with { Seed = seed })),
        ];
        bool proven = results.All(result => result.Optimal);
        return new Row(
            results.All(result => result.Solution.Profit >= best),
            proven,
            results.Max(result => result.UpperBound),
            results.Select(result => result.ElapsedSeconds).GeometricMean(),
            withPeers && proven
                ? MipPeer.Names.Min(name =>
                    MipPeer.Solve(name, instance, options.Question, LimitSeconds).SecondsToProof
                )
                : null
        );
    }

    private sealed record Row(bool Reached, bool Proven, decimal? Bound, double Seconds, double? PeerSeconds);
}
