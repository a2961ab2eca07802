using Sukp.Solver.Proving.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Portfolio;

/// <summary>
/// The prover that prices every row, and the one that keeps budgets whole. The second one's nodes cost several times as
/// much, so it gets the time only where its root closes a good share of the first one's gap.
/// </summary>
internal sealed class RowProvers(RowSearch search)
{
    // At this share of the gap both get their full time. The one that loses by it keeps at least so much of its own.
    private const double EvenGain = 0.12;
    private const double LeastShare = 0.04;

    // With no good answer, a gap counts as this share of the bound.
    private const double WidestGap = 0.25;

    private readonly Lock _gate = new();
    private volatile RowProver? _whole;

    public RowProver Linear { get; } = new(search);

    public RowProver? Whole => _whole;

    public bool MayStartWhole => Linear is { Tree: not null, Root: { IsLarge: false, Program.WeightedCount: > 0 } };

    public RowProver Leader => _whole is { Tree: not null } whole && Gain > EvenGain ? whole : Linear;

    private double Gain
    {
        get
        {
            double linear = Linear.RootBound;
            double gap = Math.Clamp(linear - search.Stage.Cutoff, 1, 1 + (WidestGap * Math.Abs(linear)));
            return _whole is RowProver whole && whole.RootBound < linear ? (linear - whole.RootBound) / gap : 0;
        }
    }

    /// <summary>Null where its presolve has ended the stage.</summary>
    public RowProver? StartWhole()
    {
        lock (_gate)
            return _whole ??=
                Linear.Tree is RowTree tree && new RowProver(search, tree.Root) is { HasRoot: true } whole
                    ? whole
                    : null;
    }

    public double ShareOf(RowProver prover) =>
        Math.Clamp(Math.Pow(Gain / EvenGain, prover == Linear ? -3 : 3), LeastShare, 1);
}
