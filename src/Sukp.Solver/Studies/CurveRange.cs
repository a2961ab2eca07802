using Sukp.Solver.Model;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Studies;

/// <summary>The capacities of a curve: a list, or so many spread evenly. Everything has a default.</summary>
public sealed record CurveRange
{
    // Enough to show the shape in a chart.
    private const int DefaultPoints = 25;
    private const int MaxPoints = 500;

    /// <summary>The capacities, in place of the other three.</summary>
    public IReadOnlyCollection<decimal>? Capacities { get; init; }

    /// <summary>How many capacities to spread evenly, from 2 to 500. By default 25.</summary>
    public int? Points { get; init; }

    /// <summary>The first capacity. By default the weight of what is required.</summary>
    public decimal? From { get; init; }

    /// <summary>The last capacity. By default the weight of all that is needed.</summary>
    public decimal? To { get; init; }

    /// <summary>Rising, and each once.</summary>
    internal decimal[] CapacitiesFor(PosedQuestion question)
    {
        InvalidInputException.ThrowIfAny(Check());
        return [.. (Capacities ?? Spread(question)).Select(FixedPoint.Trim).Distinct().Order()];
    }

    private static decimal WeightOfAllThatIsNeeded(PosedQuestion question)
    {
        Instance instance = question.Instance;
        int[] possible = Marks.IndicesOf(Solution.PossibleItems(question));
        // A row may ask for elements that no item needs, or may bar the lightest alternative.
        Constraint[] rows =
        [
            .. question.Program.SideRows.Where(origin => origin.Set.HasAmounts).Select(origin => origin.Row),
        ];
        IEnumerable<int> further = rows.Where(row => row.CanFallShort || row.Sum.Lowest < 0)
            .SelectMany(row => row.Sum.Variables.ToArray())
            .Where(variable => variable < instance.ElementCount);
        if (instance.HasAlternatives && rows is not [])
            further = further.Concat(possible.SelectMany(instance.AlternativesOf).SelectMany(members => members));
        int[] elements = [.. further.Distinct().Where(element => !question.ElementPins.Excluded[element])];
        return Solution.OfElements(question, elements, possible).Weight;
    }

    private IEnumerable<decimal> Spread(PosedQuestion question)
    {
        decimal from = From ?? Solution.Of(question, question.RequiredItems).Weight;
        decimal to = To ?? Math.Max(from, WeightOfAllThatIsNeeded(question));
        if (to < from)
            throw new InvalidInputException("to", $"Expected at least {from}, where the curve starts, found {to}.");

        // As round as the weights are, unless points would then coincide.
        int steps = (Points ?? DefaultPoints) - 1;
        decimal step = (to - from) / steps;
        int places = question.Instance.Weights.Select(weight => (int)weight.Scale).DefaultIfEmpty().Max();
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
        if (Capacities?.Count is 0 or > MaxPoints)
            yield return new("capacities", $"Expected 1 to {MaxPoints} capacities, found {Capacities.Count}.");
        if (Points is < 2 or > MaxPoints)
            yield return new("points", $"Expected 2 to {MaxPoints}, found {Points}.");
        (string Field, decimal? Value)[] amounts =
        [
            ("capacities", Capacities?.DefaultIfEmpty().Min()),
            ("from", From),
            ("to", To),
        ];
        foreach ((string field, decimal? value) in amounts.Where(amount => amount.Value < 0))
            yield return new(field, $"Expected 0 or more, found {value}.");
    }
}
