using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Model;

/// <summary>Explains a choice under the instance's pins by listing every closure.</summary>
internal sealed class NaiveEvaluation
{
    private readonly Instance _instance;
    private readonly HashSet<int> _owned;
    private readonly HashSet<int> _required;
    private readonly HashSet<int> _excluded;
    private readonly HashSet<int> _held;
    private readonly Dictionary<int, HashSet<int>> _usedBy;

    public NaiveEvaluation(Instance instance, IEnumerable<int> items)
    {
        _instance = instance;
        IEnumerable<int> Indices(IEnumerable<string>? ids) => (ids ?? []).Select(instance.ElementIds.IndexOf);
        _owned = WithPrerequisites(Indices(instance.Pins.OwnedElements));
        _required = WithPrerequisites(Indices(instance.Pins.RequiredElements));
        _excluded =
        [
            .. Enumerable
                .Range(0, instance.ElementCount)
                .Where(element => WithPrerequisites([element]).Overlaps(Indices(instance.Pins.ExcludedElements))),
        ];
        Chosen = WithRequirements(items);
        _held = Serve([.. _owned, .. _required], Chosen);
        _usedBy = Chosen.ToDictionary(
            item => item,
            item => WithPrerequisites(WithRequirements([item]).SelectMany(Takes))
        );
    }

    public int[] Chosen { get; }

    public int[] Bought => [.. _held.Except(_owned).Order()];

    public int[] UsersOf(int element) => Array.FindAll(Chosen, item => _usedBy[item].Contains(element));

    public decimal MarginalWeight(int item) =>
        WeightOf(
            Chosen.Contains(item)
                ? _usedBy[item].Except(_owned).Except(_required).Where(element => UsersOf(element).Length == 1)
                : Serve([.. _held], WithRequirements([item])).Except(_held)
        );

    public bool IsPossible(int item) =>
        WithRequirements([item])
            .All(each =>
                _instance.Pins.ExcludedItems?.Contains(_instance.ItemIds[each]) != true
                && !_excluded.Overlaps(_instance.ElementsOf(each).ToArray())
                && !_instance.AlternativesOf(each).Any(_excluded.IsSupersetOf)
            );

    private decimal WeightOf(IEnumerable<int> elements) => elements.Sum(element => _instance.Weights[element]);

    private HashSet<int> WithPrerequisites(IEnumerable<int> elements) =>
        Plans.Closure(elements, element => _instance.PrerequisitesOf(element).ToArray());

    private int[] WithRequirements(IEnumerable<int> items) =>
        [.. Plans.Closure(items, item => _instance.RequirementsOf(item).ToArray()).Order()];

    private IEnumerable<int> Takes(int item) =>
        _instance
            .AlternativesOf(item)
            .Select(anyOf => anyOf.LastOrDefault(_owned.Contains, anyOf.First(_held.Contains)))
            .Concat(_instance.ElementsOf(item).ToArray());

    private HashSet<int> Serve(HashSet<int> held, int[] items)
    {
        held.UnionWith(WithPrerequisites(items.SelectMany(item => _instance.ElementsOf(item).ToArray())));
        foreach (var anyOf in items.SelectMany(_instance.AlternativesOf).Where(anyOf => !held.Overlaps(anyOf)))
        {
            var cheapest = anyOf.MinBy(member =>
                (_excluded.Contains(member), WeightOf(WithPrerequisites([member]).Except(held)))
            );
            held.UnionWith(WithPrerequisites([cheapest]));
        }

        return held;
    }
}
