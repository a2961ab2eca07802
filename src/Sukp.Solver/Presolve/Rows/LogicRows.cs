using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>Writes the rows that need no amounts: pins, needs, alternatives, prerequisites, requirements and rules.</summary>
internal sealed class LogicRows(PosedQuestion question, RowWriter rows)
{
    private readonly Instance _instance = question.Instance;
    private readonly List<int> _literals = [];

    /// <param name="twins">For each item, the one that stands for it. Only those get rows.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int[] twins)
    {
        int anyOfs = _instance.AnyOfs?.RowCount ?? 0;
        rows.Expect(anyOfs, anyOfs + (_instance.AnyOfs?.PairCount ?? 0));
        Pin(question.RequiredItems.Select(item => Chosen(twins[item])));
        Pin(question.ExcludedItems.Select(item => Literal.Not(Chosen(item))));
        Pin(question.RequiredElements.Concat(question.ElementPins.OwnedAsGiven).Select(Held));
        Pin(question.ElementPins.ExcludedAsGiven.Select(element => Literal.Not(Held(element))));
        for (int item = 0; item < twins.Length; item++)
        {
            if (twins[item] == item)
                AddNeeds(item);
        }

        for (int element = 0; element < _instance.ElementCount && _instance.HasPrerequisites; element++)
        {
            foreach (int prerequisite in _instance.PrerequisitesOf(element))
                AddImplication(Held(element), Held(prerequisite));
        }

        foreach (int rule in Binding.Rules(question))
            AddRule(rule);
    }

    private static int Held(int element) => Literal.Of(element, true);

    private int Chosen(int item) => Literal.Of(_instance.ElementCount + item, true);

    private void Pin(IEnumerable<int> literals) => rows.AddCounting([.. literals.Distinct().Select(Literal.Not)], 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddImplication(int cause, int effect)
    {
        if (cause != effect)
            rows.AddPair(cause, Literal.Not(effect));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNeeds(int item)
    {
        foreach (int element in _instance.ElementsOf(item))
            AddImplication(Chosen(item), Held(element));
        foreach (int other in _instance.RequirementsOf(item))
            AddImplication(Chosen(item), Chosen(other));
        foreach (int anyOf in _instance.AnyOfsOf(item))
        {
            _literals.Clear();
            _literals.Add(Chosen(item));
            foreach (int element in _instance.AnyOfs![anyOf])
                _literals.Add(Literal.Not(Held(element)));
            rows.AddCounting(CollectionsMarshal.AsSpan(_literals), _literals.Count - 1);
        }
    }

    private void AddRule(int rule)
    {
        _literals.Clear();
        foreach (int item in question.Rules.Items[rule])
            _literals.Add(Chosen(item));
        foreach (int element in question.Rules.Elements[rule])
            _literals.Add(Held(element));

        Span<int> members = CollectionsMarshal.AsSpan(_literals);
        (_, int? atLeast, int? atMost) = question.Rules.Limits[rule];
        rows.AddCounting(members, atMost ?? members.Length);
        foreach (ref int literal in members)
            literal = Literal.Not(literal);
        rows.AddCounting(members, members.Length - (atLeast ?? 0));
    }
}
