using System.Numerics;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Valuing;

/// <summary>Says in words which pin, rule or budget keeps an item out of a choice.</summary>
internal sealed class Obstacles(Solution solution)
{
    private readonly Instance _instance = solution.Instance;
    private readonly ElementPins _pins = solution.Question.ElementPins;
    private readonly HashSet<int> _excludedItems = [.. solution.Question.ExcludedItems];
    private readonly bool[] _possible = solution.PossibleItems();

    /// <summary>Whether the question has anything but its capacity to keep an item out.</summary>
    public bool AnyMayExist =>
        solution.Question.Program.SideRows.Any(origin =>
            !origin.Set.IsDefinition && origin.Row is { Most: not null } or { Sum.Lowest.Sign: < 0 }
        );

    private HashSet<int> NamedAsExcluded => field ??= [.. _pins.ExcludedAsGiven];

    private PeriodFit Fit => field ??= new(solution.Question);

    private TrialAddition Trial => field ??= new(solution);

    /// <summary>Whether the exclusions leave any way to have the item.</summary>
    public bool IsPossible(int item) => _possible[item];

    /// <summary>For an item that is not chosen. Null where only its weight is known to be in the way.</summary>
    public string? Of(int item) =>
        !_possible[item] ? Exclusion(item)
        : Fit.TooLarge.TryGetValue(item, out string? reason) ? reason
        : Trial.FirstBrokenBy(item) is var (origin, value) ? Describe(origin, value)
        : Trial.FitsNoPeriod() ? "No period that it may have has room left for it and all that it still needs."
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

    private static string Describe(Origin origin, BigInteger value)
    {
        (string condition, Constraint row) = (origin.Describe().Description, origin.Row);
        decimal used = row.Sum.Unit.ToDecimal(value, roundUp: true);
        return origin.Kind == ConditionKind.Rule
            ? $"{(row.Sum.Amounts is null && value == row.Most ? "A rule is full" : "It would break a rule")}: {condition}."
            : $"It would break {char.ToLowerInvariant(condition[0])}{condition[1..]}, {(row.Most is null ? $"where the answer has {used}" : $"of which {used} is used")}.";
    }
}
