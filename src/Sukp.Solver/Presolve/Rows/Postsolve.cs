using System.Runtime.CompilerServices;
using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// Makes a program's answer the one that a user expects. A program is indifferent to what costs its objective nothing,
/// so it may leave out an item that is served, or buy an element for no reason.
/// </summary>
internal sealed class Postsolve(PosedQuestion question, bool[] chosen, bool[] held)
{
    private readonly Instance _instance = question.Instance;
    private readonly RuleTable _rules = question.Rules;
    private readonly int[] _counts = new int[question.Rules.Count];

    private Adjacency RulesOfItems => field ??= _rules.Items.Transpose(_instance.ItemCount);

    private Adjacency RulesOfElements => field ??= _rules.Elements.Transpose(_instance.ElementCount);

    /// <summary>Changes the values in place. Nothing is lost on the goal, and no row is broken.</summary>
    public Solution Tidy(Goal goal)
    {
        for (int rule = 0; rule < _counts.Length; rule++)
            _counts[rule] = _rules.CountIn(rule, chosen, held);

        DropWorthlessItems();
        if (goal == Goal.Lightness)
            DropSpareElements();
        AddServedItems();
        if (goal != Goal.Lightness)
            DropSpareElements();
        return new Solution(question, chosen, held);
    }

    /// <summary>Counts one more or one fewer in each of the rules, if they all allow it.</summary>
    private bool TryCount(ReadOnlySpan<int> rules, int change)
    {
        foreach (int rule in rules)
        {
            if (!_rules.Limits[rule].Allow(_counts[rule] + change))
                return false;
        }

        foreach (int rule in rules)
            _counts[rule] += change;
        return true;
    }

    /// <summary>An item without profit stays only for a pin, a rule, or an item that requires it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropWorthlessItems()
    {
        List<int> worthless = [];
        for (int item = 0; item < chosen.Length; item++)
        {
            if (chosen[item] && _instance.ExactProfits.IsZero(item))
                worthless.Add(item);
        }

        if (worthless is [])
            return;

        foreach (int item in worthless.Except(question.RequiredItems))
            chosen[item] = !TryCount(RulesOfItems[item], -1);
        foreach (
            int item in Closures
                .OfItems(_instance)
                .Of([.. Enumerable.Range(0, chosen.Length).Where(item => chosen[item])])
        )
        {
            foreach (int rule in chosen[item] ? [] : RulesOfItems[item])
                _counts[rule]++;
            chosen[item] = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddServedItems()
    {
        HeldElements elements = new(_instance, question.ElementPins);
        held.CopyTo(elements.Has, 0);
        bool[]? served =
            _instance.ItemRequires is null && question.ExcludedItems is []
                ? null
                : elements.ServedItems(question.ExcludedItems);
        Closures? requirements = _instance.ItemRequires is null ? null : Closures.OfItems(_instance);
        for (int item = 0; item < chosen.Length; item++)
        {
            if (chosen[item] || _instance.ExactProfits.IsZero(item) || !(served?[item] ?? elements.Serves(item)))
                continue;

            ReadOnlySpan<int> group = requirements is null ? [item] : requirements.Of([item], settled: chosen);
            int counted = 0;
            while (counted < group.Length && (_counts is [] || TryCount(RulesOfItems[group[counted]], 1)))
                counted++;
            foreach (int member in group[..counted])
                chosen[member] = counted == group.Length || !TryCount(RulesOfItems[member], -1);
        }
    }

    /// <summary>Keeps what some chosen item cannot do without, and tries the rest from the heaviest down.</summary>
    private void DropSpareElements()
    {
        bool[] essential = Essential(out List<int> shared);
        int[] doubtful = [.. Enumerable.Range(0, held.Length).Where(element => held[element] && !essential[element])];
        if (doubtful is [])
            return;

        SpareElements spare = new(_instance, held, doubtful, shared, (element, change) =>
            _counts is [] || TryCount(RulesOfElements[element], change)
        );
        spare.Drop();
    }

    /// <param name="shared">The chosen items' alternatives of which more than one is held.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool[] Essential(out List<int> shared)
    {
        bool[] needed = [.. question.ElementPins.Owned];
        Array.ForEach(question.RequiredElements, element => needed[element] = true);
        shared = [];
        for (int item = 0; item < chosen.Length; item++)
        {
            foreach (int element in chosen[item] ? _instance.ElementsOf(item) : [])
                needed[element] = true;
            foreach (int anyOf in chosen[item] ? _instance.AnyOfsOf(item) : [])
            {
                (int count, int sum) = (0, 0);
                foreach (int element in _instance.AnyOfs![anyOf])
                    (count, sum) = (count + (held[element] ? 1 : 0), sum + (held[element] ? element : 0));
                if (count == 1)
                    needed[sum] = true;
                else
                    shared.Add(anyOf);
            }
        }

        return _instance.HasPrerequisites
            ? new Closures(_instance).Mark([.. Enumerable.Range(0, needed.Length).Where(element => needed[element])])
            : needed;
    }
}
