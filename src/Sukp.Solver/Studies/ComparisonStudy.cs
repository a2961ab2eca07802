using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>
/// A study that sets other answers beside a run's own. It knows each by its changes, and values those exactly: two
/// totals that differ may be rounded to the same decimal.
/// </summary>
internal abstract class ComparisonStudy : Study
{
    private readonly int[] _periods;
    private readonly Adjacency _interactionsOf;

    /// <exception cref="InvalidInputException">The run has no answer.</exception>
    protected ComparisonStudy(Instance instance, StudiedRun run)
    {
        if (run.Outcome is not (Outcome.Optimal or Outcome.Feasible))
            throw new InvalidInputException(
                "runId",
                "The run has no plan that meets its conditions, so there is nothing to compare others with."
            );

        (Instance, Run) = (instance, run);
        Posed = PosedQuestion.Of(instance, run.Question);
        _periods = [.. Enumerable.Repeat(Posed.Calendar.Count, instance.ItemCount)];
        foreach (string item in run.Answer.Items)
            _periods[instance.ItemIds.IndexOf(item)] = PlaceOf(run.Answer.Schedule?.ItemPeriods[item]);
        _interactionsOf = instance.InteractionTable.Items.Transpose(instance.ItemCount);
        First = (
            ProfitOf([.. run.Answer.Items.Select(instance.ItemIds.IndexOf)], item => _periods[item]),
            WeightOf(run.Answer.Elements)
        );
    }

    public Instance Instance { get; }

    public StudiedRun Run { get; }

    protected Question Question => Run.Question;

    protected PosedQuestion Posed { get; }

    /// <summary>The totals of the run's own answer, in exact units.</summary>
    protected (BigInteger Profit, BigInteger Weight) First { get; }

    /// <summary>The best answer that is known to hold, or else the run's own, which may need only a little repair.</summary>
    public Choice StartFrom<TSource>(Conclusion<TSource> known) =>
        known.Best?.Changes is Changes changes ? Run.Answer.After(changes) : Run.Answer;

    protected override Choice StartOf(Conclusion<SolveResult> known) => StartFrom(known);

    protected override Changes ChangesOf(Solution answer) => Changes.Between(Run.Answer, answer);

    protected (BigInteger Profit, BigInteger Weight) TotalsAfter(Changes changes) =>
        (First.Profit + GainOf(changes), First.Weight + WeightOf(changes.ElementsIn) - WeightOf(changes.ElementsOut));

    protected Alternative Describe<TSource>(Conclusion<TSource> known, Finding<TSource>? own) =>
        (
            known.Best?.Changes is Changes changes ? Valued(changes, known.Outcome) : new() { Outcome = known.Outcome }
        ) with
        {
            Answer = known.Best is { Source: SolveResult result } ? result.Answer : null,
            UpperBound = known.UpperBound,
            WeightLowerBound = known.WeightLowerBound,
            Conflict = known.Outcome == Outcome.Infeasible ? own?.Conflict : null,
        };

    protected Alternative Valued(Changes changes, Outcome outcome)
    {
        (BigInteger profit, BigInteger weight) = TotalsAfter(changes);
        decimal lostProfit = Posed.ProfitUnit.ToDecimal(First.Profit - profit);
        decimal addedWeight = Instance.WeightUnit.ToDecimal(weight - First.Weight);
        return new()
        {
            Outcome = outcome,
            Profit = Posed.ProfitUnit.ToDecimal(profit),
            Weight = Instance.WeightUnit.ToDecimal(weight, roundUp: true),
            Loss = Question.Objective == Objective.LeastWeight ? addedWeight : lostProfit,
            LostProfit = lostProfit,
            AddedWeight = addedWeight,
            Changes = changes,
        };
    }

    /// <summary>Among the periods. A plan that has none is one period.</summary>
    protected int PlaceOf(string? period) => period is null ? 0 : Posed.Calendar.Periods.IndexOf(period);

    private BigInteger GainOf(Changes changes)
    {
        Dictionary<int, int> moved = (
            changes.ItemsMoved?.Select(move => (move.Id, PlaceOf(move.To))) ?? changes.ItemsIn.Select(item => (item, 0))
        )
            .Concat(changes.ItemsOut.Select(item => (item, Posed.Calendar.Count)))
            .ToDictionary(item => Instance.ItemIds.IndexOf(item.Item1), item => item.Item2);
        return ProfitOf([.. moved.Keys], item => moved.GetValueOrDefault(item, _periods[item]))
            - ProfitOf([.. moved.Keys], item => _periods[item]);
    }

    /// <summary>What the items earn in their periods, with the interactions that any of them is part of.</summary>
    private BigInteger ProfitOf(int[] items, Func<int, int> periodOf) =>
        items
            .Select(item => (Place: item, Period: periodOf(item)))
            .Concat(
                items
                    .SelectMany(item => _interactionsOf[item].ToArray())
                    .Distinct()
                    .Select(at =>
                        (
                            Place: Instance.ItemCount + at,
                            Period: Instance.InteractionTable.Items[at].ToArray().Max(periodOf)
                        )
                    )
            )
            .Aggregate(BigInteger.Zero, (sum, earner) =>
                sum + (Instance.ExactProfits[earner.Place] * Posed.Calendar.Factors[earner.Period])
            );

    private BigInteger WeightOf(IEnumerable<string> elements) =>
        Instance.ExactWeights.Sum([.. elements.Select(Instance.ElementIds.IndexOf)]);
}
