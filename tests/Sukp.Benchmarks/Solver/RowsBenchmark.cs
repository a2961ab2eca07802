using System.Diagnostics;
using System.Globalization;
using CsvHelper;
using MathNet.Numerics.Statistics;
using Sukp.Solver;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Benchmarks.Solver;

/// <summary>
/// The default run on one thread, on a table of covers or of instances with budgets and rules, and the general solvers
/// on each in turn.
/// </summary>
internal static class RowsBenchmark
{
    private const double LimitSeconds = 5;

    // Short runs for this long let the compiler finish, as it has in a running service.
    private const double WarmUpSeconds = 0.8;
    private const double ShortRunSeconds = 0.1;

    public static void Run(DirectoryInfo folder, FileInfo table, int seeds, bool withPeers)
    {
        List<Case> done = [];
        using CsvReader cases = new(table.OpenText(), CultureInfo.InvariantCulture);
        cases.Read();
        cases.ReadHeader();
        while (cases.Read())
        {
            Instance instance = InstanceReader.Read(folder.GetFiles($"{cases["instance"]}.json*").Single().FullName);
            Question question =
                cases["goal"] == "cover" ? new() { Objective = Objective.LeastWeight, ServeAll = true } : new();
            done.Add(Measure(instance, question, cases.GetField<double>("best_known"), seeds, withPeers));
            Console.WriteLine($"  {cases["instance"]}: {done[^1]}");
        }

        Console.WriteLine(
            $"Of {done.Count}, every seed reaches {done.Count(row => row.ShortPercent <= 0)} and proves {done.Count(row => row.Proven)}"
        );
        double[] leads = [.. done.Select(row => row.PeerSeconds / row.Seconds).OfType<double>()];
        if (leads.Length > 0)
            Console.WriteLine(
                $"The peers prove {leads.Length}: {leads.GeometricMean():F0} times slower, least {leads.Min():F1}. "
                    + $"Their answer is better on {done.Count(row => row.PeerShortPercent < row.ShortPercent)}"
            );
    }

    private static Case Measure(Instance instance, Question question, double best, int seeds, bool withPeers)
    {
        bool isCover = question.ServeAll;
        double ShortOfBest(double value) => Math.Round(100 * (isCover ? value - best : best - value) / best, 4);
        SolveResult Solve(int seed, double seconds) =>
            SukpSolver.Solve(
                instance,
                new()
                {
                    Question = question,
                    Algorithm = AlgorithmCatalog.Auto,
                    Seed = seed,
                    Stop = new() { TimeLimitSeconds = seconds },
                }
            );

        Stopwatch warming = Stopwatch.StartNew();
        while (warming.Elapsed.TotalSeconds < WarmUpSeconds)
            Solve(seed: 0, ShortRunSeconds);
        SolveResult[] results = [.. Enumerable.Range(1, seeds).Select(seed => Solve(seed, LimitSeconds))];
        (double? Value, double? SecondsToProof)[] peers = withPeers
            ? [.. MipPeer.Names.Select(name => MipPeer.Solve(name, instance, question, LimitSeconds))]
            : [];
        return new Case(
            results.Max(result => ShortOfBest((double)(isCover ? result.Solution.Weight : result.Solution.Profit))),
            results.All(result => result.Optimal),
            isCover ? results.Min(result => result.WeightLowerBound) : results.Max(result => result.UpperBound),
            Math.Round(results.Select(result => result.ElapsedSeconds).GeometricMean(), 5),
            peers.Min(peer => peer.Value is double value ? ShortOfBest(value) : (double?)null),
            peers.Min(peer => peer.SecondsToProof)
        );
    }

    /// <summary>The worst of the seeds, and their mean time; the better of the peers.</summary>
    private sealed record Case(
        double ShortPercent,
        bool Proven,
        decimal? Bound,
        double Seconds,
        double? PeerShortPercent,
        double? PeerSeconds
    );
}
