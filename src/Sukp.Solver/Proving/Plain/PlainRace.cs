using System.Runtime.InteropServices;
using Sukp.Solver.Search;

namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// Works on a root that is a plain knapsack. It races the dives, since either may be a thousand times faster than the
/// other. Small tables go first: they may prove nothing, but their answers prune the larger ones.
/// </summary>
internal sealed class PlainRace(SearchContext search, PlainProver prover)
{
    // In states: some tens of microseconds.
    private const long WorkPerTurn = 1 << 14;

    // In states. Each is eight times as dear as the last.
    private static readonly int[] TableSizes = [1 << 13, 1 << 16, 1 << 19];

    private (PlainKnapsack Table, Root Root)? _filling;
    private (MeetInTheMiddle MeetInTheMiddle, Root Root)? _meeting;
    private int _tablesMade;
    private Root? _lastRoot;

    /// <summary>After the largest table, only a tighter root is worth another.</summary>
    public bool HasTableToFill =>
        prover.Root is { Node.IsPlain: true } root
        && (_filling is not null || _tablesMade < TableSizes.Length || root != _lastRoot);

    /// <summary>Meeting in the middle is for where bounds prune too little to keep a table small.</summary>
    public bool HasHalvesToMeet { get; private set; }

    /// <summary>False if there is none to fill.</summary>
    public bool FillTable()
    {
        if (!HasTableToFill)
            return false;

        if (_filling is null)
        {
            _lastRoot = prover.Root!;
            _filling = (
                new PlainKnapsack(_lastRoot.Node, TableSizes[Math.Min(_tablesMade++, TableSizes.Length - 1)]),
                _lastRoot
            );
        }

        (PlainKnapsack table, Root root) = _filling.Value;
        int bits = prover.View.FractionBits;
        long work = 0;
        while (work < WorkPerTurn && !table.IsDone && !table.IsOverfull)
            work += 16 + table.Step(target: ((search.Cutoff + 1) << bits) - root.Node.Secured, unit: 1L << bits);

        Report(root, table.BestProfit, table.AddBestTo, isBest: table is { IsDone: true, IsExact: true });
        HasHalvesToMeet |= !table.IsExact && _meeting is null;
        if (table.IsDone || table.IsOverfull)
            _filling = null;
        return true;
    }

    /// <summary>Returns the profit that it reached.</summary>
    public long MeetHalves(Random random)
    {
        (MeetInTheMiddle halves, Root root) = _meeting ??= (new MeetInTheMiddle(_lastRoot!.Node), _lastRoot);
        halves.Step(random);
        HasHalvesToMeet = !halves.IsDone;
        return Report(root, halves.Profit, elements => elements.AddRange(halves.Chosen), isBest: halves.IsDone);
    }

    private long Report(Root root, long openProfit, Action<List<int>> addChosen, bool isBest)
    {
        long profit = (root.Node.Secured + openProfit) >> prover.View.FractionBits;
        if (profit > search.Cutoff)
        {
            List<int> elements = [.. root.Paid];
            addChosen(elements);
            search.OfferIfItFits(prover.View.ServedBy(CollectionsMarshal.AsSpan(elements)));
        }

        // Where numbers were rounded, the best may be no answer. It is still a bound.
        if (isBest)
            prover.Publish(profit);
        return profit;
    }
}
