using Sukp.Solver.Heuristics.Rows;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>One thread's searches on one root: where each starts from, and the offering of what it finds.</summary>
internal sealed class RootHeuristics(RowSearch search, RowRoot root, RandomSource random)
{
    private double[]? _roundedGuide;
    private RowWeighting? _weighting;
    private long _weightingFloor = Stage.Lowest;
    private RowAnnealing? _annealing;
    private (double Seconds, long Moves) _annealed;
    private Tuple<CoverageWalk?>? _coverage;
    private long _coverageSeen = Stage.Lowest;

    public RowRoot Root => root;

    public bool HasNewGuide => root.Levels is double[] guide && guide != _roundedGuide;

    /// <summary>Row weights mend rows, so they suit covers, and any question while it has no answer.</summary>
    public double WeightingsWorth =>
        search.Best is null || search.Model.Goal == Goal.Lightness ? 2
        : Program.RowCount + Program.PairCount > Program.WeightedCount ? 0.25
        : 0;

    public double AnnealingsWorth =>
        search.Best is null || root.Levels is null ? 0
        : Program.WeightedCount > 0 ? 1
        : 0.1;

    public bool IsCoverage => Program.VariableCount <= 4 * CoverageWalk.MaxElements && Coverage is not null;

    private RowProgram Program => root.Program;

    private Rounding Rounding => field ??= new Rounding(root.Matrix, search.Model.Goal);

    private CoverageWalk? Coverage =>
        (
            _coverage ??= new(
                CoverageState.For(root.Matrix) is { Count: <= CoverageWalk.MaxElements } state
                    ? new CoverageWalk(state, Program, random)
                    : null
            )
        ).Item1;

    public void Greedy() => OfferIfBetter(Rounding.Round(Rounding.GreedyGuide()));

    public void Round()
    {
        if (root.Levels is double[] guide)
            OfferIfBetter(Rounding.Round(_roundedGuide = guide));
    }

    public void Weight(long work)
    {
        long best = search.Stage.Best;
        if (_weighting is null)
            _weighting = new RowWeighting(root.Matrix, NearBest(), random);
        else if (best > _weightingFloor)
            _weighting.MoveTo(NearBest());

        long flips = _weighting.Flips;
        _weightingFloor = Math.Max(_weightingFloor, best);
        if (_weighting.Search(_weightingFloor, work) is bool[] values)
            _weightingFloor = OfferIfBetter(values)!.Value;
        search.Stage.Run.CountSteps(_weighting.Flips - flips);
    }

    public void Anneal(long work)
    {
        RunControl run = search.Stage.Run;
        double began = run.Seconds;
        _annealing ??= new RowAnnealing(root.Matrix, random);
        if (_annealing.IsCold)
        {
            bool[] start = NearBest();
            if (Program.ValueOf(start) is null)
                return;

            // It can count on about a quarter of the time.
            double movesPerSecond = (_annealed.Moves + 1e4) / (_annealed.Seconds + 2e-3);
            _annealing.Heat(start, mostMoves: 0.25 * run.SecondsLeft * movesPerSecond);
        }

        long flips = _annealing.Flips;
        if (
            _annealing.Cool(search.Stage.Best, Math.Max(work / 8, Program.VariableCount / 8), out long moves)
            is bool[] values
        )
            OfferIfBetter(values);
        _annealed = (_annealed.Seconds + run.Seconds - began, _annealed.Moves + moves);
        run.CountSteps(_annealing.Flips - flips);
    }

    public void WalkCoverage()
    {
        if (Coverage is not CoverageWalk walk)
            return;

        if (search.Stage.Best > _coverageSeen && search.Best is bool[] best)
            walk.Adopt(Program.Project(best), search.Stage.Best);
        long flips = walk.Flips;
        if (walk.Walk(search.Stage.Best, search.Stage) is bool[] values)
            OfferIfBetter(values);
        _coverageSeen = search.Stage.Best;
        search.Stage.Run.CountSteps(walk.Flips - flips);
    }

    /// <summary>The best answer, or what rounding makes of it where this root has cut it off.</summary>
    private bool[] NearBest()
    {
        double[] guide = root.Levels ?? Rounding.GreedyGuide();
        if (search.Best is not bool[] best)
            return Rounding.Round(guide);

        bool[] values = Program.Project(best);
        return Program.ValueOf(values) is not null
            ? values
            : Rounding.Round([.. guide.Select((level, variable) => Math.Atan(level) + (values[variable] ? 4 : 0))]);
    }

    /// <summary>Returns their value, or null if they break a row.</summary>
    private long? OfferIfBetter(bool[] values)
    {
        long? value = Program.ValueOf(values);
        if (value > search.Stage.Best)
            search.Offer(Program, values, root.Eliminations);
        return value;
    }
}
