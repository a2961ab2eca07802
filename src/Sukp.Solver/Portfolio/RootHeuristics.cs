using Sukp.Solver.Heuristics.Periods;
using Sukp.Solver.Heuristics.Rows;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>One thread's searches on one root: where each starts from, and the offering of what it finds.</summary>
internal sealed class RootHeuristics(RowSearch search, RowRoot root, RandomSource random)
{
    // Row weighting gets a new core after so many turns, and a quarter of its turns so far.
    private const int TurnsPerCore = 20;

    // Above any arctangent of a level, so that the best answer's values lead a rounding.
    private const double Lead = 4;

    private double[]? _roundedGuide;
    private (RowWeighting Search, RowRoot Core)? _weighting;
    private int _weightingTurns;
    private int _newCoreAt;
    private long _weightingFloor = Stage.Lowest;
    private CoolingSchedule? _annealing;
    private ExchangeWalk? _exchanges;
    private Tuple<CoverageWalk?>? _coverage;
    private long _coverageSeen = Stage.Lowest;

    public RowRoot Root => root;

    public bool HasNewGuide => root.IsRelaxed && root.Levels != _roundedGuide;

    public bool IsCoverage => Coverage is not null;

    private RowProgram Program => root.Program;

    private Stage Stage => search.Stage;

    private Rounding Rounding => field ??= new Rounding(root.Matrix, search.Model.Goal);

    private CoverageWalk? Coverage =>
        (_coverage ??= new(ExchangeWalk.Suits(Program) ? null : CoverageWalk.For(root, random))).Item1;

    public void Round()
    {
        _roundedGuide = root.Levels;
        if (
            search.Model.Question.Calendar.Count > 1
            && new PeriodFilling(search.Model.Timetable).ByRelaxation(root, Stage.ShouldStop) is bool[] plan
        )
            search.Offer(plan, isSure: false);
        else
            OfferIfBetter(Rounding.Round(_roundedGuide));
    }

    public void Weight(long work)
    {
        if (_weighting is null || (++_weightingTurns >= _newCoreAt && Cores.Suit(root)))
            _weighting = StartWeighting();
        else if (Stage.Best > _weightingFloor && _weighting.Value.Core == root)
            _weighting.Value.Search.MoveTo(NearBest());

        (RowWeighting weighting, RowRoot core) = _weighting.Value;
        long flips = weighting.Flips;
        _weightingFloor = Math.Max(_weightingFloor, Stage.Best);
        if (weighting.Search(_weightingFloor, work) is bool[] values)
        {
            _weightingFloor = core.Program.ValueOf(values)!.Value;
            search.Offer(core.Program, values, core.Eliminations);
        }

        Stage.Run.CountSteps(weighting.Flips - flips);
    }

    public void Anneal(long work)
    {
        _annealing ??= new CoolingSchedule(root.Matrix, random);
        long flips = _annealing.Flips;
        OfferIfBetter(_annealing.Advance(Stage, NearBest, Math.Max(work / 16, Program.VariableCount)));
        Stage.Run.CountSteps(_annealing.Flips - flips);
    }

    public void Exchange(long work)
    {
        if (!ExchangeWalk.Suits(Program))
            return;

        _exchanges ??= new ExchangeWalk(root, random);
        long flips = _exchanges.Flips;
        OfferIfBetter(_exchanges.Search(Stage.Best, work));
        Stage.Run.CountSteps(_exchanges.Flips - flips);
    }

    public void WalkCoverage()
    {
        if (Coverage is not CoverageWalk walk)
            return;

        if (Stage.Best > _coverageSeen && search.Best is bool[] best)
            walk.Adopt(Program.Project(best), Stage.Best);
        long flips = walk.Flips;
        OfferIfBetter(walk.Walk(Stage.Best, Stage));
        _coverageSeen = Stage.Best;
        Stage.Run.CountSteps(walk.Flips - flips);
    }

    private (RowWeighting, RowRoot) StartWeighting()
    {
        _newCoreAt = _weightingTurns + TurnsPerCore + (_weightingTurns / 4);
        bool[] start = NearBest();
        RowRoot core = Cores.Suit(root) ? Cores.Of(root, start, random) : root;
        if (core != root)
            start = new Rounding(core.Matrix, search.Model.Goal).Round(core.Levels);
        return (new RowWeighting(core.Matrix, start, random), core);
    }

    /// <summary>The best answer, or what rounding makes of it where this root has cut it off.</summary>
    private bool[] NearBest()
    {
        double[] guide = root.Levels;
        if (search.Best is not bool[] best)
            return Rounding.Round(guide);

        bool[] values = Program.Project(best);
        return Program.ValueOf(values) is not null
            ? values
            : Rounding.Round([.. guide.Select((level, variable) => Math.Atan(level) + (values[variable] ? Lead : 0))]);
    }

    private void OfferIfBetter(bool[]? values)
    {
        if (values is not null && Program.ValueOf(values) > Stage.Best)
            search.Offer(Program, values, root.Eliminations);
    }
}
