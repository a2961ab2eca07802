namespace Sukp.Solver.Model.Valuing;

/// <summary>
/// Adds an item to a choice, with all that it cannot do without, to see which rule or budget that would break.
/// It may miss one, at the end of a very long chain or behind an alternative, but never names one wrongly.
/// </summary>
internal sealed class TrialAddition
{
    // Shared among the items, since following each one's chain to its end could take quadratic time.
    private const int StepsInAll = 20_000_000;
    private const int LeastStepsEach = 50;

    private readonly Solution _solution;
    private readonly Instance _instance;
    private readonly RuleTable _rules;
    private readonly Adjacency _rulesOfItems;
    private readonly Adjacency _rulesOfElements;
    private readonly Adjacency _budgetsOfElements;
    private readonly int[] _counts;
    private readonly IReadOnlyList<BudgetUse> _budgets;
    private readonly int _stepsEach;

    private readonly HashSet<(bool IsItem, int Index)> _seen = [];
    private readonly Queue<(bool IsItem, int Index)> _waiting = [];
    private readonly Dictionary<int, int> _addedCounts = [];
    private readonly Dictionary<int, decimal> _addedUses = [];

    public TrialAddition(Solution solution)
    {
        (_solution, _instance, _rules) = (solution, solution.Instance, solution.Question.Rules);
        _rulesOfItems = _rules.Items.Transpose(_instance.ItemCount);
        _rulesOfElements = _rules.Elements.Transpose(_instance.ElementCount);
        _budgetsOfElements = BudgetsOfElements(_instance);
        _counts =
        [
            .. Enumerable.Range(0, _rules.Count).Select(rule => _rules.CountIn(rule, solution.Chosen, solution.Held)),
        ];
        _budgets = solution.Budgets;
        _stepsEach = Math.Max(LeastStepsEach, StepsInAll / Math.Max(1, _instance.ItemCount));
    }

    /// <summary>Whether the choice already has as many of the rule's members as it allows.</summary>
    public bool IsFull(int rule) => _counts[rule] >= _rules.Limits[rule].AtMost;

    /// <summary>What the choice itself uses.</summary>
    public decimal UseOf(int budget) => _budgets[budget].Use;

    /// <summary>Where each of some alternatives breaks one, it is that of the first.</summary>
    public ConditionKey? FirstBrokenBy(int item)
    {
        _seen.Clear();
        _waiting.Clear();
        _addedCounts.Clear();
        _addedUses.Clear();
        Want(isItem: true, [item]);
        int steps = 0;
        while (steps < _stepsEach && _waiting.TryDequeue(out (bool IsItem, int Index) next))
        {
            ConditionKey? broken = next.IsItem ? BrokenRule(_rulesOfItems[next.Index]) : BrokenByElement(next.Index);
            if (broken is not null)
                return broken;
            steps += 1 + (next.IsItem ? AddItem(next.Index) : AddElement(next.Index));
        }

        foreach (int anyOf in _instance.AnyOfsOf(item))
        {
            if (BrokenByEach(_instance.AnyOfs![anyOf]) is ConditionKey broken)
                return broken;
        }

        return null;
    }

    private static Adjacency BudgetsOfElements(Instance instance)
    {
        PairList uses = new();
        foreach ((int index, Budget budget) in instance.Budgets.Index())
            Array.ForEach(budget.Elements, element => uses.Add(index, element));
        return Adjacency.FromPairs(instance.Budgets.Count, uses).Transpose(instance.ElementCount);
    }

    /// <summary>Returns the steps that it took, as the two below do.</summary>
    private int AddItem(int item) =>
        CountIn(_rulesOfItems[item])
        + Want(isItem: true, _instance.RequirementsOf(item))
        + Want(isItem: false, _instance.ElementsOf(item));

    private int AddElement(int element)
    {
        foreach (int budget in _budgetsOfElements[element])
            _addedUses[budget] = AddedUseWith(element, budget);
        return _budgetsOfElements[element].Length
            + CountIn(_rulesOfElements[element])
            + Want(isItem: false, _instance.PrerequisitesOf(element));
    }

    private int Want(bool isItem, ReadOnlySpan<int> indices)
    {
        bool[] has = isItem ? _solution.Chosen : _solution.Held;
        foreach (int index in First(indices))
        {
            if (!has[index] && _seen.Add((isItem, index)))
                _waiting.Enqueue((isItem, index));
        }

        return First(indices).Length;
    }

    private int CountIn(ReadOnlySpan<int> rules)
    {
        foreach (int rule in First(rules))
            _addedCounts[rule] = _addedCounts.GetValueOrDefault(rule) + 1;
        return First(rules).Length;
    }

    private ConditionKey? BrokenRule(ReadOnlySpan<int> rules)
    {
        foreach (int rule in First(rules))
        {
            if (_counts[rule] + _addedCounts.GetValueOrDefault(rule) >= _rules.Limits[rule].AtMost)
                return new(ConditionKind.Rule, rule);
        }

        return null;
    }

    private ConditionKey? BrokenByElement(int element)
    {
        if (BrokenRule(_rulesOfElements[element]) is ConditionKey rule)
            return rule;

        foreach (int budget in _budgetsOfElements[element])
        {
            if (UseOf(budget) + AddedUseWith(element, budget) > _budgets[budget].Capacity)
                return new(ConditionKind.Budget, budget);
        }

        return null;
    }

    private ConditionKey? BrokenByEach(ReadOnlySpan<int> alternatives)
    {
        ConditionKey? first = null;
        foreach (int element in alternatives)
        {
            if (_solution.Question.ElementPins.Excluded[element])
                continue;
            bool isThere = _solution.Held[element] || _seen.Contains((false, element));
            if (isThere || BrokenByElement(element) is not ConditionKey broken)
                return null;
            first ??= broken;
        }

        return first;
    }

    private decimal AddedUseWith(int element, int budget) =>
        _addedUses.GetValueOrDefault(budget) + _instance.Budgets[budget].UseBy(element)!.Value;

    private ReadOnlySpan<int> First(ReadOnlySpan<int> indices) => indices[..Math.Min(indices.Length, _stepsEach)];
}
