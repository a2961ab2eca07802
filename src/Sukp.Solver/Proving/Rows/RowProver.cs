using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// The root of a model of rows, which a run's threads share. One thread at a time lowers its bound. Whenever the bound
/// and the best answer fix a good share of it, that is presolved into a new and smaller root.
/// </summary>
internal sealed class RowProver
{
    // The share of the variables that must be fixed to pay for a new root.
    private static readonly double RestartShare = Tune.Of("restart", 0.2);

    // Exact pricing costs about half a sweep, and gives the bound that is shown.
    private const int SweepsPerPricing = 8;

    // The ascent ends when a third more sweeps took off less than this share of the gap.
    private static readonly double LeastFall = Tune.Of("fall", 0.01);
    private const int LeastSweeps = 24;

    private readonly RowSearch _search;
    private readonly Lock _gate = new();
    private readonly RowBound _bound = new();
    private readonly ProximalAscent _ascent = new();
    private readonly RowCompaction _compaction = new();
    private volatile RowRoot _root;
    private volatile RowTree? _tree;
    private long _checkedCutoff;

    // Over all roots; and on this root, with its lowest bound now and at the last look.
    private int _allSweeps;
    private int _sweeps;
    private int _lookAt;
    private double _lowest;
    private double _lowestBefore;

    public RowProver(RowSearch search)
    {
        _search = search;
        List<Elimination> eliminations = [];
        RowProgram program = search.Model.Build(eliminations);
        _root = new RowRoot(program, eliminations);
        PseudoCosts = new PseudoCosts(search.Model.VariableCount);
        Adopt(program, eliminations);
    }

    public RowRoot Root => _root;

    /// <summary>Null while the root's bound is still falling.</summary>
    public RowTree? Tree => _tree is RowTree tree && tree.Root == _root ? tree : null;

    public PseudoCosts PseudoCosts { get; }

    /// <summary>Whether the root's bound is still falling, or a better answer may fix more of it.</summary>
    public bool RootNeedsWork => Tree is null || _checkedCutoff != _search.Stage.Cutoff;

    /// <summary>Does about that much work on the root if it needs any and no other thread is at it, and says whether it did.</summary>
    public bool TightenRoot(long work)
    {
        if (!RootNeedsWork || !_gate.TryEnter())
            return false;

        try
        {
            if (Tree is not null)
                Prune();
            for (; Tree is null && work > 0 && !_search.Stage.ShouldStop(); work -= _root.Program.Size + 1)
                Sweep();
            return true;
        }
        finally
        {
            _gate.Exit();
        }
    }

    private void Adopt(RowProgram program, List<Elimination> eliminations)
    {
        bool holds = RowPresolve.Run(program, eliminations, _search.Stage.ShouldStop);
        if (holds && program.VariableCount == 0)
            _search.Offer(program, [], eliminations);
        if (!holds || program.VariableCount == 0)
        {
            _search.OfferOpenBound(null);
            return;
        }

        Cliques.Merge(program);
        (_sweeps, _lookAt, _lowest, _lowestBefore) = (0, LeastSweeps, double.PositiveInfinity, double.PositiveInfinity);
        if (_allSweeps == 0)
            Stiffness.Estimate(program);
        RowRoot root = new(program, eliminations);
        Price(root);
        _root = root;
    }

    private void Sweep()
    {
        RowRoot root = _root;
        _lowest = Math.Min(_lowest, _ascent.Sweep(root.Program));
        _search.Stage.Run.CountSteps(1);
        if (++_allSweeps is 4 or 16 or 64 or 256)
            Stiffness.Estimate(root.Program);
        else if (++_sweeps % SweepsPerPricing != 0)
            return;

        Price(root);
        Prune();
        if (root == _root && _sweeps >= _lookAt && HasStalled())
            _tree = new RowTree(_search, root, _search.Stage.Bound);
    }

    private bool HasStalled()
    {
        double gap = Math.Min(_lowest - _search.Stage.Cutoff, 0.03 * Math.Abs(_lowest) + 1);
        bool stalled = _lowestBefore - _lowest < LeastFall * gap && _bound.Estimate - _lowest < 0.1 * gap;
        (_lowestBefore, _lookAt) = (_lowest, _sweeps + Math.Max(LeastSweeps, _sweeps / 3));
        return stalled || _sweeps > 20000;
    }

    private void Price(RowRoot root)
    {
        _bound.Price(root.Program);
        DebugSolution.CheckBound(_search, root.Program, _bound);
        _ascent.Load(root.Program, _bound);
        root.Levels = _allSweeps == 0 ? null : _ascent.Levels[..root.Program.VariableCount];
        _search.OfferOpenBound(_bound.Value);
        if (Tune.Log)
            Console.Error.WriteLine(
                $"{_search.Stage.Run.Seconds:F4} root n={root.Program.VariableCount} pairs={root.Program.PairCount} rows={root.Program.RowCount} size={root.Program.Size} sweeps={_allSweeps} bound={_bound.Estimate:F2} cutoff={_search.Stage.Cutoff}"
            );
    }

    /// <summary>Makes a new root if the last pricing fixes enough of this one.</summary>
    private void Prune()
    {
        (RowProgram program, long cutoff) = (_root.Program, _checkedCutoff = _search.Stage.Cutoff);
        if (_bound.Value <= cutoff)
        {
            _search.OfferOpenBound(null);
            return;
        }

        (long spare, int count) = (_bound.SpareAbove(cutoff), 0);
        _compaction.Begin(program);
        for (int variable = 0; variable < program.VariableCount; variable++)
        {
            if (_bound.Forced(variable, spare) is not (>= 0 and int literal))
                continue;
            DebugSolution.CheckFixing(_search, program, literal, cutoff);
            _compaction.Fix(literal);
            count++;
        }

        if (count < RestartShare * program.VariableCount)
            return;

        (RowProgram smaller, List<Elimination> eliminations) = (new(), [.. _root.Eliminations]);
        if (_compaction.Finish(program, smaller, eliminations))
            Adopt(smaller, eliminations);
        else
            _search.OfferOpenBound(null);
    }
}
