using Sukp.Solver.Model;

namespace Sukp.Api.Instances;

/// <summary>A choice to value: items, elements or both. A pin's list replaces the instance's, as in a run.</summary>
internal sealed record EvaluateRequest
{
    /// <summary>
    /// The items' ids, to which those that they require are added. Repeats count once. If absent, all that the elements
    /// serve and that are not excluded.
    /// </summary>
    public IReadOnlyList<string>? Items { get; init; }

    /// <summary>The elements' ids. Their prerequisites are added, and whatever more the items need.</summary>
    public IReadOnlyList<string>? Elements { get; init; }

    /// <summary>A choice that lacks one is not feasible.</summary>
    public IReadOnlyList<string>? RequiredItems { get; init; }

    /// <summary>A choice that has one is not feasible.</summary>
    public IReadOnlyList<string>? ExcludedItems { get; init; }

    /// <summary>Bought whatever the choice, with their prerequisites.</summary>
    public IReadOnlyList<string>? RequiredElements { get; init; }

    /// <summary>Already there, with their prerequisites. They weigh nothing.</summary>
    public IReadOnlyList<string>? OwnedElements { get; init; }

    /// <summary>Cannot be had. A choice that needs one is not feasible.</summary>
    public IReadOnlyList<string>? ExcludedElements { get; init; }

    /// <summary>A capacity in place of the instance's.</summary>
    public decimal? Capacity { get; init; }

    /// <summary>Capacities in place of those of the instance's budgets, by their ids.</summary>
    public IReadOnlyDictionary<string, decimal>? Budgets { get; init; }

    /// <summary>Rules in addition to the instance's.</summary>
    public IReadOnlyList<Rule>? Rules { get; init; }

    /// <summary>Also lists the elements that the choice does not acquire.</summary>
    public bool? WithOtherElements { get; init; }

    public Solution ToSolution(Instance instance)
    {
        IdLookup ids = new(instance);
        if (Items is null && Elements is null)
            ids.Errors.Add(new("body", "These fields are missing: 'items' or 'elements'."));
        int[]? items = Items is null ? null : ids.Items(Items, "items");
        int[] elements = ids.Elements(Elements, "elements");
        ids.ThrowIfAnyIsUnknown();
        PosedQuestion question = PosedQuestion.Of(instance, ToQuestion());

        // Requirements that cannot be met are no fault of the request: the reply lists what the choice breaks.
        Contradictions.ThrowIfAny(question with { RequiredItems = [], RequiredElements = [] });
        return Solution.OfElements(question, elements, items);
    }

    private Question ToQuestion() =>
        new()
        {
            Capacity = Capacity,
            Budgets = Budgets,
            Rules = Rules,
            RequiredItems = RequiredItems,
            ExcludedItems = ExcludedItems,
            RequiredElements = RequiredElements,
            OwnedElements = OwnedElements,
            ExcludedElements = ExcludedElements,
        };
}
