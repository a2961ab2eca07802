using Sukp.Solver.Algorithms;
using Sukp.Solver.Search;

namespace Sukp.Solver.Baselines;

/// <summary>
/// DH-Jaya: Jaya's move crossed with a differential mutant, a Cauchy mutation of the best, and a repair that ranks the
/// open items afresh. A value's sign is its bit.
/// </summary>
internal sealed class HybridJaya(SearchContext search, SearchParameters parameters) : Baseline(search, parameters)
{
    // That of the standard Cauchy distribution.
    private const double CauchyScale = 1;

    private RealVector[] _population = [];

    /// <summary>Towards the best and away from the worst.</summary>
    public static double JayaStep(double own, double best, double worst, Random random) =>
        own + (random.NextDouble() * (best - Math.Abs(own))) - (random.NextDouble() * (worst - Math.Abs(own)));

    public static double CauchyStep(double own, Random random) =>
        own + (CauchyScale * Math.Tan(Math.PI * (random.NextDouble() - 0.5)));

    protected override void Initialise()
    {
        Repair.RanksAfresh = true;
        _population = Populate(() => RandomVector(RealVector.IsPositive));
    }

    protected override void Iterate(long iteration)
    {
        _population = [.. _population.OrderByDescending(member => member.Profit)];
        (double[] best, double[] worst) = (_population[0].Values, _population[^1].Values);
        for (int index = 0; index < Size; index++)
        {
            int first = Random.Other(Size, index);
            (double[] plus, double[] minus) = (
                _population[first].Values,
                _population[Random.Other(Size, index, first)].Values
            );
            Challenge(index, (own, item) =>
                Random.NextDouble() < Parameters.CrossoverRate
                    ? best[item] + (Parameters.DifferenceScale!.Value * (plus[item] - minus[item]))
                    : JayaStep(own, best[item], worst[item], Random)
            );
        }

        Challenge(_population.Index().MaxBy(member => member.Item.Profit).Index, (own, _) => CauchyStep(own, Random));
    }

    private void Challenge(int index, Func<double, int, double> move)
    {
        RealVector trial = Evaluate(
            [.. _population[index].Values.Select(move).Select(RealVector.Clamp)],
            RealVector.IsPositive
        );
        if (trial.Profit > _population[index].Profit)
            _population[index] = trial;
    }
}
