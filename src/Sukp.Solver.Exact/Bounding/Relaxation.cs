using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Search;

namespace Sukp.Solver.Exact.Bounding;

/// <summary>
/// The linear relaxation, by minimum cuts. It holds a selection that fits and a larger one that does not, prices weight
/// at the slope between them, and replaces one by the best selection at that price, until neither changes.
/// </summary>
internal sealed class Relaxation
{
    private readonly SearchContext _search;
    private readonly Problem _problem;
    private readonly bool[] _paid;

    // The price of the cut that settled each item; 0 for one still between the two selections.
    private readonly double[] _settledAt;
    private List<int> _between;
    private (long Profit, long Weight) _fitting;
    private bool _exact = true;
    private (double Price, double Bound)? _optimum;

    private Relaxation(SearchContext search)
    {
        _search = search;
        _problem = search.Problem;
        _paid = new bool[_problem.ElementCount];
        _settledAt = new double[_problem.ItemCount];
        _between = [.. Enumerable.Range(0, _problem.ItemCount)];
        Start = new Position(_problem);
    }

    /// <summary>The selection on the fitting side: a start for the search. Its profit and weight are not filled in.</summary>
    public Position Start { get; }

    /// <summary>Offers each bound to the search as it is found. Cut short by a stop, it keeps what it has.</summary>
    public static Relaxation Solve(SearchContext search)
    {
        Relaxation relaxation = new(search);
        relaxation.Narrow();
        return relaxation;
    }

    /// <summary>
    /// For each item: true or false if every answer better than the given profit agrees on it, null if not. An item settled
    /// at the price λk costs at least its profit times |1 − λ/λk| to overrule, and the whole loss must fit in the gap.
    /// </summary>
    public bool?[] Fixings(long profit)
    {
        bool?[] fixings = new bool?[_problem.ItemCount];
        if (_optimum is not (double price, double bound))
            return fixings;

        double allowed = bound - profit - 1 + (1e-9 * bound);
        for (int item = 0; item < fixings.Length; item++)
        {
            if (_settledAt[item] > 0 && _problem.ProfitArray[item] * (Math.Abs(1 - (price / _settledAt[item])) - 1e-9) > allowed)
                fixings[item] = Start.Contains(item);
        }

        return fixings;
    }

    private void Narrow()
    {
        (long Profit, long Weight) gap = Measure(_between);
        _search.OfferBound(gap.Profit);
        while (_fitting.Weight + gap.Weight > _problem.Capacity)
        {
            long divisor = (long)BigInteger.GreatestCommonDivisor(gap.Profit, gap.Weight);
            Price price = new(gap.Profit / divisor, gap.Weight / divisor);
            if (Cut(_between, _paid, price) is not PricedGraph cut)
                return;

            // Only exact cuts show that nothing outside the two selections matters.
            if (_exact)
                OfferBound(cut, price, _fitting);
            _exact &= cut.Shift == 0;

            (long Profit, long Weight) gain = Measure(cut.Chosen);
            if ((Int128)gain.Profit * price.Weight <= (Int128)gain.Weight * price.Profit)
            {
                Finish(price);
                return;
            }

            gap = Settle(cut.Chosen, gain, gap, price);
        }
    }

    /// <summary>Replaces one of the two selections, and returns the new distance between them.</summary>
    private (long Profit, long Weight) Settle(IReadOnlyList<int> chosen, (long Profit, long Weight) gain, (long Profit, long Weight) gap, Price price)
    {
        List<int> others = [.. _between.Except(chosen)];
        bool fits = _fitting.Weight + gain.Weight <= _problem.Capacity;
        foreach (int item in fits ? chosen : others)
            _settledAt[item] = price.Value;
        _between = fits ? others : [.. chosen];
        if (!fits)
            return gain;

        _fitting = (_fitting.Profit + gain.Profit, _fitting.Weight + gain.Weight);
        foreach (int item in chosen)
        {
            Start.Flip(item);
            foreach (int element in _problem.ElementsOf(item))
                _paid[element] = true;
        }

        return (gap.Profit - gain.Profit, gap.Weight - gain.Weight);
    }

    private void Finish(Price price)
    {
        if (_exact)
            _optimum = (price.Value, _fitting.Profit + (price.Value * (_problem.Capacity - _fitting.Weight)));
        else if (Cut([.. Enumerable.Range(0, _problem.ItemCount)], new bool[_problem.ElementCount], price) is PricedGraph whole)
            OfferBound(whole, price, (0, 0));
    }

    private PricedGraph? Cut(List<int> items, bool[] paid, Price price)
    {
        PricedGraph graph = new(_problem, items, paid, price);
        graph.Peel(_search.ShouldStop);
        return _search.ShouldStop() ? null : graph.Open.Count == 0 ? graph : OrTools.Run(_search, () => MinCut.Solve(graph));
    }

    /// <summary>Weak duality: no answer has more profit than the best surplus at any price, plus that price times the room.</summary>
    private void OfferBound(PricedGraph cut, Price price, (long Profit, long Weight) paidFor)
    {
        Int128 beyond = (((Int128)price.Profit * (_problem.Capacity - paidFor.Weight)) + ((Int128)cut.Surplus << cut.Shift)) / price.Weight;
        _search.OfferBound(long.CreateSaturating(paidFor.Profit + beyond));
    }

    /// <summary>What the items would add to the fitting selection.</summary>
    private (long Profit, long Weight) Measure(IEnumerable<int> items)
    {
        bool[] counted = [.. _paid];
        (long profit, long weight) = (0, 0);
        foreach (int item in items)
        {
            profit += _problem.ProfitArray[item];
            foreach (int element in _problem.ElementsOf(item))
            {
                weight += counted[element] ? 0 : _problem.LowWeights[element];
                counted[element] = true;
            }
        }

        return (profit, weight);
    }
}
