using Sukp.Solver;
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

    /// <summary>In a plan over periods: the period of each item, by their ids. It stands for the items too.</summary>
    public IReadOnlyDictionary<string, string>? ItemPeriods { get; init; }

    /// <summary>The same for elements. One with no period is bought when it is first needed.</summary>
    public IReadOnlyDictionary<string, string>? ElementPeriods { get; init; }

    /// <summary>Also lists the elements that the choice does not acquire.</summary>
    public bool? WithOtherElements { get; init; }

    public Solution ToSolution(Instance instance)
    {
        IdLookup ids = new(instance);
        if (Items is null && Elements is null && ItemPeriods is null)
            ids.Errors.Add(new("body", "These fields are missing: 'items' or 'elements'."));
        int[]? items =
            Items is null && ItemPeriods is null
                ? null
                : [.. ids.Items(Items, "items"), .. ids.Items(ItemPeriods?.Keys, "itemPeriods")];
        int[] elements =
        [
            .. ids.Elements(Elements, "elements"),
            .. ids.Elements(ElementPeriods?.Keys, "elementPeriods"),
        ];
        PosedQuestion question = PosedQuestion.Of(instance, ToQuestion(), ids);
        // Other requirements that cannot be met are no fault of the request: the reply lists what the choice breaks.
        if (Contradictions.HasOpposedPins(question))
            ContradictionException.ThrowIfAny(question);
        Schedule given = new(
            ItemPeriods ?? new Dictionary<string, string>(),
            ElementPeriods ?? new Dictionary<string, string>()
        );
        Solution solution = Solution.OfElements(question, elements, items).With(given);
        InvalidInputException.ThrowIfAny(FaultsOf(given, solution).Take(IdLookup.MaxErrors));
        return solution;
    }

    /// <summary>What brought it forward.</summary>
    private static string UserOf(Member need, Solution placed)
    {
        Links links = placed.Instance.Links;
        return links
            .All()
            .Where(link => link.Targets.Span.Contains(links.VariableOf(need) - link.Offset))
            .Select(link => links.MemberOf(link.Variable))
            .Where(user => user != need && placed.PeriodOf(user) == placed.PeriodOf(need))
            .Select(user => Excerpt.Of(placed.Instance.IdOf(user)))
            .FirstOrDefault("something");
    }

    private IEnumerable<InputError> FaultsOf(Schedule given, Solution placed)
    {
        (Schedule? found, PeriodTable periods) = (placed.Schedule, placed.Question.Calendar.Periods);
        if (
            periods.All.Count > 1
            && (Items ?? (ItemPeriods is null ? placed.ItemIds : [])).FirstOrDefault(item =>
                !given.ItemPeriods.ContainsKey(item)
            )
                is string loose
        )
            yield return new(
                "itemPeriods",
                $"This is a plan over periods. Give the period of each item, such as {Excerpt.Of(loose)}."
            );
        foreach ((string field, bool ofItems) in new[] { ("itemPeriods", true), ("elementPeriods", false) })
        {
            foreach ((string id, string period) in given.Of(ofItems))
            {
                if (periods.FaultOf(period ?? "") is string fault)
                    yield return new($"{field}.{id}", fault);
                else if (found!.Of(ofItems).GetValueOrDefault(id) is string needed && needed != period)
                    yield return new(
                        $"{field}.{id}",
                        $"It comes in {Excerpt.Of(period)}, but {UserOf(new(ofItems, (ofItems ? placed.Instance.ItemIds : placed.Instance.ElementIds).IndexOf(id)), placed)} needs it in {Excerpt.Of(needed)}."
                    );
            }
        }
    }
}
