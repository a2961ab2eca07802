using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Search;

namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// The state of a branch and bound that a run's threads share: the root, and the frontier of open nodes.
/// One thread at a time tightens the root, at first and whenever a better answer may fix more of it.
/// </summary>
internal sealed class PlainProver(SearchContext search)
{
    private const double StaleShare = 0.25;

    // In sweeps. Every dive gains from the work on the root.
    private const double Patience = 100;

    private readonly Lock _rootGate = new();
    private volatile Root? _root;
    private Tightening? _tightening;

    public ElementView View => search.Problem.Elements;

    public Frontier Frontier { get; } = new();

    /// <summary>Null until the first is done.</summary>
    public Root? Root => _root;

    /// <summary>The bound before any branching.</summary>
    public long RootBound { get; private set; }

    /// <summary>Whether the best answer has closed a good part of the gap since the root was made.</summary>
    public bool RootIsStale =>
        _root is not Root root || search.BestFloor - root.Floor > StaleShare * (RootBound - root.Floor);

    /// <summary>The gap, in mean values of the root's open elements. There is a root.</summary>
    public double GapInElements
    {
        get
        {
            Node node = _root!.Node;
            double open = Math.Max(1, RootBound - (node.Secured >> View.FractionBits));
            return Math.Min(1, (search.Bound.GetValueOrDefault(RootBound) - search.BestFloor) / open)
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

    /// <summary>Works on the root if that is due and no other thread is at it, and says whether it did.</summary>
    public bool TightenRoot(long work)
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

    /// <summary>Reports the highest bound of all that is open, or null where nothing is.</summary>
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
            tightening.Floor = search.BestFloor;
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
            Node source = earlier?.Node ?? Node;
            if (earlier is null && view.Choices is null)
                Bounder.Hold(Node);
            else
                IsEmpty = !Bounder.Enter(source, source.Fixings, Node);
        }

        public Bounder Bounder { get; }

        public Node Node { get; }

        public bool IsEmpty { get; }

        public long Floor { get; set; }
    }
}
