namespace Sukp.Solver.Proving.Plain;

/// <summary>Where to split a node: on one of its elements, or on one of its wide items. The other is -1.</summary>
internal readonly record struct Branch(int Element, int WideItem)
{
    /// <summary>An item is taken first, which fills the room fast; an element is left out first.</summary>
    public bool TakeFirst => WideItem >= 0;
}

/// <summary>
/// Chooses the branch. Any choice is sound; a good one makes the tree orders of magnitude smaller. An element's stake
/// is the profit of its items that the relaxation would take, less its value: what the bound loses without it.
/// </summary>
internal sealed class Branching
{
    // An element's chance of being taken rises from 0 to 1 between these ratios of value to price.
    private const double Hopeless = 0.955;
    private const double Sure = 0.98;

    // Where a likely item takes this share of the room, few items fit, and branching on them is the smaller tree.
    private const double LargeItem = 0.4;

    // Every element has this share of its price at stake.
    private const double BaseStake = 0.1;

    // How fast an element's claim falls with its distance from the critical ratio.
    private const double Damping = 8;

    private double[] _chances = [];
    private double[] _stakes = [];

    /// <summary>The node has an open element.</summary>
    public Branch Choose(Node node, Multipliers multipliers)
    {
        if (_chances.Length < node.ElementCount)
            (_chances, _stakes) = (new double[node.ElementCount], new double[node.ElementCount]);
        StakePairs(node, multipliers);
        int wide = StakeWideItems(node);
        return wide >= 0 ? new Branch(-1, wide) : new Branch(BestElement(node, multipliers), -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StakePairs(Node node, Multipliers multipliers)
    {
        Unchecked<double> chances = _chances,
            stakes = _stakes;
        Unchecked<long> values = node.Values,
            weights = node.Weights;
        for (int element = 0; element < node.ElementCount; element++)
        {
            double ratio = values[element] / (1 + (multipliers.Rate * weights[element]) + multipliers.Fee);
            double chance = double.ClampNative((ratio - Hopeless) * (1 / (Sure - Hopeless)), 0, 1);
            chances[element] = node.Fixings[element] == Fixing.Out ? 0 : chance;
            stakes[element] = node.Own[element] - values[element];
        }

        foreach (ref readonly Pair pair in node.Pairs.AsSpan(0, node.PairCount))
        {
            double stake = pair.Profit * double.MinNative(chances[pair.First], chances[pair.Second]);
            stakes[pair.First] += stake;
            stakes[pair.Second] += stake;
        }
    }

    /// <summary>Returns the wide item to branch on if the likely ones are large, and otherwise -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int StakeWideItems(Node node)
    {
        Unchecked<double> chances = _chances,
            stakes = _stakes;
        Unchecked<long> weights = node.Weights;
        (int best, double bestScore, double allScores, double allStakes) = (-1, 0, 0, 0);
        for (int wide = 0; wide < node.WideItemCount; wide++)
        {
            ReadOnlySpan<int> members = node.MembersOf(wide);
            (double chance, long weight) = (1, 0);
            foreach (int element in members)
            {
                chance = double.MinNative(chance, chances[element]);
                weight += weights[element];
            }

            if (chance == 0)
                continue;

            double stake = node.WideItems[wide].Profit * chance;
            foreach (int element in members)
                stakes[element] += stake;
            allScores += stake * weight;
            allStakes += stake;
            if (stake * weight > bestScore)
                (best, bestScore) = (wide, stake * weight);
        }

        return allScores > LargeItem * node.Room * allStakes ? best : -1;
    }

    /// <summary>Heavy, with much at stake, and near the critical ratio.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestElement(Node node, Multipliers multipliers)
    {
        Unchecked<double> stakes = _stakes;
        Unchecked<long> values = node.Values,
            weights = node.Weights;
        (int best, double bestScore) = (-1, double.NegativeInfinity);
        for (int element = 0; element < node.ElementCount; element++)
        {
            double price = 1 + (multipliers.Rate * weights[element]) + multipliers.Fee;
            double stake = double.MaxNative(stakes[element], 0) + (BaseStake * price);
            double distance = 1 + (Damping * Math.Abs((values[element] / price) - 1));
            double score = Math.Sqrt(weights[element]) * stake / (distance * distance);
            if (score > bestScore && node.Fixings[element] == Fixing.Open)
                (best, bestScore) = (element, score);
        }

        return best;
    }
}
