using System.Numerics;

namespace Sukp.Solver.Model.Valuing;

/// <summary>
/// The weight that each item outside a choice would add to it, with the items that it requires. Alternatives are taken
/// as <see cref="HeldElements.Serve"/> takes them: in turn, the one that adds the least.
/// </summary>
internal sealed class AdditionCosts<T>(Solution solution, T[] weights)
    where T : struct, INumber<T>
{
    // Each round settles one anyOf of every item, and costs a pass over the instance. Items with more go one by one.
    private const int MaxRounds = 8;

    private readonly Instance _instance = solution.Instance;
    private readonly T[] _costs = new T[solution.Instance.ItemCount];
    private readonly HeldElements _held = new(solution.Instance, solution.Question.ElementPins)
    {
        Has = [.. solution.Held],
        Added = [],
    };

    /// <summary>For each item of the instance; 0 for those that are chosen.</summary>
    public T[] Compute()
    {
        int[] outside = [.. Enumerable.Range(0, _instance.ItemCount).Where(item => !solution.Chosen[item])];
        if (!_instance.Links.HasChains)
        {
            foreach (int item in outside)
                _costs[item] = CostOfServing([item]);
            return _costs;
        }

        bool[] goesAlone = MarkThoseThatGoAlone(outside);
        Closures requirements = Closures.OfItems(_instance);
        foreach (int item in outside.Where(item => goesAlone[item]))
            _costs[item] = CostOfServing([.. requirements.Of([item], solution.Chosen).ToArray().Order()]);

        List<Candidate> open = [.. outside.Where(item => !goesAlone[item]).Select(CandidateOf)];
        for (int round = 0; open.Count > 0; round++)
        {
            Settle(open, round);
            open.RemoveAll(candidate => candidate.AnyOfs.Length <= round + 1);
        }

        return _costs;
    }

    private Candidate CandidateOf(int item) => new(item, OpenAnyOfs(item), [NeedGraph.NodeOfItem(_instance, item)]);

    private int[] OpenAnyOfs(int item) =>
        Array.FindAll(_instance.Links.AnyOfsOf(item).ToArray(), anyOf => _held.HeldOf(anyOf) < 0);

    /// <summary>
    /// Sums cannot settle these. Which alternative a required item takes depends on the item that requires it, and an
    /// item that is not possible may already hold an excluded alternative, which then serves.
    /// </summary>
    private bool[] MarkThoseThatGoAlone(int[] outside)
    {
        int count = _instance.ItemCount;
        int[] choosing = Array.FindAll(outside, item => OpenAnyOfs(item).Length > 0);
        Adjacency? requiredBy = _instance.Links.ItemRequires?.Transpose(count);
        int[] requiring = requiredBy is null ? [] : [.. choosing.SelectMany(item => requiredBy[item].ToArray())];
        bool[] marks = new Closures(requiredBy, count).Mark(requiring);
        bool[] possible = solution.PossibleItems();
        foreach (int item in choosing)
        {
            int[] anyOfs = OpenAnyOfs(item);
            marks[item] |= anyOfs.Length > MaxRounds || (!possible[item] && Array.Exists(anyOfs, IsPartlyExcluded));
        }

        return marks;
    }

    private bool IsPartlyExcluded(int anyOf) =>
        _instance
            .Links.AnyOfs![anyOf]
            .ToArray()
            .DistinctBy(member => solution.Question.ElementPins.Excluded[member])
            .Count() > 1;

    private T CostOfServing(ReadOnlySpan<int> items)
    {
        T cost = T.Zero;
        _held.Serve(items);
        foreach (int element in _held.Added!)
        {
            cost += weights[element];
            _held.Has[element] = false;
        }

        _held.Added.Clear();
        return cost;
    }

    /// <summary>Prices each item with each member of its next anyOf, and keeps the cheapest.</summary>
    private void Settle(List<Candidate> candidates, int round)
    {
        NeedGraph graph = new(_instance, leftOutElements: solution.Held, item => !solution.Chosen[item]);
        List<int> offers = [];
        foreach (Candidate candidate in candidates)
        {
            if (candidate.AnyOfs is [])
                offers.Add(candidate.Nodes[0]);
            foreach (int member in MembersOf(candidate, round))
                offers.Add(graph.AddNode(candidate.Nodes.Append(member)));
        }

        T[] sums = ReachableSums.Of(graph.Build(), node => node < weights.Length ? weights[node] : T.Zero, [.. offers]);
        int first = 0;
        foreach (Candidate candidate in candidates)
        {
            ReadOnlySpan<int> members = MembersOf(candidate, round);
            int cheapest = Cheapest(members, sums.AsSpan(first));
            _costs[candidate.Item] = sums[first + cheapest];
            if (!members.IsEmpty)
                candidate.Nodes.Add(members[cheapest]);
            first += Math.Max(1, members.Length);
        }
    }

    private ReadOnlySpan<int> MembersOf(Candidate candidate, int round) =>
        candidate.AnyOfs is [] ? [] : _instance.Links.AnyOfs![candidate.AnyOfs[round]];

    /// <summary>Its place among the members. One that is excluded is the last resort.</summary>
    private int Cheapest(ReadOnlySpan<int> members, ReadOnlySpan<T> costs)
    {
        bool[] excluded = solution.Question.ElementPins.Excluded;
        int best = 0;
        for (int at = 1; at < members.Length; at++)
        {
            if ((excluded[members[at]], costs[at]).CompareTo((excluded[members[best]], costs[best])) < 0)
                best = at;
        }

        return best;
    }

    /// <param name="Item">The item to add.</param>
    /// <param name="AnyOfs">Those of its anyOfs that the choice does not serve.</param>
    /// <param name="Nodes">The item's node, and the alternatives taken so far.</param>
    private readonly record struct Candidate(int Item, int[] AnyOfs, List<int> Nodes);
}
