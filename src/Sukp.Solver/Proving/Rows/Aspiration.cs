using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// Searches a whole root for an answer just under its bound, then a little further down, and so on (Posta, Ferland and
/// Michelon 2012). So high an aim fixes most variables. A search that finds nothing lowers the bound to its aim, and one
/// that finds something ends in a proof.
/// </summary>
internal sealed class Aspiration(RowSearch search, RowProver prover) : IRowAnswers
{
    // Each search should take about this many times the work of the last.
    private const double Growth = 4;

    // Of a step, from one search to the next.
    private const double LeastChange = 0.7;
    private const double MostChange = 2;

    // Of the gap to the best answer: the first step, and where an aim saves too little beside that answer.
    private const double FirstShare = 0.05;
    private const double LastShare = 0.8;

    // With no good answer, the gap counts as this share of the bound.
    private const double WidestGap = 0.02;

    private readonly Relaxation _relaxation = prover.NewRelaxation();
    private RowDive? _dive;
    private RowRoot? _root;
    private long _aim;

    private double _step;
    private long _began;
    private long _lastWork;

    /// <summary>Its cutoff is the aim.</summary>
    public Stage Stage { get; private set; } = search.Stage;

    /// <summary>False where the prover's tree would do as well.</summary>
    public bool Advance(RowTree tree, long work)
    {
        if (_root != tree.Root && _aim <= search.Stage.Cutoff)
            _dive = null;
        if (_dive is null ? !TryStart(tree) : _dive.IsTooDeep)
            return false;

        Stage.RaiseCutoff(search.Stage.Cutoff);
        long nodes = _dive!.Nodes;
        _dive.Advance(work);
        search.Stage.Run.CountSteps(_dive.Nodes - nodes);

        if (!_dive.IsActive)
            Conclude();
        return true;
    }

    public void Offer(RowProgram program, ReadOnlySpan<bool> values, params ReadOnlySpan<List<Elimination>> waysBack)
    {
        search.Offer(program, values, waysBack);
        Stage.RaiseBest(search.Stage.Best);
    }

    private bool TryStart(RowTree tree)
    {
        (long top, long cutoff) = (Math.Min(tree.RootBound, search.Stage.Bound), search.Stage.Cutoff);
        double gap = Math.Min(top - (double)cutoff, 1 + (WidestGap * Math.Abs(top)));
        double step = Math.Max(1, _step == 0 ? FirstShare * gap : _step);
        if (tree.RootBound - (double)top + step >= LastShare * (tree.RootBound - (double)cutoff))
            return false;

        (_step, _aim, _root, Stage) = (step, top - (long)step, tree.Root, new Stage(search.Stage.Run));
        Stage.RaiseCutoff(Math.Max(_aim, cutoff));
        _dive = new RowDive(this, tree.Root, prover.PseudoCosts, _relaxation);
        _began = _dive.Work;
        _dive.Start([]);
        return true;
    }

    private void Conclude()
    {
        long work = 1 + _dive!.Work - _began;
        _step *= Math.Clamp(
            Math.Log(Growth) / Math.Log(Math.Max(1.01, work / (1.0 + _lastWork))),
            LeastChange,
            MostChange
        );
        (_lastWork, _dive) = (work, null);
        prover.LowerBound(Stage.Cutoff);
    }
}
