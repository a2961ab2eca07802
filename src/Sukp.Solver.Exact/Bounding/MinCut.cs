using Google.OrTools.Graph;
using Sukp.Solver.Model;

namespace Sukp.Solver.Exact.Bounding;

/// <summary>The cut of source → item (its supply), item → element (unbounded), element → sink (its demand).</summary>
internal static class MinCut
{
    private const int Source = 0;
    private const int Sink = 1;
    private const int FirstItem = 2;

    /// <summary>Chooses the graph's open items that lie on the source side.</summary>
    public static PricedGraph Solve(PricedGraph graph)
    {
        (Adjacency needs, List<long> demands) = Compact(graph);
        if (demands.Count == 0)
        {
            graph.Open.ForEach(graph.Choose);
            return graph;
        }

        // Pairs come first, by element, so that an arc's number is its place in the transposed rows.
        Adjacency users = needs.Transpose(demands.Count);
        int firstElement = FirstItem + graph.Open.Count;
        int[] firstArcs = new int[demands.Count];
        using MaxFlow flow = new();
        for (int element = 0, arc = 0; element < demands.Count; arc += users[element++].Length)
        {
            firstArcs[element] = arc;
            foreach (int item in users[element])
                flow.AddArcWithCapacity(FirstItem + item, firstElement + element, graph.Supply[graph.Open[item]]);
        }

        for (int item = 0; item < graph.Open.Count; item++)
            flow.AddArcWithCapacity(Source, FirstItem + item, graph.Supply[graph.Open[item]]);
        for (int element = 0; element < demands.Count; element++)
            flow.AddArcWithCapacity(firstElement + element, Sink, demands[element]);
        if (flow.Solve(Source, Sink) is not MaxFlow.Status.OPTIMAL and var status)
            throw new InvalidOperationException($"The maximum flow ended as {status}.");

        ChooseReachable(graph, flow, needs, users, firstArcs);
        return graph;
    }

    /// <summary>The source side is what the residual graph reaches: from an item all its elements, from an element each item that sends it flow.</summary>
    private static void ChooseReachable(PricedGraph graph, MaxFlow flow, Adjacency needs, Adjacency users, int[] firstArcs)
    {
        bool[] itemReached = [.. graph.Open.Select((item, index) => flow.Flow(users.PairCount + index) < graph.Supply[item])];
        bool[] elementReached = new bool[users.RowCount];
        Stack<int> pending = new(Enumerable.Range(0, itemReached.Length).Where(item => itemReached[item]));
        while (pending.TryPop(out int item))
        {
            graph.Choose(graph.Open[item]);
            foreach (int element in needs[item])
            {
                if (elementReached[element])
                    continue;

                elementReached[element] = true;
                int arc = firstArcs[element];
                foreach (int user in users[element])
                {
                    if (!itemReached[user] && (itemReached[user] = flow.Flow(arc) > 0))
                        pending.Push(user);
                    arc++;
                }
            }
        }
    }

    /// <summary>Renumbers the open items and their unpaid elements from 0.</summary>
    private static (Adjacency Needs, List<long> Demands) Compact(PricedGraph graph)
    {
        int[] numbers = new int[graph.Demand.Length];
        List<long> demands = [];
        PairList pairs = new();
        foreach ((int index, int item) in graph.Open.Index())
        {
            foreach (int element in graph.Problem.ElementsOf(item))
            {
                if (graph.Demand[element] == 0)
                    continue;
                if (numbers[element] == 0)
                {
                    demands.Add(graph.Demand[element]);
                    numbers[element] = demands.Count;
                }

                pairs.Add(index, numbers[element] - 1);
            }
        }

        return (Adjacency.FromPairs(graph.Open.Count, pairs), demands);
    }
}
