using System.Numerics;

namespace Sukp.Solver.Model.Valuing;

/// <summary>
/// Sums the values of all that a node leads to, itself included, without listing any closure. Cycles, chains and trees
/// take linear time. Only where paths part and may meet again does it walk the graph, for many nodes at once.
/// </summary>
internal static class ReachableSums
{
    /// <returns>A sum for each source.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T[] Of<T>(Adjacency graph, Func<int, T> valueOf, int[] sources)
        where T : struct, INumber<T>
    {
        (int[] componentOf, Adjacency arcs) = Condensation.Of(graph);
        T[] values = new T[arcs.RowCount];
        for (int node = 0; node < graph.RowCount; node++)
            values[componentOf[node]] += valueOf(node);
        Adjacency shared = FoldTrees(arcs, values);

        int[] components = Array.ConvertAll(sources, source => componentOf[source]);
        T[] sums = [.. values];
        BatchedReach<T>.Sum(shared, values, ForksBelow(components, shared), sums);
        for (int node = 0; node < sums.Length; node++)
        {
            if (shared[node] is [int only])
                sums[node] += sums[only];
        }

        return Array.ConvertAll(components, component => sums[component]);
    }

    /// <summary>Adds to each node's value the trees that hang on it alone, and returns the other arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Adjacency FoldTrees<T>(Adjacency arcs, T[] values)
        where T : struct, INumber<T>
    {
        int[] inDegrees = new int[arcs.RowCount];
        for (int node = 0; node < arcs.RowCount; node++)
        {
            foreach (int next in arcs[node])
                inDegrees[next]++;
        }

        int[] starts = new int[arcs.RowCount + 1];
        int[] targets = new int[arcs.PairCount];
        int kept = 0;
        for (int node = 0; node < arcs.RowCount; node++)
        {
            foreach (int next in arcs[node])
            {
                bool isLeaf = starts[next] == starts[next + 1];
                if (isLeaf && (inDegrees[next] == 1 || T.IsZero(values[next])))
                    values[node] += values[next];
                else
                    targets[kept++] = next;
            }

            starts[node + 1] = kept;
        }

        return new Adjacency(starts, targets);
    }

    /// <summary>The nodes with several successors at which the sources' chains end, ascending.</summary>
    private static int[] ForksBelow(int[] sources, Adjacency arcs)
    {
        bool[] wanted = new bool[arcs.RowCount];
        foreach (int source in sources)
            wanted[source] = true;
        for (int node = arcs.RowCount - 1; node >= 0; node--)
        {
            if (wanted[node] && arcs[node] is [int only])
                wanted[only] = true;
        }

        return [.. Enumerable.Range(0, arcs.RowCount).Where(node => wanted[node] && arcs[node].Length > 1)];
    }
}
