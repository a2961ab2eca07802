using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Proving.Rows.Whole;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// The root of a model of rows, which a run's threads share. One thread at a time lowers its bound. Whenever the bound
/// and the best answer fix a good share of it, the rest is presolved into a new and smaller root.
/// </summary>
internal sealed class RowProver
{
    // The share of the variables that must be fixed to pay for a new root.
    private const double RestartShare = 0.2;

    private readonly RowSearch _search;
    private readonly Lock _gate = new();
    private volatile IRootAscent? _ascent;
    private volatile RowTree? _tree;
    private long _checkedCutoff;
    private long _shown = long.MaxValue;
    private long _rootValue = long.MaxValue;

    public RowProver(RowSearch search)
    {
        (_search, PseudoCosts) = (search, new PseudoCosts(search.Model.VariableCount));
        List<Elimination> eliminations = [];
        Adopt(search.Model.Build(eliminations), eliminations);
    }

    /// <summary>A second prover, which keeps budgets whole. It starts from a copy of the first one's root.</summary>
    public RowProver(RowSearch search, RowRoot linear)
    {
        (_search, PseudoCosts, KeepsBudgetsWhole) = (search, new PseudoCosts(search.Model.VariableCount), true);
        Restart(linear, []);
    }

    public bool KeepsBudgetsWhole { get; }

    /// <summary>False only where presolve has ended the stage.</summary>
    public bool HasRoot => _ascent is not null;

    /// <summary>What it alone has shown of the answers that beat the cutoff.</summary>
    public double Bound => Math.Min(Math.Min(_shown, Tree?.Open ?? long.MaxValue), RootBound);

    /// <summary>The lowest of its roots so far, before rounding.</summary>
    public double RootBound { get; private set; } = double.PositiveInfinity;

    public Relaxation NewRelaxation() => KeepsBudgetsWhole ? new VolumeAscent() : new ProximalAscent();

    /// <summary>There is one unless presolve has ended the stage.</summary>
    public RowRoot Root => _ascent!.Root;

    /// <summary>Null while the root's bound is still falling.</summary>
    public RowTree? Tree => _tree is RowTree tree && tree.Root == Root ? tree : null;

    public PseudoCosts PseudoCosts { get; }

    /// <summary>Whether the root's bound is still falling, or a better answer may fix more of it.</summary>
    public bool RootNeedsWork => Tree is null || Volatile.Read(ref _checkedCutoff) != _search.Stage.Cutoff;

    /// <summary>Does about that much work on the root if it needs any and no other thread is at it, and says whether it did.</summary>
    public bool TightenRoot(long work)
    {
        if (!RootNeedsWork || !_gate.TryEnter())
            return false;

        try
        {
            if (Tree is not null)
                Prune();
            for (; Tree is null && work > 0 && !_search.Stage.ShouldStop(); work -= Root.Program.Size + 1)
            {
                if (_ascent!.Step())
                    Prune();
                if (_ascent.HasStalled)
                    _tree = new RowTree(_search, Root, _rootValue);
            }

            return true;
        }
        finally
        {
            _gate.Exit();
        }
    }

    /// <summary>Makes a new root with these literals true, which must keep a best answer, unless that root is gone.</summary>
    public void Restrict(RowRoot root, List<int> literals)
    {
        lock (_gate)
        {
            if (root == Root && !_search.Stage.ShouldStop())
                Restart(root, literals);
        }
    }

    /// <summary>Goes on from a tighter form of this root, or of an earlier one.</summary>
    public void Replace(RowRoot root)
    {
        lock (_gate)
        {
            if (!_search.Stage.ShouldStop())
                Restart(root, []);
        }
    }

    /// <summary>For a bound that a search of its whole root has shown.</summary>
    public void LowerBound(long bound)
    {
        _shown = Math.Min(_shown, bound);
        _search.OfferOpenBound(bound);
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
        if (_ascent is null && KeepsBudgetsWhole)
            PutDearestRowsFirst(program);
        else if (_ascent is null)
            Cardinalities.Add(program);
        RowRoot root = new(program, eliminations);
        _ascent = KeepsBudgetsWhole
            ? new RootVolume(_search, root)
            : new RootAscent(_search, root, isFirst: _ascent is null);
    }

    /// <summary>Of weighted rows that share variables, the first is kept whole.</summary>
    private static void PutDearestRowsFirst(RowProgram program)
    {
        RowWriter rows = new(program.VariableCount, program.IsExact);
        rows.CopyFrom(
            program,
            keepsPair: _ => true,
            keepsCounting: _ => true,
            [.. program.WeightedRows.ToArray().OrderByDescending(row => row.Multiplier * row.Limit)]
        );
        rows.WriteTo(program);
    }

    /// <summary>Makes a new root if the last pricing fixes enough of this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prune()
    {
        (RowProgram program, RowBound bound, long cutoff) = (Root.Program, _ascent!.Bound, _search.Stage.Cutoff);
        Volatile.Write(ref _checkedCutoff, cutoff);
        (RootBound, _rootValue) = (Math.Min(RootBound, bound.Estimate), Math.Min(_rootValue, bound.Value));
        cutoff = Math.Max(cutoff, program.WorstValue - 1);
        if (bound.Value <= cutoff)
        {
            _search.OfferOpenBound(null);
            return;
        }

        (long spare, int count) = (bound.SpareAbove(cutoff), 0);
        for (int variable = 0; variable < program.VariableCount; variable++)
            count += bound.Forced(variable, spare) >= 0 ? 1 : 0;
        if (count < RestartShare * program.VariableCount)
            return;

        List<int> forced =
        [
            .. Enumerable
                .Range(0, program.VariableCount)
                .Select(variable => bound.Forced(variable, spare))
                .Where(literal => literal >= 0),
        ];
        bool[]? valuesToKeep = DebugSolution.ValuesToKeep(_search, program, cutoff);
        foreach (int literal in forced)
            DebugSolution.CheckFixing(valuesToKeep, literal);
        Restart(Root, forced);
    }

    private void Restart(RowRoot root, List<int> literals)
    {
        if (root.CopyWith(literals) is (RowProgram smaller, List<Elimination> eliminations))
            Adopt(smaller, eliminations);
        else
            _search.OfferOpenBound(null);
    }
}
