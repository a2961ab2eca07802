using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Runtime;

/// <summary>A run's best answer, its bounds and its trace. Writers take a lock; readers need none.</summary>
internal sealed class Incumbent(PosedQuestion question)
{
    // At this length every other point is dropped.
    private const int MaxTracePoints = 1000;

    private readonly Lock _gate = new();
    private readonly List<TracePoint> _trace = [];
    private readonly BigInteger? _minProfit = question.MinProfitUnits;
    private volatile Standing _standing = new(question, best: null, 0, profitBound: null, weightBound: 0);

    public Standing Standing => _standing;

    /// <summary>An answer as good as the best replaces it, so that each search can break its own ties.</summary>
    public void Offer(Candidate candidate, double seconds, long iteration, string finder)
    {
        lock (_gate)
        {
            Standing before = _standing;
            int gain = before.Best is null ? 1 : Compare(candidate, before.Best);
            if (gain < 0)
                return;

            seconds = gain > 0 ? Math.Max(seconds, before.FoundAtSeconds) : before.FoundAtSeconds;
            _standing = new Standing(question, candidate, seconds, before.ProfitBound, before.WeightBound);
            if (gain > 0)
                Record(PointOf(candidate, new TracePoint(seconds, iteration, 0) { FoundBy = finder }));
        }
    }

    /// <summary>Reports a proof that no choice earns more. One under every profit says that there is none.</summary>
    public void BoundProfit(BigInteger bound)
    {
        lock (_gate)
        {
            Standing before = _standing;
            if (!(before.ProfitBound <= bound))
                _standing = new Standing(question, before.Best, before.FoundAtSeconds, bound, before.WeightBound);
        }
    }

    /// <summary>Reports a proof that no answer with the profit that is asked for weighs less.</summary>
    public void BoundWeight(BigInteger bound)
    {
        lock (_gate)
        {
            Standing before = _standing;
            if (bound > question.CapacityUnits)
                BoundProfit(_minProfit - 1 ?? question.NoProfit);
            else if (bound > before.WeightBound)
                _standing = new Standing(question, before.Best, before.FoundAtSeconds, before.ProfitBound, bound);
        }
    }

    /// <summary>Values the best answer afresh, and returns what then holds. The search is not held up.</summary>
    public (Standing Standing, TracePoint[] Trace) Settle()
    {
        Standing seen;
        TracePoint[] trace;
        lock (_gate)
            (seen, trace) = (_standing, [.. _trace]);
        if (seen.Best is null)
            return (seen, trace);

        Candidate valued = new(seen.Best.Solution);
        Standing settled = new(question, valued, seen.FoundAtSeconds, seen.ProfitBound, seen.WeightBound);
        trace[^1] = PointOf(valued, trace[^1]);
        lock (_gate)
        {
            if (_standing == seen)
                (_standing, _trace[^1]) = (settled, trace[^1]);
        }

        return (settled, trace);
    }

    /// <summary>Positive if the first is the better answer. A weight that is not known counts as the heavier.</summary>
    private int Compare(Candidate first, Candidate second)
    {
        bool bothReach = first.Profit >= _minProfit && second.Profit >= _minProfit;
        if (question.Objective == Objective.MostProfit || (!bothReach && first.Profit != second.Profit))
            return first.Profit.CompareTo(second.Profit);

        return (first.Weight, second.Weight) switch
        {
            (BigInteger own, BigInteger other) => other.CompareTo(own),
            _ => first.Weight.HasValue.CompareTo(second.Weight.HasValue),
        };
    }

    private TracePoint PointOf(Candidate candidate, TracePoint point) =>
        point with
        {
            Profit = question.ProfitUnit.ToDecimal(candidate.Profit),
            Weight =
                question.Objective == Objective.LeastWeight && candidate.Weight is BigInteger weight
                    ? question.Instance.WeightUnit.ToDecimal(weight, roundUp: true)
                    : null,
        };

    private void Record(TracePoint point)
    {
        if (_trace.Count == MaxTracePoints)
        {
            for (int i = 0; i < MaxTracePoints / 2; i++)
                _trace[i] = _trace[2 * i];
            _trace.RemoveRange(MaxTracePoints / 2, MaxTracePoints / 2);
        }

        _trace.Add(point);
    }
}
