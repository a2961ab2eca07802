using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Search;

namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// The state of a branch and bound that a run's threads share: the root, and the frontier of open nodes.
/// One thread at a time tightens the root, at first and whenever a better answer may fix more of it.
/// </summary>
internal sealed class PlainProver(SearchContext search) : ISearchTree
{
    // The root is made anew once better answers have closed this share of its gap.
    private const double StaleShare = 0.25;

    // A root of which a turn has room for this many passes is branched on in the same turn.
    private const int SmallRoot = 64;

    // In sweeps. Every dive gains from the work on the root.
    private const double Patience = 100;

    private readonly Lock _rootGate = new();
    private volatile Root? _root;
    private Tightening? _tightening;

    public ElementView View => search.Problem.Elements;

    public Frontier Frontier { get; } = new();

    public long RootSize => _root!.Node.Size;

    /// <summary>Null until the first is done.</summary>
    public Root? Root => _root;

    /// <summary>The bound before any branching.</summary>
    public long RootBound { get; private set; }

    /// <summary>Whether the best answer has closed a good part of the gap since the root was made.</summary>
    public bool RootIsStale =>
        _root is not Root root || search.Cutoff - root.Floor > StaleShare * (RootBound - root.Floor);

    /// <summary>The gap, in mean values of the root's open elements. There is a root.</summary>
    public double GapInElements
    {
        get
        {
            Node node = _root!.Node;
            double open = Math.Max(1, RootBound - (node.Secured >> View.FractionBits));
            return Math.Min(1, (Math.Min(search.Stage.Bound, RootBound) - search.Cutoff) / open)
                * 10
                * Math.Sqrt(node.ElementCount);
        }
    }

    /// <summary>Offers the bound of the relaxation, and does not branch.</summary>
    public void BoundRoot()
    {
        while (_root is null && !search.ShouldStop())
            TightenRoot(long.MaxValue / 2);
    }

    /// <summary>Does about that much work. False if there was none to do, since other threads hold it all.</summary>
    public bool Work(TreeWorker worker, long work)
    {
        bool tightened = !worker.IsDiving && TightenRoot(work);
        if (_root is null || (tightened && RootSize > work / SmallRoot))
            return tightened;
        return worker.Work(work) || tightened;
    }

    /// <summary>Works on the root if that is due and no other thread is at it, and says whether it did.</summary>
    private bool TightenRoot(long work)
    {
        if (!RootIsStale || !_rootGate.TryEnter())
            return false;

        try
        {
            if (!RootIsStale)
                return false;
            Tighten(_tightening ??= new Tightening(search, View, _root), work);
            return true;
        }
        finally
        {
            _rootGate.Exit();
        }
    }

    public void Publish(long? open) => search.OfferOpenBound(open ?? 0);

    private void Tighten(Tightening tightening, long work)
    {
        Bounder bounder = tightening.Bounder;
        Verdict verdict = tightening.IsEmpty ? Verdict.Closed : Verdict.Falling;
        for (
            long until = bounder.Work + work;
            verdict == Verdict.Falling && bounder.Work < until && !search.ShouldStop();

        )
        {
            tightening.Floor = search.Cutoff;
            verdict = bounder.Step(tightening.Node, Patience, isRoot: true);
        }

        bounder.Flush();
        Publish(verdict == Verdict.Closed ? null : bounder.Bound);
        if (verdict != Verdict.Stalled)
            return;

        if (_root is null)
            Frontier.Add(null, bounder.Bound);
        RootBound = bounder.Bound;
        _root = new Root(View, tightening.Node, [.. bounder.Paid], tightening.Floor);
        _tightening = null;
    }

    /// <summary>A root in the making.</summary>
    private sealed class Tightening
    {
        public Tightening(SearchContext search, ElementView view, Root? earlier)
        {
            Bounder = new Bounder(search, view);
            Bounder.Paid.AddRange(earlier?.Paid ?? []);
            Node = earlier is null ? Root.Whole(view) : new Node();

            if (earlier is null)
                Bounder.Hold(Node);
            else
                IsEmpty = !Bounder.Enter(earlier.Node, earlier.Node.Fixings, Node);
        }

        public Bounder Bounder { get; }

        public Node Node { get; }

        public bool IsEmpty { get; }

        public long Floor { get; set; }
    }
}
