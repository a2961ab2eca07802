namespace Sukp.Solver.Model.Valuing;

/// <summary>Builds a graph of what needs what. Its nodes are the elements, and then the items.</summary>
internal sealed class NeedGraph(Instance instance, bool[] leftOutElements, Func<int, bool> hasItem)
{
    private readonly PairList _arcs = new();

    public int NodeCount { get; private set; } = instance.ElementCount + instance.ItemCount;

    public static int NodeOfItem(Instance instance, int item) => instance.ElementCount + item;

    /// <summary>Adds a node of no item or element, which leads to those given.</summary>
    public int AddNode(IEnumerable<int> successors)
    {
        foreach (int next in successors)
            _arcs.Add(NodeCount, next);
        return NodeCount++;
    }

    public void AddNeeds(int node, ReadOnlySpan<int> elements)
    {
        foreach (int element in elements)
        {
            if (!leftOutElements[element])
                _arcs.Add(node, element);
        }
    }

    /// <summary>The arcs so far, with the prerequisites, the items' plain needs and their requirements.</summary>
    public Adjacency Build()
    {
        for (int element = 0; element < instance.ElementCount; element++)
            AddNeeds(element, instance.PrerequisitesOf(element));
        foreach (int item in Enumerable.Range(0, instance.ItemCount).Where(hasItem))
        {
            int node = NodeOfItem(instance, item);
            AddNeeds(node, instance.ElementsOf(item));
            foreach (int required in instance.RequirementsOf(item))
            {
                if (hasItem(required))
                    _arcs.Add(node, NodeOfItem(instance, required));
            }
        }

        return Adjacency.FromPairs(NodeCount, _arcs);
    }
}
