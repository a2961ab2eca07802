using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// Tightens a copy of a prover's root by probing, and then by rounds of cuts while they pay. More rows slow every node,
/// so the prover gets the copy only if its bound is a good deal lower.
/// </summary>
internal sealed class CutRounds(RowSearch search, RowProver prover, RowRoot first)
{
    private const int MaxRounds = 15;

    // Of the gap: what a round must close for another to follow, and what all must close together.
    private const double LeastRoundGain = 0.02;
    private const double LeastGain = 0.2;

    // With no answer, the gap counts as this share of the bound.
    private const double BlindGap = 0.002;

    private readonly double _firstBound = prover.RootBound;
    private RootAscent? _ascent;
    private double _lastBound = prover.RootBound;
    private int _rounds;

    public bool HasWork { get; private set; } = true;

    private double Gap =>
        search.Best is null ? 1 + (BlindGap * Math.Abs(_firstBound)) : _firstBound - search.Stage.Cutoff;

    public static bool Suits(RowRoot root) =>
        root is { IsLarge: false, Program: { IsExact: true, WeightedCount: > 0 } };

    public void Step(long work)
    {
        if (_ascent is null)
        {
            HasWork = TryRound(first);
            return;
        }

        while (work > 0 && !_ascent.HasStalled && !search.Stage.ShouldStop())
        {
            _ascent.Step();
            work -= _ascent.Root.Program.Size + 1;
        }
        if (!_ascent.HasStalled)
            return;

        (double bound, RowRoot root) = (_ascent.Bound.Estimate, _ascent.Root);
        HasWork = _rounds < MaxRounds && _lastBound - bound > LeastRoundGain * Gap && TryRound(root);
        _lastBound = bound;
        if (!HasWork && _firstBound - bound > LeastGain * Gap)
            prover.Replace(root);
    }

    private bool TryRound(RowRoot root)
    {
        if (root.CopyWith([]) is not (RowProgram copy, List<Elimination> eliminations))
            return false;

        bool isProbed = _rounds++ == 0 && new Probing(copy).Run();
        if (isProbed && !new RowCompaction().Exhaust(copy, eliminations))
            return false;

        bool[]? valuesToKeep = DebugSolution.ValuesToKeep(search, copy, Stage.Lowest);
        if (!new RoundingCuts(copy).Add() && !isProbed)
            return false;
        DebugSolution.CheckCuts(valuesToKeep, copy);

        // Where presolve settles everything, the prover's own tree is small.
        if (!RowPresolve.Run(copy, eliminations, search.Stage.ShouldStop) || copy.VariableCount == 0)
            return false;

        Cliques.Merge(copy);
        _ascent = new RootAscent(search, new RowRoot(copy, eliminations), isFirst: false);
        return true;
    }
}
