using Sukp.Solver.Runtime;

namespace Sukp.Solver.Proving;

/// <summary>
/// One thread's part in a proof. It takes the open node with the highest bound, dives from there for a while, and
/// hands back what is left. So the bound keeps falling, and threads share the tree, at nearly a depth-first search's
/// speed.
/// </summary>
internal sealed class TreeWorker(ISearchTree tree, DepthFirstSearch dive, Stage stage)
{
    // Beyond this many waiting nodes dives run to their end, so that memory stays bounded.
    private const int MaxWaiting = 1 << 19;

    // Some tens of microseconds between looks at the stop rules.
    private const long WorkBetweenLooks = 1 << 14;

    // Starting a dive costs some passes over the root, so it goes on for many.
    private const long RootPassesPerDive = 300;

    private long _handOverAt;

    public ISearchTree Tree => tree;

    public bool IsDiving => dive.IsActive;

    /// <summary>Does about that much work. False if there was none to do, since other threads hold it all.</summary>
    public bool Work(long work)
    {
        (long began, long nodes) = (dive.Work, dive.Nodes);
        while (dive.Work - began < work && !stage.ShouldStop() && (dive.IsActive || TryStart()))
        {
            dive.Advance(Math.Min(work, WorkBetweenLooks));
            bool due = dive.Work >= _handOverAt && tree.Frontier.Count < MaxWaiting && dive.HeldSize > 0;
            if (dive.IsActive && (due || tree.RootIsStale || dive.IsTooDeep))
                dive.HandOver(tree.Frontier);
            if (!dive.IsActive && tree.RootIsStale)
                break;
        }

        stage.Run.CountSteps(dive.Nodes - nodes);
        tree.Publish(tree.Frontier.Report(this, dive.Bound));
        return dive.Work > began;
    }

    private bool TryStart()
    {
        if (!tree.Frontier.TryTake(this, stage.Cutoff, out Trail? trail, out long bound))
            return false;

        _handOverAt = dive.Work + (RootPassesPerDive * tree.RootSize);
        dive.Start(trail, bound);
        return true;
    }
}
