using Sukp.Solver.Model;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// Drops the items or the elements that an answer can do without, while no row breaks. Those that require each other in
/// a cycle go together, and only once nothing requires them.
/// </summary>
/// <param name="marks">Which are in the answer. The loads change them.</param>
/// <param name="needed">Those that stay in any case, with all that they require.</param>
/// <param name="requires">What each requires of its own kind.</param>
/// <param name="loads">Makes each change that the rows allow.</param>
/// <param name="offset">Makes an index a variable.</param>
internal readonly ref struct Spares(
    ReadOnlySpan<bool> marks,
    bool[] needed,
    Adjacency? requires,
    Loads loads,
    int offset
)
{
    private readonly ReadOnlySpan<bool> _marks = marks;

    /// <param name="cost">The dearest go first.</param>
    /// <param name="anyOfs">Groups that must each keep a member.</param>
    public void Drop(Func<int, double> cost, Adjacency? anyOfs = null)
    {
        int[] doubtful = Doubtful();
        if (doubtful is [])
            return;

        int[] places = new int[_marks.Length];
        Array.Fill(places, -1);
        foreach ((int place, int index) in doubtful.Index())
            places[index] = place;
        Condensation cycles = Condensation.Of(
            requires?.Select(doubtful).Renumber(places) ?? Adjacency.Empty(doubtful.Length)
        );
        anyOfs ??= Adjacency.Empty(0);
        (int[] holders, Adjacency anyOfsOf) = (
            CountHolders(anyOfs),
            anyOfs.Renumber(places).Transpose(doubtful.Length)
        );
        int[] dependents = new int[cycles.Count];
        for (int cycle = 0; cycle < cycles.Count; cycle++)
        {
            foreach (int below in cycles.Arcs[cycle])
                dependents[below]++;
        }

        PriorityQueue<int, double> free = new();
        void Release(int cycle) => free.Enqueue(cycle, -cost(doubtful[cycles.Members[cycle][0]]));
        foreach (int cycle in Enumerable.Range(0, cycles.Count).Where(cycle => dependents[cycle] == 0))
            Release(cycle);
        while (free.TryDequeue(out int cycle, out _))
        {
            foreach (int below in TryDrop(cycles.Members[cycle], doubtful, holders, anyOfsOf) ? cycles.Arcs[cycle] : [])
            {
                if (--dependents[below] == 0)
                    Release(below);
            }
        }
    }

    /// <summary>Says whether every group still has a member.</summary>
    private static bool Count(ReadOnlySpan<int> places, int change, int[] holders, Adjacency anyOfsOf)
    {
        bool served = true;
        foreach (int place in places)
        {
            foreach (int anyOf in anyOfsOf[place])
                served &= (holders[anyOf] += change) > 0;
        }

        return served;
    }

    private bool TryDrop(ReadOnlySpan<int> places, int[] doubtful, int[] holders, Adjacency anyOfsOf)
    {
        int[] variables = places.ToArray();
        foreach (ref int variable in variables.AsSpan())
            variable = offset + doubtful[variable];
        bool dropped = Count(places, -1, holders, anyOfsOf) && loads.TryFlip(variables);
        if (!dropped)
            Count(places, 1, holders, anyOfsOf);
        return dropped;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Doubtful()
    {
        bool[] kept = requires is null ? needed : new Closures(requires, needed.Length).Mark(Marks.IndicesOf(needed));
        List<int> doubtful = [];
        for (int index = 0; index < kept.Length; index++)
        {
            if (_marks[index] && !kept[index])
                doubtful.Add(index);
        }

        return [.. doubtful];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] CountHolders(Adjacency anyOfs)
    {
        int[] holders = new int[anyOfs.RowCount];
        for (int anyOf = 0; anyOf < holders.Length; anyOf++)
            holders[anyOf] = Marks.CountIn(anyOfs[anyOf], _marks);
        return holders;
    }
}
