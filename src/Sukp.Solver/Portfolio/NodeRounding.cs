using System.Runtime.InteropServices;
using Sukp.Solver.Heuristics.Plain;
using Sukp.Solver.Model;
using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Portfolio;

/// <summary>Rounds the split of the node that a dive is at to an answer, and hands that to the walks.</summary>
internal sealed class NodeRounding(
    SearchContext search,
    PlainProver prover,
    PlainDive dive,
    Selection selection,
    RandomSource random
)
{
    private readonly ElementWalk _elementWalk = new(patience: 100, tenure: 2);
    private readonly TabuWalk _itemWalk = new(patience: 100, tenure: 2);

    /// <summary>Returns the profit that it reached.</summary>
    public long Step()
    {
        Root root = prover.Root!;
        Node node = dive.IsActive ? dive.Current : root.Node;
        List<int> elements = dive.IsActive ? [.. dive.Paid] : [.. root.Paid];

        // Mostly the critical level and all above it, which overfills a little; now and then somewhat more.
        double threshold = 1 - (0.03 * Math.Pow(random.NextDouble(), 3)) - 0.001;
        for (int element = 0; element < node.ElementCount; element++)
        {
            if (node.RatioOf(element) >= threshold)
                elements.Add(node.Ids[element]);
        }

        Position position = prover.View.ServedBy(CollectionsMarshal.AsSpan(elements));

        // Whichever there are fewer of move the answer further in a flip.
        double itemsPerElement = (double)search.Problem.ItemCount / prover.View.Count;
        bool byItems = random.NextDouble() < 1 / (1 + (itemsPerElement * itemsPerElement));
        ILocalSearch walk = byItems ? _itemWalk : _elementWalk;
        walk.Improve(position, selection, random, search);
        search.Offer(position);
        return position.Profit;
    }
}
