using System.Runtime.Intrinsics;
using Sukp.Solver.Presolve.Plain;

namespace Sukp.Solver.Heuristics.Plain.Selections;

/// <summary>
/// Keys under a tree of minima, eight to a node. Most changes end at the first level, whatever the size.
/// </summary>
internal sealed class MinTree
{
    public const long Absent = long.MaxValue;

    // Children of a node: their keys fill one cache line.
    private const int Fan = 8;

    // A heap layout: the children of node n start at (n - Root + 1) × Fan, so each family fills one cache line.
    private const int Root = Fan - 1;

    private readonly AlignedArray<long> _nodes;
    private readonly int _firstLeaf = Root;

    public MinTree(int count)
    {
        for (int width = 1; width < count; width *= Fan)
            _firstLeaf += width;
        _nodes = new AlignedArray<long>(_firstLeaf + count + Fan);
        _nodes.Span.Fill(Absent);
    }

    public long Min => _nodes[Root];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int index, long key)
    {
        ref long nodes = ref _nodes[0];
        int node = _firstLeaf + index;
        long old = Unsafe.Add(ref nodes, node);
        Unsafe.Add(ref nodes, node) = key;
        if (node == Root)
            return;

        long above = Unsafe.Add(ref nodes, Parent(node));
        if (key < above || (old == above && key != old))
            Raise(node);
    }

    /// <summary>The lowest index whose key is at most the limit, or -1.</summary>
    public int FirstAtMost(long limit)
    {
        if (Min > limit)
            return -1;

        int node = Root;
        while (node < _firstLeaf)
        {
            node = (node - Root + 1) * Fan;
            while (_nodes[node] > limit)
                node++;
        }

        return node - _firstLeaf;
    }

    private static int Parent(int node) => (node >> 3) + Root - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Raise(int node)
    {
        ref long nodes = ref _nodes[0];
        while (node != Root)
        {
            nuint family = (uint)(node & -Fan);
            Vector256<long> four = Vector256.Min(
                Vector256.LoadUnsafe(ref nodes, family),
                Vector256.LoadUnsafe(ref nodes, family + 4)
            );
            Vector128<long> two = Vector128.Min(four.GetLower(), four.GetUpper());
            long least = Vector128.Min(two, Vector128.Shuffle(two, Vector128.Create(1L, 0))).ToScalar();
            node = Parent(node);
            if (Unsafe.Add(ref nodes, node) == least)
                return;
            Unsafe.Add(ref nodes, node) = least;
        }
    }
}
