using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// Drops held elements, the heaviest first, while every alternative keeps one and no rule breaks. Elements that require
/// each other in a cycle go together, and only once nothing held requires them.
/// </summary>
internal sealed class SpareElements
{
    private readonly Instance _instance;
    private readonly bool[] _held;
    private readonly Func<int, int, bool> _tryCount;
    private readonly Condensation _cycles;
    private readonly Adjacency _anyOfsOf;

    private readonly int[] _doubtful;
    private readonly int[] _holders;
    private readonly int[] _dependents;

    /// <param name="instance">The instance.</param>
    /// <param name="held">Changed in place.</param>
    /// <param name="doubtful">The held elements that may be spare. No other requires them.</param>
    /// <param name="anyOfs">The alternatives that must keep a held element, and have several.</param>
    /// <param name="tryCount">Changes an element's count in its rules, if they allow it.</param>
    public SpareElements(
        Instance instance,
        bool[] held,
        int[] doubtful,
        List<int> anyOfs,
        Func<int, int, bool> tryCount
    )
    {
        (_instance, _held, _doubtful, _tryCount) = (instance, held, doubtful, tryCount);
        int[] places = new int[held.Length];
        Array.Fill(places, -1);
        foreach ((int place, int element) in doubtful.Index())
            places[element] = place;

        Adjacency members = instance.AnyOfs?.Select([.. anyOfs]) ?? Adjacency.Empty(0);
        _holders = new int[anyOfs.Count];
        for (int anyOf = 0; anyOf < _holders.Length; anyOf++)
        {
            foreach (int element in members[anyOf])
                _holders[anyOf] += held[element] ? 1 : 0;
        }

        _anyOfsOf = members.Renumber(places).Transpose(doubtful.Length);
        _cycles = Condensation.Of(
            instance.Requires?.Select(doubtful).Renumber(places) ?? Adjacency.Empty(doubtful.Length)
        );
        _dependents = new int[_cycles.Count];
        for (int cycle = 0; cycle < _cycles.Count; cycle++)
        {
            foreach (int below in _cycles.Arcs[cycle])
                _dependents[below]++;
        }
    }

    public void Drop()
    {
        PriorityQueue<int, decimal> free = new();
        void Release(int cycle) => free.Enqueue(cycle, -_instance.Weights[_doubtful[_cycles.Members[cycle][0]]]);

        foreach (int cycle in Enumerable.Range(0, _cycles.Count).Where(cycle => _dependents[cycle] == 0))
            Release(cycle);
        while (free.TryDequeue(out int cycle, out _))
        {
            foreach (int below in TryDrop(_cycles.Members[cycle]) ? _cycles.Arcs[cycle] : [])
            {
                if (--_dependents[below] == 0)
                    Release(below);
            }
        }
    }

    private bool TryDrop(ReadOnlySpan<int> places)
    {
        (int dropped, bool served) = (0, true);
        for (; dropped < places.Length && served && _tryCount(_doubtful[places[dropped]], -1); dropped++)
            served = SetHeld(places[dropped], false);
        if (served && dropped == places.Length)
            return true;

        foreach (int place in places[..dropped])
        {
            _tryCount(_doubtful[place], 1);
            SetHeld(place, true);
        }

        return false;
    }

    /// <summary>Says whether all its alternatives still have an element.</summary>
    private bool SetHeld(int place, bool held)
    {
        _held[_doubtful[place]] = held;
        bool served = true;
        foreach (int anyOf in _anyOfsOf[place])
            served &= (_holders[anyOf] += held ? 1 : -1) > 0;
        return served;
    }
}
