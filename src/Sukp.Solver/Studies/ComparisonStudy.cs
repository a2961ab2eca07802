using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>
/// A study that sets other answers beside a run's own. It knows each by its changes, and values those exactly: two
/// totals that differ may be rounded to the same decimal.
/// </summary>
internal abstract class ComparisonStudy : Study
{
    /// <exception cref="InvalidInputException">The run has no answer.</exception>
    protected ComparisonStudy(Instance instance, StudiedRun run)
    {
        if (run.Outcome is not (Outcome.Optimal or Outcome.Feasible))
            throw new InvalidInputException(
                "runId",
                "The run has no plan that meets its conditions, so there is nothing to compare others with."
            );

        (Instance, Run) = (instance, run);
        First = (ProfitOf(run.Answer.Items), WeightOf(run.Answer.Elements));
    }

    public Instance Instance { get; }

    public StudiedRun Run { get; }

    protected Question Question => Run.Question;

    /// <summary>The totals of the run's own answer, in exact units.</summary>
    protected (BigInteger Profit, BigInteger Weight) First { get; }

    /// <summary>The best answer that is known to hold, or else the run's own, which may need only a little repair.</summary>
    public Choice StartFrom<TSource>(Conclusion<TSource> known) =>
        known.Best?.Changes is Changes changes ? Run.Answer.After(changes) : Run.Answer;

    protected override Choice StartOf(Conclusion<SolveResult> known) => StartFrom(known);

    protected override Changes ChangesOf(Solution answer) => Changes.Between(Run.Answer, answer);

    protected (BigInteger Profit, BigInteger Weight) TotalsAfter(Changes changes) =>
        (
            First.Profit + ProfitOf(changes.ItemsIn) - ProfitOf(changes.ItemsOut),
            First.Weight + WeightOf(changes.ElementsIn) - WeightOf(changes.ElementsOut)
        );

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
        decimal lostProfit = Signed(Instance.ProfitUnit, First.Profit - profit);
        decimal addedWeight = Signed(Instance.WeightUnit, weight - First.Weight);
        return new()
        {
            Outcome = outcome,
            Profit = Instance.ProfitUnit.ToDecimal(profit),
            Weight = Instance.WeightUnit.ToDecimal(weight, roundUp: true),
            Loss = Question.Objective == Objective.LeastWeight ? addedWeight : lostProfit,
            LostProfit = lostProfit,
            AddedWeight = addedWeight,
            Changes = changes,
        };
    }

    private static decimal Signed(FixedPoint unit, BigInteger units) =>
        units < 0 ? -unit.ToDecimal(-units) : unit.ToDecimal(units);

    private BigInteger ProfitOf(IEnumerable<string> items) =>
        Instance.ExactProfits.Sum([.. items.Select(Instance.ItemIds.IndexOf)]);

    private BigInteger WeightOf(IEnumerable<string> elements) =>
        Instance.ExactWeights.Sum([.. elements.Select(Instance.ElementIds.IndexOf)]);
}
