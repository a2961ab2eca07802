using System.Numerics;
using Sukp.Api.Runs;
using Sukp.Solver;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Curves;

/// <summary>A curve to start: the most profit at each of several capacities.</summary>
internal sealed record CurveRequest
{
    public const string Example =
        """{ "instanceId": "an id from /v1/instances", "points": 25, "stop": { "timeLimitSeconds": 2 } }""";

    private const int DefaultPoints = 25;
    private const int MaxPoints = 500;

    /// <summary>A stored instance.</summary>
    public required string InstanceId { get; init; }

    /// <summary>The capacities, in place of points, from and to.</summary>
    public decimal[]? Capacities { get; init; }

    /// <summary>How many capacities to spread evenly, from 2 to 500. By default 25.</summary>
    public int? Points { get; init; }

    /// <summary>The first capacity. By default 0, or the weight of the required items.</summary>
    public decimal? From { get; init; }

    /// <summary>The last capacity. By default the weight of all that is needed.</summary>
    public decimal? To { get; init; }

    /// <summary>By default, auto.</summary>
    public string? Algorithm { get; init; }

    /// <summary>For each point. By default 5 seconds.</summary>
    public StopRules? Stop { get; init; }

    /// <summary>Random if absent.</summary>
    public long? Seed { get; init; }

    /// <summary>For each point. By default 1.</summary>
    public int? Threads { get; init; }

    /// <summary>Ids of items that every answer must contain.</summary>
    public string[]? RequiredItems { get; init; }

    /// <summary>Ids of items that no answer may contain.</summary>
    public string[]? ExcludedItems { get; init; }

    /// <summary>Ids of elements that are already there, with their prerequisites.</summary>
    public string[]? OwnedElements { get; init; }

    /// <summary>Ids of elements that cannot be had.</summary>
    public string[]? ExcludedElements { get; init; }

    public RunRequest ToRunRequest() =>
        new()
        {
            Algorithm = Algorithm,
            Stop = Stop,
            Seed = Seed,
            Threads = Threads,
            RequiredItems = RequiredItems,
            ExcludedItems = ExcludedItems,
            OwnedElements = OwnedElements,
            ExcludedElements = ExcludedElements,
        };

    /// <summary>
    /// In the order to solve them: the ends, and then the middles, so that each has neighbours to start from.
    /// </summary>
    public decimal[] CapacitiesFor(Instance instance, SolveOptions options)
    {
        InvalidInputException.ThrowIfAny(Check());
        decimal[] rising = [.. (Capacities ?? Spread(instance, options)).Select(FixedPoint.Trim).Distinct().Order()];
        Contradictions.ThrowIfAny(PosedQuestion.Of(instance, options.Question with { Capacity = rising[0] }));
        int Depth(int index) =>
            index == rising.Length - 1 ? int.MaxValue
            : index == 0 ? 32
            : BitOperations.TrailingZeroCount(index);
        return [.. Enumerable.Range(0, rising.Length).OrderByDescending(Depth).Select(index => rising[index])];
    }

    private IEnumerable<decimal> Spread(Instance instance, SolveOptions options)
    {
        PosedQuestion pins = PosedQuestion.Of(instance, options.Question);
        IEnumerable<int> possible = Enumerable
            .Range(0, instance.ItemCount)
            .Except(pins.ExcludedItems)
            .Where(item => pins.ElementPins.Allows(instance, item));
        decimal from = From ?? Solution.Of(pins, pins.RequiredItems).Weight;
        decimal to = To ?? Math.Max(from, Solution.Of(pins, possible).Weight);
        if (to < from)
            throw new InvalidInputException("to", $"Expected at least {from}, where the curve starts, found {to}.");

        // As round as the weights are, unless points would then coincide.
        int steps = (Points ?? DefaultPoints) - 1;
        decimal step = (to - from) / steps;
        int places = instance.Weights.Select(weight => (int)weight.Scale).DefaultIfEmpty().Max();
        while (places < 28 && step > 0 && Math.Round(step, places, MidpointRounding.ToZero) == 0)
            places++;
        return Enumerable
            .Range(1, steps - 1)
            .Select(index => Math.Clamp(Math.Round(from + (index * step), places), from, to))
            .Concat([from, to]);
    }

    private IEnumerable<InputError> Check()
    {
        if (Capacities is not null && (Points, From, To) is not (null, null, null))
            yield return new("capacities", "Give either the capacities, or points, from and to.");
        if (Capacities?.Length is 0 or > MaxPoints)
            yield return new("capacities", $"Expected 1 to {MaxPoints} capacities, found {Capacities.Length}.");
        if (Points is < 2 or > MaxPoints)
            yield return new("points", $"Expected 2 to {MaxPoints}, found {Points}.");
        foreach (
            (string field, decimal? value) in ((string, decimal?)[])
                [("capacities", Capacities?.DefaultIfEmpty().Min()), ("from", From), ("to", To)]
        )
        {
            if (value < 0)
                yield return new(field, $"Expected 0 or more, found {value}.");
        }
    }
}
