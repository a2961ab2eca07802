using Sukp.Solver.Model;

namespace Sukp.Solver.Search.Initialisation;

/// <summary>
/// A roulette wheel: an item's chance is in proportion to its profit over its whole weight (the paper's equation 3).
/// </summary>
internal sealed class WeightedInitialisation : FillingInitialisation
{
    // The chosen items may cover nearly the whole wheel.
    private const int MaxSpins = 20;

    private double[]? _wheel;

    /// <inheritdoc />
    protected override int Pick(Selection selection, RandomSource random)
    {
        // Threads that race here build equal wheels.
        double[] wheel = _wheel ??= BuildWheel(selection.Problem);
        for (int spin = 0; spin < MaxSpins; spin++)
        {
            int found = Array.BinarySearch(wheel, random.NextDouble() * wheel[^1]);
            int item = found < 0 ? ~found : found;
            if (!selection.Contains(item))
                return item;
        }

        return RandomUnchosen(selection, random);
    }

    private static double[] BuildWheel(Problem problem)
    {
        double sum = 0;
        return
        [
            .. problem.ItemWeights.Select((weight, item) => sum += (double)problem.Profits[item] / Math.Max(weight, 1)),
        ];
    }
}
