using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// Simulated annealing on profit − price × weight, with the price steered to keep the knapsack full. It ends where it
/// cools, which may be worse than where it began. Temperatures are shares of the chosen items' mean profit.
/// </summary>
/// <param name="sweeps">How often every item is offered a flip.</param>
internal sealed class Annealing(int sweeps) : ILocalSearch
{
    // Overfilling by 1% raises the price by 25%. Much softer, and the selection swings between empty and full.
    private const double Stiffness = 25;

    // A table that the nearest cache holds.
    private const int NoiseLength = 1 << 12;

    // Logistic quantiles in random order: comparing a gain with one is the heat-bath rule, without an exponential.
    private static readonly float[] Noise = MakeNoise();

    /// <summary>
    /// Each run starts at a temperature drawn from this range. Hot ones regroup whole families of items; mild ones
    /// refine.
    /// </summary>
    public (double Mildest, double Hottest) StartTemperature { get; init; } = (0.1, 5);

    /// <summary>The last sweep's temperature.</summary>
    public double EndTemperature { get; init; } = 0.05;

    /// <summary>Cools faster if the sweeps would take longer than this. The result then depends on the clock.</summary>
    public double MaxSeconds { get; init; } = double.PositiveInfinity;

    /// <inheritdoc />
    public void Improve(Position position, Selection selection, RandomSource random, SearchContext search)
    {
        selection.MoveTo(position);
        double meanProfit = (double)selection.Profit / Math.Max(1, selection.Count);
        double price = (double)selection.Profit / Math.Max(1, selection.Weight);
        double stiffness = Stiffness / selection.Problem.Capacity;
        double start = Between(StartTemperature.Mildest, StartTemperature.Hottest, random.NextDouble());
        double began = search.Seconds;
        for (int sweep = 0; sweep < sweeps && !search.ShouldStop(); sweep++)
        {
            double progress = Math.Max((double)sweep / sweeps, (search.Seconds - began) / MaxSeconds);
            if (progress >= 1)
                break;

            Sweep(selection, price, stiffness, meanProfit * Between(start, EndTemperature, progress), random, search);
            price *= 1 - Math.Clamp(0.05 * stiffness * selection.Slack, -0.1, 0.1);
        }

        GreedyRepair.Trim(selection);
        selection.SaveTo(position);
    }

    private static double Between(double from, double to, double share) => from * Math.Pow(to / from, share);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(
        Selection selection,
        double price,
        double stiffness,
        double temperature,
        RandomSource random,
        SearchContext search
    )
    {
        (long[] profits, float[] noise) = (selection.Problem.ProfitArray, Noise);
        (int at, int stride) = (random.Next(NoiseLength), random.Next(NoiseLength) | 1);
        for (int item = 0; item < profits.Length; item++)
        {
            at = (at + stride) & (NoiseLength - 1);
            bool chosen = selection.Contains(item);
            double weight = chosen ? -selection.Release(item) : selection.AddCost(item);
            double gain =
                (chosen ? -profits[item] : profits[item])
                - (weight * price * (1 + (stiffness * ((weight / 2) - selection.Slack))));
            if (gain > temperature * noise[at])
            {
                selection.Flip(item);
                if (search.ShouldStopAt(selection.Flips))
                    return;
            }
        }
    }

    private static float[] MakeNoise()
    {
        RandomSource random = new(0, 0);
        return
        [
            .. Enumerable
                .Range(0, NoiseLength)
                .Select(rank => (float)Math.Log((rank + 0.5) / (NoiseLength - rank - 0.5)))
                .OrderBy(_ => random.NextDouble()),
        ];
    }
}
