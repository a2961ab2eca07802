using Sukp.Solver.Model;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// Swaps whole families of items in and out of a good answer, and lets a mild annealing mend the rest. Where items
/// pay off only together, no walk crosses from one family to another. A family is the items that share much with one.
/// </summary>
internal sealed class Regrouping(SearchContext search, Selection selection, RandomSource random)
{
    // An item is of the family if it has this share of its weight in common with the family's head.
    private const double Kinship = 0.1;

    // A trial is worth a walk within this share of the current profit, and it may replace that at about half the loss.
    private const double Near = 0.002;

    private readonly Annealing _mending = new(sweeps: 10) { StartTemperature = (0.1, 0.2), EndTemperature = 0.03 };
    private readonly TabuWalk _walk = new(patience: 100, tenure: 2);
    private readonly Position _current = new(search.Problem);
    private readonly Position _trial = new(search.Problem);
    private readonly long[] _shared = new long[search.Problem.ItemCount];
    private readonly List<int> _neighbours = [];
    private long _bestSeen;

    /// <summary>Returns the profit that it reached.</summary>
    public long Step()
    {
        if (search.Best.Profit > _bestSeen)
            _current.CopyFrom(search.Best);
        _trial.CopyFrom(_current);

        // Half the time one family goes for another.
        int kind = random.Next(4);
        if (kind != 0)
            SetFamily(chosen: true);
        if (kind != 1)
            SetFamily(chosen: false);

        _mending.Improve(_trial, selection, random, search);
        if (_trial.Profit >= _current.Profit * (1 - Near))
            _walk.Improve(_trial, selection, random, search);
        search.Offer(_trial);
        _bestSeen = search.Best.Profit;
        if (_trial.Profit >= _current.Profit * (1 + (Near / 2 * Math.Log(random.NextDouble()))))
            _current.CopyFrom(_trial);
        return _trial.Profit;
    }

    private void SetFamily(bool chosen)
    {
        Problem problem = search.Problem;
        int head = _trial.Draw(problem.ItemCount, !chosen, random);
        foreach (int element in problem.Needs[head])
        {
            foreach (int user in problem.Users[element])
            {
                if (_shared[user] == 0)
                    _neighbours.Add(user);
                _shared[user] += problem.WeightArray[element];
            }
        }

        foreach (int item in _neighbours)
        {
            if (_shared[item] >= Kinship * problem.ItemWeights[item] && _trial.Contains(item) != chosen)
                _trial.Flip(item);
            _shared[item] = 0;
        }

        _neighbours.Clear();
    }
}
