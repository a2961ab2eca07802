using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Search;

namespace Sukp.Solver.Proving;

/// <summary>
/// One thread's part in a proof. It takes the open node with the highest bound, dives from there for a while, and
/// hands back what is left. So the bound keeps falling, and threads share the tree, at nearly a depth-first search's
/// speed.
/// </summary>
internal sealed class TreeWorker(PlainProver prover, SearchContext search)
{
    // Beyond this many waiting nodes dives run to their end, so that memory stays bounded.
    private const int MaxWaiting = 1 << 19;

    private const long WorkBetweenLooks = 1 << 14;

    // Starting a dive costs some passes over the root, so it goes on for many.
    private const long RootPassesPerDive = 300;

    private long _handOverAt;

    public DepthFirstSearch Dive => field ??= new DepthFirstSearch(search, prover.View);

    /// <summary>Does about that much work. False if there was none to do, since other threads hold it all.</summary>
    public bool Work(long work)
    {
        bool tightened = (prover.Root is null || !Dive.IsActive) && prover.TightenRoot(work);
        if (prover.Root is null || (tightened && prover.Root.Node.Size > work / 64))
            return tightened;

        (long began, long nodes) = (Dive.Work, Dive.Nodes);
        while (Dive.Work - began < work && !search.ShouldStop() && (Dive.IsActive || TryStart()))
        {
            Dive.Advance(Math.Min(work, WorkBetweenLooks));
            bool due = Dive.Work >= _handOverAt && prover.Frontier.Count < MaxWaiting && Dive.HeldSize > 0;
            if (Dive.IsActive && (due || prover.RootIsStale || Dive.IsTooDeep))
                Dive.HandOver(prover.Frontier);
            if (!Dive.IsActive && prover.RootIsStale)
                break;
        }

        search.CountSteps(Dive.Nodes - nodes);
        prover.Publish(prover.Frontier.Report(this, Dive.Bound));
        return tightened || Dive.Work > began;
    }

    private bool TryStart()
    {
        while (
            prover.Root is Root root
            && prover.Frontier.TryTake(this, search.BestFloor, out Trail? trail, out long bound)
        )
        {
            Fixing[] fixings = root.Node.Fixings[..root.Node.ElementCount];
            if (!Follow(root, trail, fixings))
                continue;

            Dive.Start(root, fixings, trail, bound);
            _handOverAt = Dive.Work + (RootPassesPerDive * root.Node.Size);
            return true;
        }

        return false;
    }

    private static bool Follow(Root root, Trail? trail, Fixing[] fixings)
    {
        for (; trail is not null; trail = trail.Earlier)
        {
            (int index, DecisionKind kind) = trail.Decision;
            if (
                kind != DecisionKind.ItemOut
                && !root.Decide(fixings, index, kind == DecisionKind.ElementIn ? Fixing.In : Fixing.Out)
            )
                return false;
        }

        return true;
    }
}
