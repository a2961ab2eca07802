using System.Diagnostics;
using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;
using Sukp.Solver.Stopping;

namespace Sukp.Solver;

/// <summary>
/// Finds the lightest answer that reaches a profit, by asking for that profit at ever smaller capacities. An answer
/// lowers the weight, and a proof that there is none raises the bound. A probe that is not decided in its time only
/// steers the next; when no capacity is left to try, all get three times as long.
/// </summary>
internal sealed class LeastWeight(
    Instance instance,
    PosedQuestion pins,
    SolveOptions options,
    CancellationToken cancellation
)
{
    // Of the limits, for finding the most profit where no least profit is given.
    private const double FirstShare = 0.6;
    private const double FirstProbeSeconds = 0.05;

    // Undecided probes narrow the capacity down to this share of the weight.
    private const int Resolution = 512;

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly StopRules _stop = options.Stop;
    private readonly FixedPoint _unit = instance.WeightUnit;
    private readonly Lock _gate = new();
    private SearchContext? _first;
    private SolveResult? _best;
    private BigInteger _lowest = Solution.Unavoidable(pins).WeightUnits;
    private long _iterations;
    private long _steps;

    private double Seconds => Stopwatch.GetElapsedTime(_started).TotalSeconds;

    private BigInteger Weight => _best!.Solution.WeightUnits;

    public SolveResult? Snapshot()
    {
        lock (_gate)
            return (_best ?? _first?.ToResult(finished: false)) is SolveResult best
                ? Describe(best, reason: null)
                : null;
    }

    public SolveResult Run()
    {
        SolveResult most = FindProfit();
        if (most.Solution.Profit < options.MinProfit)
            return Describe(most, most.StopReason == StopReason.Gap ? StopReason.Stalled : most.StopReason);

        (BigInteger floor, double allowed, bool justBelow) = (
            _lowest,
            Math.Max(FirstProbeSeconds, 3 * most.Trace[^1].Seconds),
            true
        );
        StopReason? reason;
        while ((reason = ReasonToStop(most)) is null)
        {
            if (floor >= Weight)
                (floor, allowed) = (_lowest, 3 * allowed);

            // Just below the best is often the last probe, so it alternates with halving.
            justBelow |= floor > _lowest && (Weight - floor) * Resolution < Weight;
            BigInteger capacity = justBelow ? Weight - 1 : (floor + Weight - 1) / 2;
            if (_unit.ToUnits(_unit.ToDecimal(capacity)) != capacity)
                return Describe(_best!, StopReason.Stalled);

            bool? reached = Probe(capacity, allowed);
            floor =
                reached == true || (justBelow && floor == _lowest && floor < capacity && reached is null)
                    ? floor
                    : capacity + 1;
            justBelow = reached == true && !justBelow;
        }

        return Describe(_best!, reason);
    }

    private SolveResult FindProfit()
    {
        StopRules stop = options.MinProfit is null
            ? _stop with
            {
                TimeLimitSeconds = FirstShare * _stop.TimeLimitSeconds,
                MaxIterations = (_stop.MaxIterations + 1) / 2,
            }
            : _stop with
            {
                TargetProfit = options.MinProfit,
                GapPercent = null,
            };
        SearchContext search = Launch.Prepare(instance, pins, options with { Stop = stop }, _started, cancellation);
        search.OfferUserBound(
            instance.ProfitUnit.ToDecimal(
                instance.ProfitUnit.Sum(instance.Profits, Enumerable.Range(0, instance.ItemCount)),
                roundUp: true
            )
        );
        _first = search;
        Launch.Run(search, options);
        lock (_gate)
        {
            (_iterations, _steps) = (search.Iterations, search.Steps);
            return _best = search.ToResult(finished: true);
        }
    }

    /// <summary>Null where it is not decided.</summary>
    private bool? Probe(BigInteger capacity, double seconds)
    {
        decimal target = options.MinProfit ?? _best!.Solution.Profit;
        double until = Math.Min(
            _stop.TimeLimitSeconds ?? double.MaxValue,
            _best!.FoundAtSeconds + _stop.StallSeconds ?? double.MaxValue
        );
        StopRules stop = new()
        {
            TimeLimitSeconds = Math.Min(until, Seconds + seconds),
            MaxIterations = _stop.MaxIterations - _iterations,
            TargetProfit = target,
            DecidesTarget = true,
        };
        PosedQuestion smaller = pins with { Capacity = _unit.ToDecimal(capacity) };
        SearchContext search = Launch.Prepare(
            instance,
            smaller,
            options with
            {
                Stop = stop,
                Seed = options.Seed + _steps,
                InitialItems = [.. _best.Solution.ItemIds],
                InitialElements = [.. _best.Solution.ElementIds],
            },
            _started,
            cancellation
        );
        Launch.Run(search, options);
        Solution? found = search.BestProfit >= target ? search.ToResult(finished: true).Solution : null;
        lock (_gate)
        {
            (_iterations, _steps) = (_iterations + search.Iterations, _steps + search.Steps + 1);
            if (found is not null)
                _best = _best with
                {
                    Solution = found,
                    FoundAtSeconds = Seconds,
                    Trace = [.. _best.Trace, new TracePoint(Seconds, _iterations, found.Profit)],
                };
            else if (search.UpperBound < target)
                _lowest = capacity + 1;
            else
                return null;
            return found is not null;
        }
    }

    private StopReason? ReasonToStop(SolveResult most)
    {
        SolveResult best = _best!;
        if (_lowest >= Weight)
        {
            // With the most profit itself unproven, the reason is what ended that search.
            bool mayEarnMore = options.MinProfit is null && best.Solution.Profit < most.UpperBound;
            return mayEarnMore ? most.StopReason : StopReason.Optimal;
        }
        if (SearchStatus.GapPercent(_unit.ToDecimal(_lowest), best.Solution.Weight) <= _stop.GapPercent)
            return StopReason.Gap;
        if (cancellation.IsCancellationRequested)
            return StopReason.Cancelled;
        if (_iterations >= _stop.MaxIterations)
            return StopReason.IterationLimit;
        if (Seconds >= _stop.TimeLimitSeconds)
            return StopReason.TimeLimit;
        return Seconds - best.FoundAtSeconds >= _stop.StallSeconds ? StopReason.Stalled : null;
    }

    private SolveResult Describe(SolveResult best, StopReason? reason)
    {
        bool? reaches = options.MinProfit is decimal least ? best.Solution.Profit >= least : null;
        long iterations = Math.Max(_iterations, best.Iterations);
        return best with
        {
            StopReason = reason,
            ElapsedSeconds = Seconds,
            Iterations = iterations,
            Steps = Math.Max(_steps, best.Steps),
            Progress = reason is null ? _stop.Progress(Seconds, iterations) : 1,
            ReachesMinProfit = reaches,
            WeightLowerBound = reaches == false ? null : _unit.ToDecimal(_lowest),
        };
    }
}
