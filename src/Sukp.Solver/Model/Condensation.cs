namespace Sukp.Solver.Model;

/// <summary>A graph with each cycle shrunk to one component. Every arc leads to a lower number.</summary>
/// <param name="ComponentOf">Each node's component.</param>
/// <param name="Arcs">Each component's successors.</param>
internal sealed record Condensation(int[] ComponentOf, Adjacency Arcs)
{
    private const int Unassigned = -1;

    public int Count => Arcs.RowCount;

    /// <summary>Each component's nodes.</summary>
    public Adjacency Members =>
        field ??= new Adjacency([.. Enumerable.Range(0, ComponentOf.Length + 1)], ComponentOf).Transpose(Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Condensation Of(Adjacency graph)
    {
        int[] componentOf = StronglyConnectedComponents(graph, out int count);
        PairList arcs = new();
        for (int node = 0; node < graph.RowCount; node++)
        {
            foreach (int next in graph[node])
            {
                if (componentOf[next] != componentOf[node])
                    arcs.Add(componentOf[node], componentOf[next]);
            }
        }

        return new Condensation(componentOf, Adjacency.FromPairs(count, arcs));
    }

    /// <summary>Tarjan's algorithm, with a stack of its own, since chains can be millions long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] StronglyConnectedComponents(Adjacency graph, out int count)
    {
        int[] componentOf = new int[graph.RowCount];
        int[] lowLink = new int[graph.RowCount];
        Array.Fill(componentOf, Unassigned);
        Stack<int> open = new();
        Stack<(int Node, int Visit, int Arc)> path = new();
        int visits = 0;
        count = 0;
        for (int root = 0; root < graph.RowCount; root++)
        {
            if (lowLink[root] == 0)
                Enter(root);
            while (path.TryPop(out (int Node, int Visit, int Arc) step))
            {
                (int node, int visit, int arc) = step;
                ReadOnlySpan<int> successors = graph[node];
                for (; arc < successors.Length && lowLink[successors[arc]] != 0; arc++)
                {
                    if (componentOf[successors[arc]] == Unassigned)
                        lowLink[node] = Math.Min(lowLink[node], lowLink[successors[arc]]);
                }

                if (arc < successors.Length)
                {
                    path.Push((node, visit, arc));
                    Enter(successors[arc]);
                }
                else if (lowLink[node] == visit)
                {
                    while (componentOf[node] == Unassigned)
                        componentOf[open.Pop()] = count;
                    count++;
                }
            }
        }

        return componentOf;

        void Enter(int node)
        {
            lowLink[node] = ++visits;
            open.Push(node);
            path.Push((node, visits, 0));
        }
    }
}
