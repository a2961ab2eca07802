using Sukp.Solver.Model;
using Sukp.Solver.Portfolio;

namespace Sukp.Api.Instances;

/// <summary>A choice to value: items, elements or both, under the conditions that a run would have.</summary>
internal sealed record EvaluateRequest : ConditionsRequest
{
    /// <summary>
    /// The items' ids, to which those that they require are added. Repeats count once. If absent, all that the elements
    /// serve and that are not excluded.
    /// </summary>
    public IReadOnlyList<string>? Items { get; init; }

    /// <summary>The elements' ids. Their prerequisites are added, and whatever more the items need.</summary>
    public IReadOnlyList<string>? Elements { get; init; }

    /// <summary>Also lists the elements that the choice does not acquire.</summary>
    public bool? WithOtherElements { get; init; }

    public Solution ToSolution(Instance instance)
    {
        IdLookup ids = new(instance);
        if (Items is null && Elements is null)
            ids.Errors.Add(new("body", "These fields are missing: 'items' or 'elements'."));
        int[]? items = Items is null ? null : ids.Items(Items, "items");
        int[] elements = ids.Elements(Elements, "elements");
        PosedQuestion question = PosedQuestion.Of(instance, ToQuestion(), ids);
        // Other requirements that cannot be met are no fault of the request: the reply lists what the choice breaks.
        if (Contradictions.HasOpposedPins(question))
            ContradictionException.ThrowIfAny(question);
        return Solution.OfElements(question, elements, items);
    }
}
