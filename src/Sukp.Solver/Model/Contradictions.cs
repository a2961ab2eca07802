namespace Sukp.Solver.Model;

/// <summary>Finds the pins that contradict each other or the capacity without any search.</summary>
internal sealed class Contradictions(PosedQuestion question)
{
    // A longer chain of prerequisites is shown by its ends.
    private const int LongestChain = 12;
    private const int AlternativesShown = 5;

    private readonly Instance _instance = question.Instance;
    private readonly ElementPins _pins = question.ElementPins;

    /// <summary>The first few, each with the field to change.</summary>
    public static InputError[] Of(PosedQuestion question)
    {
        if (question is { RequiresNothing: true, ElementPins.OwnedAsGiven: [] })
            return [];
        Contradictions search = new(question);
        return search.BetweenPins().Take(IdLookup.MaxErrors).ToArray() is [_, ..] errors
            ? errors
            : [.. search.WithCapacity()];
    }

    /// <summary>Whether an item or an element is pinned both in and out, or an owned one cannot be had.</summary>
    public static bool HasOpposedPins(PosedQuestion question) =>
        question.RequiredItems.Intersect(question.ExcludedItems).Any()
        || question.RequiredElements.Intersect(question.ElementPins.ExcludedAsGiven).Any()
        || question.ElementPins.OwnedAsGiven.Any(element => question.ElementPins.Excluded[element]);

    private IEnumerable<InputError> BetweenPins()
    {
        Closures requirements = Closures.OfItems(_instance);
        int[] required = requirements.Of(question.RequiredItems).ToArray();
        foreach (int item in question.ExcludedItems.Intersect(required))
        {
            List<int> chain = requirements.Chain(question.RequiredItems, [item]);
            yield return new(
                question.Asked.ExcludedItems?.Contains(_instance.ItemIds[item]) == true
                    ? "excludedItems"
                    : "requiredItems",
                chain.Count == 1
                    ? $"The item {Excerpt.Of(_instance.ItemIds[item])} is both required and excluded."
                    : $"A required item requires one that is excluded: {Show(chain, _instance.ItemIds)}."
            );
        }

        foreach (
            (string kind, int[] elements) in new[]
            {
                ("An owned", _pins.OwnedAsGiven),
                ("A required", question.RequiredElements),
            }
        )
        {
            foreach (int element in elements.Where(element => _pins.Excluded[element]))
                yield return new(
                    "excludedElements",
                    $"{kind} element is excluded, or requires one that is: {ChainToExcluded([element])}."
                );
        }

        foreach (int item in required.Where(item => !_pins.Allows(_instance, item)))
            yield return new(
                "excludedElements",
                $"The required item {Excerpt.Of(_instance.ItemIds[item])} {Obstacle(item)}."
            );
    }

    private IEnumerable<InputError> WithCapacity()
    {
        Solution least = Solution.Unavoidable(question);
        if (least.WeightUnits <= question.CapacityUnits)
            yield break;

        (string field, string what) =
            question.Asked.ServeAll ? ("serveAll", "items")
            : question.RequiredElements is [] ? ("requiredItems", "items")
            : question.RequiredItems is [] ? ("requiredElements", "elements")
            : ("requiredItems", "items and elements");
        yield return new(
            field,
            $"The required {what} weigh {(_instance.HasAlternatives ? "at least " : "")}{least.Weight}, "
                + $"more than the capacity of {question.Capacity}. Require fewer, or raise the capacity."
        );
    }

    private string Obstacle(int item)
    {
        if (_instance.ElementsOf(item).ToArray().Any(element => _pins.Excluded[element]))
            return $"must have an excluded element: {ChainToExcluded(_instance.ElementsOf(item))}";

        int[] anyOf = _instance.AlternativesOf(item).First(members => members.All(element => _pins.Excluded[element]));
        return "has a group of alternatives that all lead to an excluded element: "
            + string.Join("; ", anyOf.Take(AlternativesShown).Select(member => ChainToExcluded([member])));
    }

    private string ChainToExcluded(ReadOnlySpan<int> from) =>
        Show(new Closures(_instance).Chain(from, _pins.ExcludedAsGiven), _instance.ElementIds);

    private static string Show(List<int> chain, IdList names)
    {
        string[] ids = [.. chain.Select(index => Excerpt.Of(names[index]))];
        return string.Join(" → ", ids.Length > LongestChain ? [.. ids[..6], "…", .. ids[^5..]] : ids);
    }
}
