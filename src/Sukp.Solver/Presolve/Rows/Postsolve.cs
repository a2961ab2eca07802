using System.Numerics;
using System.Runtime.InteropServices;
using Sukp.Solver.Model;
using Sukp.Solver.Model.Compiling;
using Sukp.Solver.Presolve.Periods;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// Makes a program's answer the one that a user expects. A search is indifferent to what costs its objective nothing,
/// so it may leave out an item that is served, or buy an element for no reason.
/// </summary>
internal sealed class Postsolve
{
    private readonly Program _program;
    private readonly Links _links;
    private readonly bool[] _values;
    private readonly Loads _loads;

    private Postsolve(Program program, bool[] values) =>
        (_program, _links, _values, _loads) = (program, program.Links, values, new Loads(program, values));

    private Span<bool> Held => _values.AsSpan(0, _links.ElementCount);

    private Span<bool> Chosen => _values.AsSpan(_links.ElementCount);

    /// <summary>With every item that comes free, and nothing spare. Nothing is lost on the goal, and no row is broken.</summary>
    public static Solution Tidy(PosedQuestion question, bool[] values, Goal goal)
    {
        if (question.Calendar.Count > 1)
            return Rescheduling.Tidy(new(question), values);
        Postsolve answer = new(question.Program, [.. values]);
        answer.DropWorthlessItems();
        if (goal == Goal.Lightness)
            answer.DropSpareElements();
        answer.AddServedItems();
        if (goal != Goal.Lightness)
            answer.DropSpareElements();
        return Solution.Of(question, answer._values);
    }

    private bool Earns(int item) => _program.Profit.Amounts!.SignOf(item) > 0;

    /// <summary>An item that earns nothing, or loses, stays only for a row, or for an item that requires it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropWorthlessItems()
    {
        bool[] needed = new bool[_links.ItemCount];
        for (int item = 0; item < needed.Length; item++)
            needed[item] = Chosen[item] && Earns(item);
        new Spares(Chosen, needed, _links.ItemRequires, _loads, offset: _links.ElementCount).Drop(item => 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddServedItems()
    {
        bool[]? served = _links.ItemRequires is null ? null : _links.ServedItems(Held, excluded: []);
        Closures? requirements = _links.ItemRequires is null ? null : new(_links.ItemRequires, _links.ItemCount);
        List<int> variables = [];
        for (int item = 0; item < _links.ItemCount; item++)
        {
            if (Chosen[item] || !Earns(item) || !(served?[item] ?? _links.Serve(item, Held)))
                continue;
            variables.Clear();
            BigInteger gain = 0;
            foreach (int member in requirements is null ? [item] : requirements.Of([item], settled: Chosen))
            {
                variables.Add(_links.VariableOf(member));
                gain += _program.Profit[member];
            }

            if (gain > 0)
                _loads.TryFlip(CollectionsMarshal.AsSpan(variables));
        }
    }

    /// <summary>Keeps what some chosen item cannot do without, and tries the rest from the heaviest down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropSpareElements()
    {
        bool[] needed = new bool[_links.ElementCount];
        List<int> shared = [];
        ReadOnlySpan<bool> held = Held,
            chosen = Chosen;
        for (int item = 0; item < chosen.Length; item++)
        {
            foreach (int element in chosen[item] ? _links.Needs[item] : [])
                needed[element] = true;
            foreach (int anyOf in chosen[item] ? _links.AnyOfsOf(item) : [])
            {
                (int count, int sum) = (0, 0);
                foreach (int element in _links.AnyOfs![anyOf])
                    (count, sum) = (count + (held[element] ? 1 : 0), sum + (held[element] ? element : 0));
                if (count == 1)
                    needed[sum] = true;
                else
                    shared.Add(anyOf);
            }
        }

        new Spares(Held, needed, _links.Requires, _loads, offset: 0).Drop(
            element => (double)_program.Weight[element],
            _links.AnyOfs?.Select([.. shared])
        );
    }
}
