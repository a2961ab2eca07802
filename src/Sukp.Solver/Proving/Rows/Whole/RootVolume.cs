using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Proving.Rows.Whole;

/// <summary>Lowers a root's bound with its budgets whole, from the multipliers that it has, in rounds of finer steps.</summary>
internal sealed class RootVolume : IRootAscent
{
    private const int StepsPerRound = 30;
    private const int MostRounds = 100;

    // It has stalled after so many rounds in a row that each took off less than this share of the gap.
    private const int IdleRounds = 3;
    private const double LeastFall = 0.01;

    // With no good answer, the gap counts as this share of the bound.
    private const double WidestGap = 0.01;

    private const double LeastMixing = 0.01;

    private readonly RowSearch _search;
    private readonly VolumeAscent _ascent = new(isOfRoot: true);
    private int _steps;
    private int _idleRounds;
    private double _priced;

    public RootVolume(RowSearch search, RowRoot root)
    {
        (_search, Root) = (search, root);
        Price();
        _ascent.Load(root.Program);
        root.IsRelaxed = true;
    }

    public RowRoot Root { get; }

    public RowBound Bound => _ascent.Bound;

    public bool HasStalled { get; private set; }

    public bool Step()
    {
        _search.Stage.Run.CountSteps(1);
        long cutoff = Math.Max(_search.Stage.Cutoff, Root.Program.WorstValue - 1);
        bool mayBeClosed = _ascent.Sweep(Root.Program, cutoff) < cutoff + 1;
        if (++_steps % StepsPerRound != 0 && !mayBeClosed)
            return false;

        double before = _priced;
        Price();
        bool isIdle = before - _priced < LeastFall * Math.Min(_priced - cutoff, 1 + (WidestGap * Math.Abs(_priced)));
        (_idleRounds, _ascent.Mixing) = isIdle
            ? (_idleRounds + 1, Math.Max(LeastMixing, _ascent.Mixing / 2))
            : (0, _ascent.Mixing);
        HasStalled = _idleRounds >= IdleRounds || _steps >= MostRounds * StepsPerRound;
        return true;
    }

    private void Price()
    {
        _ascent.Price(Root.Program);
        DebugSolution.CheckBound(_search, Root.Program, Bound);
        _priced = Bound.Estimate;
        Root.Levels = _ascent.Levels[..Root.Program.VariableCount];
        _search.OfferOpenBound(Bound.Value);
    }
}
