using System.Numerics;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// Merges conflicts into cliques: where every two of some variables exclude each other, one row says that at most one
/// of them is in. That is fewer entries, and a far tighter relaxation.
/// </summary>
internal sealed class Cliques
{
    // The graph is a matrix of bits, of 8 MB at this size.
    private const int MaxLiterals = 8192;

    // In words of that matrix: some tens of milliseconds.
    private const long MaxWork = 40_000_000;

    private readonly List<int> _literals = [];
    private readonly ulong[][] _conflicts;
    private readonly ulong[][] _uncovered;
    private readonly int[] _places;
    private long _work;

    private Cliques(RowProgram program, List<int> literals, int[] places)
    {
        (_literals, _places) = (literals, places);
        _conflicts = [.. literals.Select(_ => new ulong[(literals.Count + 63) / 64])];
        foreach (PairRow pair in program.AllPairs)
        {
            if (!Arcs.IsArc(pair))
                Join(_conflicts, places[pair.First], places[pair.Second], joined: true);
        }

        _uncovered = [.. _conflicts.Select(row => (ulong[])row.Clone())];
    }

    /// <summary>The literals of a conflict are both variables, or both complements, as in a vertex cover.</summary>
    public static void Merge(RowProgram program)
    {
        (List<int> literals, int[] places) = ([], new int[2 * program.VariableCount]);
        Array.Fill(places, -1);
        foreach (PairRow pair in program.AllPairs)
        {
            foreach (int literal in Arcs.IsArc(pair) ? [] : (ReadOnlySpan<int>)[pair.First, pair.Second])
            {
                if (places[literal] >= 0)
                    continue;
                places[literal] = literals.Count;
                literals.Add(literal);
            }
        }

        if (literals.Count is > 2 and <= MaxLiterals)
            new Cliques(program, literals, places).Cover(program);
    }

    private static bool Has(ulong[] set, int member) => ((set[member >> 6] >> member) & 1) != 0;

    private static void Join(ulong[][] graph, int first, int second, bool joined)
    {
        graph[first][second >> 6] = (graph[first][second >> 6] & ~(1UL << second)) | ((joined ? 1UL : 0) << second);
        graph[second][first >> 6] = (graph[second][first >> 6] & ~(1UL << first)) | ((joined ? 1UL : 0) << first);
    }

    /// <summary>Grows a clique from each conflict that none covers yet. It takes over that conflict's multiplier.</summary>
    private void Cover(RowProgram program)
    {
        RowWriter rows = new(program.VariableCount, program.IsExact);
        rows.CopyFrom(program, keepsPair: pair => Arcs.IsArc(program.Pairs[pair]), keepsCounting: _ => true);
        foreach (PairRow pair in program.AllPairs)
        {
            if (Arcs.IsArc(pair) || !Has(_uncovered[_places[pair.First]], _places[pair.Second]))
                continue;

            List<int> clique = Grow(_places[pair.First], _places[pair.Second]);
            foreach ((int at, int member) in clique.Index())
                clique[..at].ForEach(other => Join(_uncovered, member, other, joined: false));
            rows.AddCounting([.. clique.Select(member => _literals[member])], 1, pair.Multiplier);
        }

        rows.WriteTo(program);
    }

    /// <summary>Adds the common neighbour that leaves the most others in play, again and again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> Grow(int first, int second)
    {
        List<int> clique = [first, second];
        ulong[] common = [.. _conflicts[first]];
        for (int next = second; _work < MaxWork; clique.Add(next))
        {
            for (int word = 0; word < common.Length; word++)
                common[word] &= _conflicts[next][word];

            (next, int most) = (-1, -1);
            for (int word = 0; word < common.Length; word++)
            {
                for (ulong bits = common[word]; bits != 0; bits &= bits - 1)
                {
                    int member = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    int score = Shared(common, _conflicts[member]) + Shared(common, _uncovered[member]);
                    (next, most) = score > most ? (member, score) : (next, most);
                }
            }

            if (next < 0)
                break;
        }

        return clique;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Shared(ulong[] first, ulong[] second)
    {
        int count = 0;
        for (int word = 0; word < first.Length; word++)
            count += BitOperations.PopCount(first[word] & second[word]);
        _work += first.Length;
        return count;
    }
}
