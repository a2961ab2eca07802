namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// Lowers a node's bound: each item takes its profit back, and distributes it among its elements with the lowest value
/// per weight, up to a common level. The most even split gives the linear relaxation's bound, but any split is valid.
/// So the levels are found in floating point, and only the shares are exact.
/// </summary>
internal static class DualAscent
{
    // Items whose elements are fetched together, where they lie outside the cache.
    private const int Batch = 32;

    // No share may overflow.
    private const double Largest = 1L << 62;

    // Lifts a level past its rounding errors, so that the shares cover the profit.
    private const double Lift = 1 + (1.0 / (1L << 50));

    // A level that would fall by less than this is final.
    private const double Settled = 1 + (1.0 / (1L << 48));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void DistributePairs(Node node, int from, int to)
    {
        Unchecked<long> values = node.Values;
        foreach (ref Pair pair in node.Pairs.AsSpan(from..to))
        {
            ref long first = ref values[pair.First];
            ref long second = ref values[pair.Second];
            long both = first + second;
            long rest = first - pair.FirstShare;
            long share = Positive(double.ConvertToIntegerNative<long>(both * pair.FirstPart) - rest);
            share -= Positive(share - pair.Profit);
            pair.FirstShare = share;
            first = rest + share;
            second = both - rest - share;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void DistributeWideItems(Node node, int from, int to)
    {
        Unchecked<long> values = node.Values,
            weights = node.Weights,
            shares = node.Shares;
        Unchecked<int> members = node.Members;
        int start = node.StartOf(from);
        foreach (ref readonly WideItem wide in node.WideItems.AsSpan(from..to))
        {
            // The level that the present receivers would reach is never too low, and each round brings it down.
            (int end, long profit) = (wide.End, wide.Profit);
            (long volume, long width) = (profit, 0);
            for (int at = start; at < end; at++)
            {
                long receives = -shares[at] >> 63;
                volume += (values[members[at]] - shares[at]) & receives;
                width += weights[members[at]] & receives;
            }

            long distributed;
            double level;
            do
            {
                level = volume * Lift / width;
                (volume, width, distributed) = (profit, 0, 0);
                for (int at = start; at < end; at++)
                {
                    ref long value = ref values[members[at]];
                    long weight = weights[members[at]];
                    long rest = value - shares[at];
                    long shortfall =
                        double.ConvertToIntegerNative<long>(double.MinNative(level * weight, Largest)) - rest;
                    long receives = ~(shortfall >> 63);
                    long share = (shortfall + 1) & receives;
                    shares[at] = share;
                    value = rest + share;
                    distributed += share;
                    volume += rest & receives;
                    width += weight & receives;
                }
            } while (level * width > volume * Settled);

            // No proof rests on floating point.
            if (distributed < profit)
            {
                shares[start] += profit - distributed;
                values[members[start]] += profit - distributed;
            }

            start = end;
        }
    }

    /// <summary>
    /// For a node that outgrows the cache: asks for a batch's elements all at once, and then distributes it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void DistributeUncached(Node node, int from, int to)
    {
        Unchecked<long> values = node.Values,
            weights = node.Weights;
        for (; from < to; from += Batch)
        {
            int end = Math.Min(from + Batch, to);
            foreach (int element in node.Members.AsSpan(node.StartOf(from)..node.StartOf(end)))
            {
                values.Prefetch(element);
                weights.Prefetch(element);
            }

            DistributeWideItems(node, from, end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Positive(long value) => value & ~(value >> 63);
}
