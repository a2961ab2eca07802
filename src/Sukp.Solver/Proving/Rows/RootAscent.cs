using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Proving.Rows;

/// <summary>Lowers one root's bound a sweep at a time, prices it now and then, and says when it has stopped falling.</summary>
internal sealed class RootAscent : IRootAscent
{
    // Exact pricing costs about half a sweep, and gives the bound that is shown.
    private const int SweepsPerPricing = 4;

    // It looks at its progress after so many sweeps, or after a third more if that is longer.
    private const int LeastSweeps = 16;

    // It has stalled if they took off less than this share of the gap.
    private const double LeastFall = 0.02;

    // A gap counts as no wider than this share of the bound, since the bound is also shown.
    private const double WidestGap = 0.03;

    // Steps of the weighted rows alone, before the first sweep.
    private const int FirstPricings = 3;

    // Rounding a large root takes as long as many sweeps, so it waits for this many.
    private const int SweepsBeforeRounding = 12;

    // It also waits until it is within this share of the gap of its lowest, but no longer than so many sweeps.
    private const double Settled = 0.1;
    private const int MostSweeps = 2000;

    // A bound that only creeps gains its share at every look, since each comes later. Branching then does better.
    private const int LastSweep = 20_000;

    private readonly RowSearch _search;
    private readonly ProximalAscent _ascent = new();
    private readonly bool _isFirst;
    private AscentAverage? _average;
    private int _sweeps;
    private int _lookAt = LeastSweeps;
    private double _lowest = double.PositiveInfinity;
    private double _lowestBefore = double.PositiveInfinity;

    /// <param name="search">Gets the bounds.</param>
    /// <param name="root">Its multipliers and centres are changed.</param>
    /// <param name="isFirst">Otherwise it has those of the root before it.</param>
    public RootAscent(RowSearch search, RowRoot root, bool isFirst)
    {
        (_search, Root, _isFirst) = (search, root, isFirst);
        if (isFirst)
            Stiffness.Seed(root.Program);
        Price();
        root.IsRelaxed = !isFirst;
        if (!isFirst || Program.WeightedCount == 0)
            return;

        // Unpriced, everything would be taken, and the other rows would lose their first multipliers.
        for (int turn = 0; turn < FirstPricings; turn++)
            _ascent.SweepWeightedRows(Program);
        root.Levels = _ascent.Levels[..Program.VariableCount];
    }

    public RowRoot Root { get; }

    /// <summary>As last priced.</summary>
    public RowBound Bound => _ascent.Bound;

    public bool HasStalled { get; private set; }

    private RowProgram Program => Root.Program;

    /// <summary>One sweep, or the cuts that stand in for many. Says whether it then priced the root.</summary>
    public bool Step()
    {
        _search.Stage.Run.CountSteps(1);
        if (_sweeps++ == 0 && MinimumCuts.For(Program, _search.Stage.ShouldStop) is MinimumCuts cuts)
        {
            HasStalled = cuts.Apply();
            Stiffness.Estimate(Program);
            Price();
            return Root.IsRelaxed = true;
        }

        _ascent.Sweep(Program, _search.Stage.Cutoff);
        if (_sweeps % SweepsPerPricing != 0)
            return false;

        // The stakes change much at first, and each new estimate disturbs the ascent.
        if (_sweeps is 16 or 64 or 256 || (_isFirst && _sweeps == 4))
            Stiffness.Estimate(Program);
        Price();
        Root.IsRelaxed |= !Root.IsLarge || _sweeps >= SweepsBeforeRounding;
        if (_sweeps > LeastSweeps)
            (_average ??= new AscentAverage(Program)).Add();
        if (_sweeps >= _lookAt)
            Look();
        return true;
    }

    private void Look()
    {
        if (_average is not null)
            RestartFromAverageIfLower(_average);
        double gap = Math.Min(
            _lowest - Math.Max(_search.Stage.Cutoff, Program.WorstValue - 1),
            (WidestGap * Math.Abs(_lowest)) + 1
        );
        bool isSettled = Bound.Estimate - _lowest < Settled * gap || _sweeps > MostSweeps;
        HasStalled = (_lowestBefore - _lowest < LeastFall * gap && isSettled) || _sweeps > LastSweep;
        (_lowestBefore, _lookAt) = (_lowest, _sweeps + Math.Max(LeastSweeps, _sweeps / 3));
    }

    private void RestartFromAverageIfLower(AscentAverage average)
    {
        double latest = Bound.Estimate;
        average.Exchange();
        Bound.Price(Program);
        if (Bound.Estimate >= latest)
            average.Exchange();
        average.Clear();
        Price();
    }

    private void Price()
    {
        Bound.Price(Program);
        DebugSolution.CheckBound(_search, Program, Bound);
        _ascent.Load(Program);
        _lowest = Math.Min(_lowest, Bound.Estimate);
        Root.Levels = _ascent.Levels[..Program.VariableCount];
        _search.OfferOpenBound(Bound.Value);
    }
}
