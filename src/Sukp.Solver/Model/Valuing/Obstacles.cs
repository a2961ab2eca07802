using Sukp.Solver.Primitives;

namespace Sukp.Solver.Model.Valuing;

/// <summary>Says in words which pin, rule or budget keeps an item out of a choice.</summary>
internal sealed class Obstacles(Solution solution)
{
    private readonly Instance _instance = solution.Instance;
    private readonly ElementPins _pins = solution.Question.ElementPins;
    private readonly HashSet<int> _excludedItems = [.. solution.Question.ExcludedItems];
    private readonly bool[] _possible = solution.PossibleItems();

    /// <summary>Whether the question has anything but its capacity to keep an item out.</summary>
    public bool AnyMayExist => HasLimits || _excludedItems.Count > 0 || _pins.ExcludedAsGiven.Length > 0;

    private bool HasLimits => solution.Question.Rules.Count > 0 || _instance.Budgets.Count > 0;

    private HashSet<int> NamedAsExcluded => field ??= [.. _pins.ExcludedAsGiven];

    private TrialAddition Trial => field ??= new(solution);

    /// <summary>Whether the exclusions leave any way to have the item.</summary>
    public bool IsPossible(int item) => _possible[item];

    /// <summary>For an item that is not chosen. Null where only its weight is known to be in the way.</summary>
    public string? Of(int item) =>
        !_possible[item] ? Exclusion(item)
        : HasLimits && Trial.FirstBrokenBy(item) is ConditionKey limit ? Describe(limit)
        : null;

    private static string Label(string id, string? name) =>
        name is null ? Excerpt.Of(id) : $"{Excerpt.Of(id)} ({name})";

    private string Exclusion(int item)
    {
        if (_excludedItems.Contains(item))
            return "It is excluded.";

        foreach (int element in _instance.ElementsOf(item))
        {
            if (_pins.Excluded[element])
                return $"It needs {Label(_instance.ElementIds[element], _instance.NameOfElement(element))}, which "
                    + (NamedAsExcluded.Contains(element) ? "is excluded." : "requires an excluded element.");
        }

        foreach (int required in _instance.RequirementsOf(item))
        {
            if (_excludedItems.Contains(required))
                return $"It requires {ItemLabel(required)}, which is excluded.";
        }

        foreach (int[] members in _instance.AlternativesOf(item))
        {
            if (Array.TrueForAll(members, member => _pins.Excluded[member]))
                return $"It needs one of {Excerpt.List(members.Select(member => _instance.ElementIds[member]))}, "
                    + "and each is excluded or requires an element that is.";
        }

        int blocked = _instance.RequirementsOf(item).ToArray().First(other => other != item && !_possible[other]);
        return $"It requires {ItemLabel(blocked)}, which depends on something that is excluded.";
    }

    private string ItemLabel(int item) => Label(_instance.ItemIds[item], _instance.NameOfItem(item));

    private string Describe(ConditionKey limit)
    {
        PosedQuestion question = solution.Question;
        if (limit.Kind == ConditionKind.Budget)
            return $"It would break the budget {Excerpt.Of(_instance.Budgets[limit.Index].Id)} of "
                + $"{question.BudgetCapacities[limit.Index]}, of which {Trial.UseOf(limit.Index)} is used.";

        string rule = question.Rules.Describe(limit.Index, _instance);
        return Trial.IsFull(limit.Index) ? $"A rule is full: {rule}." : $"It would break a rule: {rule}.";
    }
}
