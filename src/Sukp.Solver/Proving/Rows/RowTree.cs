using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// The branch and bound under one root. A new root gets a new tree, since its presolve may keep another of two equal
/// answers than the old nodes did.
/// </summary>
internal sealed class RowTree : ISearchTree
{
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

    public bool RootIsStale => false;

    public void Publish(long? open) => _search.OfferOpenBound(open);
}
