using Sukp.Solver.Heuristics.Plain.Selections;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// One thread's walks where items have alternatives. Each starts from a good answer with a share of its elements
/// dropped and a few items' added. When that stops gaining, it begins again from nothing.
/// </summary>
internal sealed class CoverSearch(SearchContext search, RandomSource random)
{
    private const int Patience = 200;
    private const int Tenure = 4;
    private const int MaxFailures = 10;

    private readonly CoverSelection _selection = new(search.Problem.Elements);
    private Position? _current;
    private long _bestSeen;
    private int _failures;

    /// <summary>Returns the profit that it reached.</summary>
    public long Step()
    {
        ElementView view = _selection.View;
        if (search.Best.Profit > _bestSeen && search.Best.Paid is Position paid)
            (_current, _failures) = (new Position(0) { Paid = paid, Profit = search.Best.Profit }, 0);
        long flips = _selection.Flips;
        _selection.MoveTo(_current?.Paid ?? new Position(view.Count));
        Shake();

        Position best = new(view.Count);
        TabuWalk.Walk(new CoverMoves(_selection), best, Patience, Tenure, random, search);
        search.CountSteps(_selection.Flips - flips);
        if (best.Profit > search.BestFloor)
            search.Offer(view.ServedBy([.. best.Items()]));

        _bestSeen = search.Best.Profit;
        _failures = best.Profit > (_current?.Profit ?? 0) ? 0 : _failures + 1;
        if (_failures == 0 || _failures > MaxFailures)
            _current = _failures == 0 ? new Position(0) { Paid = best, Profit = best.Profit } : null;
        return best.Profit;
    }

    private void Shake()
    {
        // Of a large answer only a few elements go.
        double share = random.NextDouble() * Math.Min(0.5, 30.0 / (1 + _selection.PaidElements.Count));
        foreach (int element in _selection.PaidElements.Where(_ => random.NextDouble() < share).ToArray())
            _selection.Flip(element);
        for (int count = 1 + random.Next(3); count > 0; count--)
        {
            foreach (
                int element in _selection
                    .DrawNeeds(random.Next(search.Problem.ItemCount), random)
                    .Where(element => !_selection.Paid.Contains(element))
            )
                _selection.Flip(element);
        }

        while (_selection.Slack < 0)
            _selection.Flip(_selection.BestToDrop());
    }
}
