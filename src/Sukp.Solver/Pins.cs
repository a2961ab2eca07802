using System.Diagnostics;
using Sukp.Solver.Model;
using Sukp.Solver.Portfolio;
using Sukp.Solver.Search;

namespace Sukp.Solver;

/// <summary>The items and elements that a run names, as indices, checked against the instance.</summary>
internal sealed record Pins(int[] Required, int[] Excluded, ElementPins ElementPins, decimal Capacity)
{
    private const int MaxErrors = 10;
    private const double SecondsToChoose = 2;

    public int[] Initial { get; init; } = [];

    public int[] InitialElements { get; init; } = [];

    /// <summary>An answer of only the required items, if there are any.</summary>
    public Solution? Least { get; init; }

    /// <exception cref="InvalidInputException">
    /// An id is unknown, two pins contradict each other, or the required items do not fit.
    /// </exception>
    public static Pins Of(Instance instance, SolveOptions options)
    {
        List<InputError> errors = [];
        int[] initial = FindItems(instance, options.InitialItems, "initialItems", errors);
        int[] required = FindItems(instance, options.RequiredItems, "requiredItems", errors);
        int[] excluded = FindItems(instance, options.ExcludedItems, "excludedItems", errors);
        int[] owned = FindElements(instance, options.OwnedElements, "ownedElements", errors);
        int[] barred = FindElements(instance, options.ExcludedElements, "excludedElements", errors);
        Pins pins = new(
            required,
            excluded,
            ElementPins.Of(instance, owned, barred),
            options.Capacity ?? instance.Capacity
        )
        {
            Initial = initial,
            InitialElements = FindElements(instance, options.InitialElements, "initialElements", errors),
        };

        foreach (int item in required.Intersect(excluded).Take(MaxErrors))
            errors.Add(
                new(
                    "excludedItems",
                    $"The item '{instance.ItemIds[item]}' is also in requiredItems. Remove it from one of them."
                )
            );
        foreach (int element in owned.Where(element => pins.ElementPins.Excluded[element]).Take(MaxErrors))
            errors.Add(
                new(
                    "excludedElements",
                    $"An owned element is excluded, or requires one that is: {Chain(instance, [element], barred)}."
                )
            );
        foreach (int item in required.Where(item => !pins.ElementPins.Allows(instance, item)).Take(MaxErrors))
            errors.Add(
                new(
                    "excludedElements",
                    $"The required item {Excerpt.Of(instance.ItemIds[item])} "
                        + $"{Obstacle(instance, item, pins.ElementPins, barred)}."
                )
            );
        InvalidInputException.ThrowIfAny(errors);
        return required.Length == 0 ? pins : pins with { Least = pins.FitRequired(instance) };
    }

    /// <summary>The indices of the known ids; the first few unknown ones are added to the errors.</summary>
    public static int[] FindItems(Instance instance, IEnumerable<string?> ids, string field, List<InputError> errors) =>
        Find(instance.ItemIds, "items", ids, field, errors);

    public static int[] FindElements(
        Instance instance,
        IEnumerable<string?> ids,
        string field,
        List<InputError> errors
    ) => Find(instance.ElementIds, "elements", ids, field, errors);

    private static int[] Find(
        IdList known,
        string what,
        IEnumerable<string?> ids,
        string field,
        List<InputError> errors
    )
    {
        List<int> found = [];
        foreach ((int at, string? id) in ids.Index())
        {
            if (id is not null && known.IndexOf(id) is >= 0 and int index)
                found.Add(index);
            else if (errors.Count < MaxErrors)
                errors.Add(
                    new($"{field}[{at}]", $"Expected the id of one of the instance's {what}, found {Excerpt.Of(id)}.")
                );
        }

        return [.. found];
    }

    private static string Chain(Instance instance, ReadOnlySpan<int> from, int[] excluded)
    {
        string[] ids =
        [
            .. new Closures(instance).Chain(from, excluded).Select(element => Excerpt.Of(instance.ElementIds[element])),
        ];
        return string.Join(" → ", ids.Length > 12 ? [.. ids[..6], "…", .. ids[^5..]] : ids);
    }

    private static string Obstacle(Instance instance, int item, ElementPins elementPins, int[] excluded)
    {
        if (instance.ElementsOf(item).ToArray().Any(element => elementPins.Excluded[element]))
            return $"must have an excluded element: {Chain(instance, instance.ElementsOf(item), excluded)}";

        int[] group = instance
            .AlternativesOf(item)
            .First(members => members.All(element => elementPins.Excluded[element]));
        return "has a group of alternatives that all lead to an excluded element: "
            + $"{string.Join("; ", group.Take(5).Select(member => Chain(instance, [member], excluded)))}";
    }

    /// <summary>
    /// Where the cheapest alternative of each group does not fit, others together may, which takes a search.
    /// </summary>
    private Solution FitRequired(Instance instance)
    {
        Solution least = Solution.Of(instance, Required, Capacity, ElementPins);
        if (least.Feasible)
            return least;

        string fault = $"The required items weigh {least.Weight}, more than the capacity of {Capacity}.";
        if (instance.HasAlternatives && PlainPart(instance).Feasible)
        {
            SolveOptions options = new()
            {
                Algorithm = PortfolioAlgorithm.Auto,
                Stop = new() { TargetProfit = 0, TimeLimitSeconds = SecondsToChoose },
            };
            Pins alone = new(
                Required,
                [.. Enumerable.Range(0, instance.ItemCount).Except(Required)],
                ElementPins,
                Capacity
            );
            SearchContext search = Launch.Prepare(instance, alone, options, Stopwatch.GetTimestamp(), default);
            Launch.Run(search, options);
            if (search.BestProfit >= 0)
                return search.ToResult(finished: true).Solution;
            fault +=
                search.UpperBound < 0
                    ? " No choice of their alternatives fits."
                    : $" No choice of their alternatives that fits was found in {SecondsToChoose} s.";
        }

        throw new InvalidInputException("requiredItems", $"{fault} Require fewer, or raise the capacity.");
    }

    /// <summary>What the required items need whichever alternatives serve them.</summary>
    public Solution PlainPart(Instance instance) =>
        Solution.OfElements(
            instance,
            [.. Required.SelectMany(item => instance.ElementsOf(item).ToArray())],
            items: [],
            Capacity,
            ElementPins
        );
}
