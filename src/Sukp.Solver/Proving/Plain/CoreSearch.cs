using Sukp.Solver.Model;
using Sukp.Solver.Search;

namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// Looks for answers near the relaxation's. It settles all of the root but a core of the elements nearest to the
/// critical ratio, and dives in that for a while. A large core is first evened out and halved, again and again.
/// Its dives prove nothing, but a small core takes microseconds.
/// </summary>
internal sealed class CoreSearch(SearchContext search, PlainProver prover, RandomSource random)
{
    // Small cores start at this many elements, and grow until one is too large to finish.
    private const int FirstSize = 16;
    private const double Growth = 1.5;

    // Elements this near to the critical ratio count as being on it.
    private const double Tie = 0.001;

    // Large cores start at a share of the root, and are halved down to a size that suits a dive.
    private const double ChanceOfLarge = 0.3;
    private const double LargeShare = 0.25;
    private const int DiveSize = 100;

    // On a large core before it is first halved.
    private const int FirstSweeps = 8;

    // About a hundred microseconds.
    private const long WorkPerTurn = 1 << 15;

    // A small core is given up after the work of so many passes over the root.
    private const long RootPassesPerDive = 30;

    private readonly PlainDive _dive = new(search, prover);
    private double _size = FirstSize;
    private long _giveUpAt;
    private double _noise;

    /// <summary>Returns the best profit that its dives have found.</summary>
    public long Step()
    {
        if (!_dive.IsActive || _dive.Work >= _giveUpAt || _dive.IsTooDeep)
        {
            Root root = prover.Root!;
            bool first = _giveUpAt == 0;
            _noise = first ? 0 : random.Next(2) * 3;
            if (root.Node.ElementCount * LargeShare > DiveSize && (first || random.NextDouble() < ChanceOfLarge))
                StartLarge(root);
            else
                StartSmall(root);
        }

        _dive.Advance(WorkPerTurn);
        return _dive.BestProfit;
    }

    /// <summary>Twelve bits that rise with the number.</summary>
    private static long RankOf(float certainty) => BitConverter.SingleToInt32Bits(certainty) >> 19;

    private void StartSmall(Root root)
    {
        bool tooLarge = _dive.IsActive || _size > root.Node.ElementCount;
        _size = tooLarge ? FirstSize * (1 + random.NextDouble()) : _size * Growth;
        Position? best = random.Next(2) == 0 ? prover.View.NeededBy(search.Best) : null;

        // Elements that are evened out to one level go together, so the core holds all of the critical level.
        Start(root, (int)_size, best, tie: best is null ? Tie : 0);
        _giveUpAt = _dive.Work + (RootPassesPerDive * root.Node.Size) + WorkPerTurn;
    }

    private void StartLarge(Root root)
    {
        Start(root, (int)(root.Node.ElementCount * LargeShare), best: null, tie: 0);
        for (Node core = _dive.Current; _dive.IsActive && !search.ShouldStop(); _dive.Compact())
        {
            // The smaller the core, the cheaper a sweep, and the finer the differences that it must show.
            _dive.Ascend(2 + (int)(FirstSweeps * Math.Sqrt(LargeShare * root.Node.Size / (core.Size + 1))));
            if (!_dive.IsActive || core.ElementCount <= DiveSize)
                break;
            Settle(core, core.Fixings, core.ElementCount / 2, best: null, tie: 0);
        }

        _giveUpAt = _dive.Work + (8 * WorkPerTurn);
    }

    private void Start(Root root, int coreSize, Position? best, double tie)
    {
        Fixing[] fixings = root.Node.Fixings[..root.Node.ElementCount];
        Settle(root.Node, fixings, coreSize, best, tie);
        _dive.Start(root, fixings, trail: null, long.MaxValue);
    }

    /// <summary>
    /// Settles all but the most doubtful elements as the best answer has them, or else as the split does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(Node node, Fixing[] fixings, int coreSize, Position? best, double tie)
    {
        long[] ranks = new long[node.ElementCount];
        SplitMix draws = random.Fork();
        for (int element = 0; element < ranks.Length; element++)
        {
            double lead = node.RatioOf(element) - 1;
            bool agreed = best is null || best.Contains(node.Ids[element]) == lead > 0;
            double certainty = agreed ? Math.Abs(lead) * (1 + (_noise * draws.Unit())) : 0;
            ranks[element] = RankOf(fixings[element] == Fixing.Open ? (float)certainty : float.MaxValue);
        }

        foreach (int element in RadixSort.OrderRising(ranks).AsSpan(Math.Min(coreSize, ranks.Length)))
        {
            double lead = node.RatioOf(element) - 1;
            bool taken = best?.Contains(node.Ids[element]) ?? lead > 0;
            if (fixings[element] == Fixing.Open && Math.Abs(lead) >= tie)
                fixings[element] = taken ? Fixing.In : Fixing.Out;
        }
    }
}
