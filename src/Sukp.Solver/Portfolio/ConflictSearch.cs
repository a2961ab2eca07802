using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve;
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
    // Under serveAll, more items than this count as one condition.
    private const int MostItemsNamed = 64;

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
    private readonly double _until = run.Seconds + Math.Clamp(TimeShare * run.SecondsLeft, LeastSeconds, MostSeconds);
    private double _testSeconds = Patience * run.Seconds;
    private bool _hasProof;

    public Condition[] Find()
    {
        List<ConditionKey> conflict = AllConditions();

        // Whole kinds go first, since one test then rules out many.
        foreach (
            ConditionKey[] kind in conflict
                .GroupBy(ShapeOf)
                .Select(kind => kind.ToArray())
                .OrderByDescending(kind => kind.Length)
                .ToArray()
        )
        {
            if (kind.Length > 2 && conflict.Except(kind).ToList() is var rest && IsProvenInfeasible(rest))
                conflict = rest;
        }

        conflict = Narrow([], conflict, keptHasGrown: false);
        return [.. conflict.Concat(OwnedIn(conflict)).GroupBy(key => key.Kind).SelectMany(Describe)];
    }

    /// <summary>Rules are alike if they have the same limits, and are all pairs or none.</summary>
    private (ConditionKind, bool HasLeast, bool HasMost, bool IsPair) ShapeOf(ConditionKey key) =>
        key.Kind != ConditionKind.Rule
            ? (key.Kind, false, false, false)
            : (
                key.Kind,
                _question.Rules.Limits[key.Index].AtLeast > 0,
                _question.Rules.Limits[key.Index].AtMost is not null,
                _question.Rules.Items[key.Index].Length + _question.Rules.Elements[key.Index].Length == 2
            );

    private IEnumerable<Condition> Describe(IGrouping<ConditionKind, ConditionKey> keys)
    {
        int unnamed = keys.Count() - MostNamed;
        IEnumerable<Condition> named = keys.Take(MostNamed).Select(key => key.Describe(_question));
        return unnamed > 0
            ? named.Append(new(keys.Key, $"And {unnamed:N0} more of this kind") { Found = unnamed })
            : named;
    }

    /// <summary>The earlier ones are preferred in a conflict.</summary>
    private List<ConditionKey> AllConditions()
    {
        static IEnumerable<ConditionKey> Keys(ConditionKind kind, IEnumerable<int> indices) =>
            indices.Select(index => new ConditionKey(kind, index));

        bool CanBeExceeded(int budget) =>
            _question.Budgets[budget].UnitsUsed(_ => true) > _question.BudgetUnits(budget);

        BigInteger wholeWeight = _question.Instance.ExactWeights.Sum([
            .. Enumerable.Range(0, _question.Instance.ElementCount),
        ]);
        bool asOne = _question.Features.HasFlag(Features.ServeAll) && _question.RequiredItems.Length > MostItemsNamed;
        return
        [
            .. asOne ? [new(ConditionKind.ServeAll)] : Keys(ConditionKind.RequiredItem, _question.RequiredItems),
            .. Keys(ConditionKind.RequiredElement, _question.RequiredElements),
            .. Keys(ConditionKind.ExcludedItem, _question.ExcludedItems),
            .. Keys(ConditionKind.ExcludedElement, _question.ElementPins.ExcludedAsGiven),
            .. Keys(ConditionKind.Budget, Enumerable.Range(0, _question.BudgetCapacities.Length).Where(CanBeExceeded)),
            .. Keys(ConditionKind.Capacity, wholeWeight > _question.CapacityUnits ? [0] : []),
            .. Keys(ConditionKind.Rule, Binding.Rules(_question)),
            .. Keys(ConditionKind.MinProfit, _question.MinProfit > 0 ? [0] : []),
        ];
    }

    /// <summary>Those of the candidates that it takes to conflict, together with the kept ones. All of them do.</summary>
    private List<ConditionKey> Narrow(List<ConditionKey> kept, List<ConditionKey> candidates, bool keptHasGrown)
    {
        if (keptHasGrown && IsProvenInfeasible(kept))
            return [];
        if (candidates.Count <= 1 || run.Seconds >= _until || run.Cancellation.IsCancellationRequested)
            return candidates;

        (List<ConditionKey> first, List<ConditionKey> second) = (
            candidates[..(candidates.Count / 2)],
            candidates[(candidates.Count / 2)..]
        );
        List<ConditionKey> ofSecond = Narrow([.. kept, .. first], second, keptHasGrown: true);
        return [.. Narrow([.. kept, .. ofSecond], first, keptHasGrown: ofSecond.Count > 0), .. ofSecond];
    }

    private bool IsProvenInfeasible(List<ConditionKey> conditions)
    {
        if (run.Seconds >= _until)
            return false;

        PosedQuestion question = With(conditions);
        RunControl test = new(
            question,
            new() { TimeLimitSeconds = MostTestShare * (_until - run.Seconds) },
            run.Cancellation
        )
        {
            Seed = run.Seed,
        };

        // Any answer will do. But under a capacity, looking for a light one gives the relaxation something to steer by.
        Goal goal = conditions.Contains(new(ConditionKind.Capacity)) ? Goal.Lightness : Goal.AnyAnswer;
        bool IsDecided() => test.Standing.Best is not null || test.Standing.Outcome == Outcome.Infeasible;
        Stage stage = new(test, () =>
            IsDecided() || (test.Iterations >= LeastIterations && test.Seconds >= _testSeconds)
        );
        PortfolioAlgorithm.Auto.Search(
            new RowSearch(stage, new RowModel(question, goal, question.MinProfitUnits ?? 0)),
            isPlain: false
        );
        if (test.Standing.Outcome != Outcome.Infeasible)
            return false;

        // The run's own proof may have waited for compilation, so the first one here is the better measure.
        _testSeconds = Math.Max(_hasProof ? _testSeconds : 0, Patience * test.Seconds);
        return _hasProof = true;
    }

    /// <summary>The question with only these conditions. What is owned stays owned.</summary>
    private PosedQuestion With(List<ConditionKey> conditions)
    {
        ILookup<ConditionKind, int> kept = conditions.ToLookup(key => key.Kind, key => key.Index);
        HashSet<int> budgets = [.. kept[ConditionKind.Budget]];
        return _question with
        {
            MinProfit = kept.Contains(ConditionKind.MinProfit) ? _question.MinProfit : null,
            Capacity = kept.Contains(ConditionKind.Capacity) ? _question.Capacity : decimal.MaxValue,
            BudgetCapacities =
            [
                .. _question.BudgetCapacities.Select(
                    (limit, index) => budgets.Contains(index) ? limit : decimal.MaxValue
                ),
            ],
            Rules = _question.Rules.Select([.. kept[ConditionKind.Rule]]),
            RequiredItems = kept.Contains(ConditionKind.ServeAll)
                ? _question.RequiredItems
                : [.. kept[ConditionKind.RequiredItem]],
            ExcludedItems = [.. kept[ConditionKind.ExcludedItem]],
            RequiredElements = [.. kept[ConditionKind.RequiredElement]],
            ElementPins = ElementPins.Of(
                _question.Instance,
                _question.ElementPins.OwnedAsGiven,
                [.. kept[ConditionKind.ExcludedElement]]
            ),
        };
    }

    /// <summary>Owning an element only ever helps, unless it counts against a rule's most.</summary>
    private IEnumerable<ConditionKey> OwnedIn(List<ConditionKey> conflict)
    {
        HashSet<int> limited =
        [
            .. conflict
                .Where(key => key.Kind == ConditionKind.Rule && _question.Rules.Limits[key.Index].AtMost is not null)
                .SelectMany(key => _question.Rules.Elements[key.Index].ToArray()),
        ];
        int count = _question.Instance.ElementCount;
        bool[] leadsThere = new Closures(_question.Instance.Requires?.Transpose(count), count).Mark([.. limited]);
        return _question
            .ElementPins.OwnedAsGiven.Where(element => leadsThere[element])
            .Select(element => new ConditionKey(ConditionKind.OwnedElement, element));
    }
}
