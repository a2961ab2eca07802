using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// The branch and bound under one root. A new root gets a new tree, since its presolve may keep another of two equal
/// answers than the old nodes did.
/// </summary>
internal sealed class RowTree : ISearchTree
{
    // The weight of the latest depth in their mean.
    private const double Smoothing = 0.05;

    private readonly RowSearch _search;

    public RowTree(RowSearch search, RowRoot root, long rootBound)
    {
        (_search, Root, RootBound) = (search, root, rootBound);
        Frontier.Add(null, rootBound);
    }

    public Frontier Frontier { get; } = new();

    public RowRoot Root { get; }

    public long RootSize => Root.Program.Size;

    public long RootBound { get; }

    /// <summary>About how deep its dives have been of late. A tree of twice the depth takes the square of the time.</summary>
    public double LeafDepth { get; private set; }

    public void NoteDepth(int depth) => LeafDepth += Smoothing * (depth - LeafDepth);

    public bool RootIsStale => false;

    /// <summary>The highest bound of what is open in it.</summary>
    public long Open { get; private set; } = long.MaxValue;

    public void Publish(long? open)
    {
        Open = open ?? long.MinValue;
        _search.OfferOpenBound(open);
    }
}
