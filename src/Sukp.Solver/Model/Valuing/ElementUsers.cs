namespace Sukp.Solver.Model.Valuing;

/// <summary>
/// The chosen items that rely on each bought element: directly, as the alternative that serves them, or through the
/// elements and items that they require.
/// </summary>
internal sealed class ElementUsers
{
    private readonly Solution _solution;
    private readonly int _listed;
    private readonly Adjacency _graph;

    // How many users each node has, up to the number that are listed.
    private readonly int[] _cappedCounts;

    /// <param name="solution">The choice.</param>
    /// <param name="listed">The most users to keep for one element. Time and memory grow with it.</param>
    public ElementUsers(Solution solution, int listed)
    {
        (_solution, _listed, _graph) = (solution, listed, GraphOf(solution));
        _cappedCounts = Walk(onVisit: null);
    }

    private Instance Instance => _solution.Instance;

    private int[] Counts => field ??= CountUsers();

    private Adjacency FirstUsers => field ??= ListUsers();

    public int CountOf(int element) => _cappedCounts[element] < _listed ? _cappedCounts[element] : Counts[element];

    /// <summary>The first of them, ascending.</summary>
    public ReadOnlySpan<int> FirstOf(int element) => FirstUsers[element];

    private static Adjacency GraphOf(Solution solution)
    {
        (Instance instance, ElementPins pins) = (solution.Instance, solution.Question.ElementPins);
        NeedGraph graph = new(instance, leftOutElements: pins.Owned, item => solution.Chosen[item]);
        HeldElements held = new(instance, pins) { Has = solution.Held };
        foreach (int item in solution.Items)
        {
            foreach (int anyOf in instance.Links.AnyOfsOf(item))
                graph.AddNeeds(NeedGraph.NodeOfItem(instance, item), [held.HeldOf(anyOf)]);
        }

        return graph.Build();
    }

    /// <summary>
    /// Goes from each chosen item in turn, and stops at a node whose list is full: so are those of all that it leads
    /// to. A visit is told the node, the item, and how many items came before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Walk(Action<int, int, int>? onVisit)
    {
        int[] counts = new int[_graph.RowCount];
        bool[] isFull = new bool[_graph.RowCount];
        Closures closures = new(_graph, _graph.RowCount);
        foreach (int item in _solution.Items)
        {
            foreach (int node in closures.Of([NeedGraph.NodeOfItem(Instance, item)], isFull))
            {
                onVisit?.Invoke(node, item, counts[node]);
                isFull[node] = ++counts[node] == _listed;
            }
        }

        return counts;
    }

    private Adjacency ListUsers()
    {
        int elementCount = Instance.ElementCount;
        int[] starts = new int[elementCount + 1];
        for (int element = 0; element < elementCount; element++)
            starts[element + 1] = starts[element] + _cappedCounts[element];

        int[] users = new int[starts[^1]];
        Walk(
            (node, item, before) =>
            {
                if (node < elementCount)
                    users[starts[node] + before] = item;
            }
        );
        return new Adjacency(starts, users);
    }

    /// <summary>For the elements whose lists are full.</summary>
    private int[] CountUsers()
    {
        Adjacency neededBy = _graph.Transpose(_graph.RowCount);
        int[] full = [.. _solution.Elements.Where(element => _cappedCounts[element] == _listed)];
        int[] sums = Instance.Links.HasChains
            ? ReachableSums.Of(neededBy, node => node < Instance.ElementCount ? 0 : 1, full)
            : Array.ConvertAll(full, element => neededBy[element].Length);
        int[] counts = new int[Instance.ElementCount];
        foreach ((int element, int count) in full.Zip(sums))
            counts[element] = count;
        return counts;
    }
}
