using Sukp.Solver.Model;
using Sukp.Solver.Model.Compiling;
using Sukp.Solver.Model.Valuing;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Portfolio;

/// <summary>
/// Finds a few conditions of an infeasible question that cannot hold together, by QuickXplain (Junker 2004). A
/// condition is only left out on a proof that the rest still conflict, so what is found is a conflict even where time
/// runs out. With time enough, none of it can be left out.
/// </summary>
internal sealed class ConflictSearch(RunControl run)
{
    // Of a longer conflict, only so many conditions of each kind are named.
    private const int MostNamed = 100;

    // It has this share of the time that is left, within these limits.
    private const double TimeShare = 0.5;
    private const double LeastSeconds = 0.05;
    private const double MostSeconds = 30;

    // A test that takes this many times as long as the first proof did is given up: fewer conditions can be far harder.
    private const double Patience = 3;

    // However busy the machine, a test gets this much work, but never more than that share of the time.
    private const int LeastIterations = 8;
    private const double MostTestShare = 0.25;

    private readonly PosedQuestion _question = run.Question;
    private readonly Origin[] _definitions = [.. run.Question.Program.Origins.Where(origin => origin.Set.IsDefinition)];
    private readonly List<Origin> _owned =
    [
        .. run.Question.Program.Origins.Where(origin => origin.Kind == ConditionKind.OwnedElement),
    ];
    private readonly double _until = run.Seconds + Math.Clamp(TimeShare * run.SecondsLeft, LeastSeconds, MostSeconds);
    private double _testSeconds = Patience * run.Seconds;
    private bool _hasProof;

    public Condition[] Find()
    {
        List<Origin> conflict =
        [
            .. _question
                .Program.Origins.Except([.. _owned, .. _definitions])
                .Where(origin => origin.Row.CanBreak)
                .OrderBy(RankOf),
        ];
        // Whole kinds go first, since one test then rules out many.
        foreach (
            Origin[] kind in conflict
                .GroupBy(ShapeOf)
                .Select(kind => kind.ToArray())
                .OrderByDescending(kind => kind.Length)
                .ToArray()
        )
        {
            if (
                kind.Length > 2
                && conflict.Except(kind).ToList() is var rest
                && IsProvenInfeasible([.. _owned, .. rest])
            )
                conflict = rest;
        }

        // Owning an element mostly helps, so it is named only where the rest would not conflict without it.
        conflict = Narrow(_owned, conflict, keptHasGrown: false);
        conflict.AddRange(Narrow(conflict, _owned, keptHasGrown: _owned is not []));
        return
        [
            .. conflict.GroupBy(origin => origin.Kind).SelectMany(Describe).Select(new PeriodFit(_question).Explain),
        ];
    }

    /// <summary>The lower are preferred in a conflict: what someone asked for by name, before limits and rules.</summary>
    private static int RankOf(Origin origin) =>
        origin.Kind switch
        {
            _ when !origin.Set.HasAmounts => origin.Row.CanFallShort ? 0 : 1,
            ConditionKind.Capacity => 3,
            ConditionKind.Rule => 4,
            ConditionKind.MinProfit => 5,
            _ => 2,
        };

    /// <summary>Rows are alike if they are of one kind, are limited on the same sides, and are all pairs or none.</summary>
    private static (ConditionKind, bool, bool, bool) ShapeOf(Origin origin)
    {
        Constraint row = origin.Row;
        return (origin.Kind, row.CanFallShort, row.CanExceed, row.Sum.Length == 2);
    }

    private static IEnumerable<Condition> Describe(IGrouping<ConditionKind, Origin> origins)
    {
        int unnamed = origins.Count() - MostNamed;
        IEnumerable<Condition> named = origins.Take(MostNamed).Select(origin => origin.Describe());
        return unnamed > 0
            ? named.Append(new(origins.Key, $"And {unnamed:N0} more of this kind") { Found = unnamed })
            : named;
    }

    /// <summary>Those of the candidates that it takes to conflict, together with the kept ones. All of them do.</summary>
    private List<Origin> Narrow(List<Origin> kept, List<Origin> candidates, bool keptHasGrown)
    {
        if (keptHasGrown && IsProvenInfeasible(kept))
            return [];
        if (candidates.Count <= 1 || run.Seconds >= _until || run.Cancellation.IsCancellationRequested)
            return candidates;

        (List<Origin> first, List<Origin> second) = (
            candidates[..(candidates.Count / 2)],
            candidates[(candidates.Count / 2)..]
        );
        List<Origin> ofSecond = Narrow([.. kept, .. first], second, keptHasGrown: true);
        return [.. Narrow([.. kept, .. ofSecond], first, keptHasGrown: ofSecond.Count > 0), .. ofSecond];
    }

    private bool IsProvenInfeasible(List<Origin> conditions)
    {
        if (run.Seconds >= _until)
            return false;

        PosedQuestion question = _question.With([.. conditions, .. _definitions]);
        RunControl test = new(
            question,
            new() { TimeLimitSeconds = MostTestShare * (_until - run.Seconds) },
            run.Cancellation
        )
        {
            Seed = run.Seed,
        };

        // Any answer will do. But under a capacity, looking for a light one gives the relaxation something to steer by.
        Goal goal = question.Capacity is not null ? Goal.Lightness : Goal.AnyAnswer;
        bool IsDecided() => test.Standing.Best is not null || test.Standing.Outcome == Outcome.Infeasible;
        Stage stage = new(test, () =>
            IsDecided() || (test.Iterations >= LeastIterations && test.Seconds >= _testSeconds)
        );
        PortfolioAlgorithm.Auto.Search(
            new RowSearch(stage, new RowModel(question, goal, question.MinProfitUnits)),
            isPlain: false
        );
        if (test.Standing.Outcome != Outcome.Infeasible)
            return false;

        // The run's own proof may have waited for compilation, so the first one here is the better measure.
        _testSeconds = Math.Max(_hasProof ? _testSeconds : 0, Patience * test.Seconds);
        return _hasProof = true;
    }
}
