using Sukp.Solver.Model;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// Anneals the best answer, longer each time: on a large instance one slow cooling beats many quick ones.
/// </summary>
internal sealed class SlowCooling(SearchContext search, Selection selection, RandomSource random)
{
    // Each cooling has this many times the sweeps of the last, up to these limits.
    private const int Growth = 4;
    private const int MaxSweeps = 1 << 20;
    private const double MaxSeconds = 300;

    private readonly TabuWalk _walk = new(patience: 500, tenure: 2);
    private int _sweeps = 30;

    /// <summary>Returns the profit that it reached.</summary>
    public long Step()
    {
        Annealing annealing = new(_sweeps)
        {
            StartTemperature = (0.3, 1.5),
            EndTemperature = 0.025,
            MaxSeconds = Math.Min(0.8 * search.SecondsLeft, MaxSeconds),
        };
        _sweeps = Math.Min(Growth * _sweeps, MaxSweeps);

        Position position = search.Best.Clone();
        annealing.Improve(position, selection, random, search);
        _walk.Improve(position, selection, random, search);
        search.Offer(position);
        return position.Profit;
    }
}
