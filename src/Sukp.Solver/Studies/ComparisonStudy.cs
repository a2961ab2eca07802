using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>
/// A study that sets other answers beside a run's own. It knows each by its changes, and values those exactly: two
/// totals that differ may be rounded to the same decimal.
/// </summary>
internal abstract class ComparisonStudy : Study
{
    private readonly bool[] _chosen;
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
        _chosen = Marks.Of(run.Answer.Items.Select(instance.ItemIds.IndexOf), instance.ItemCount);
        _interactionsOf = instance.InteractionTable.Items.Transpose(instance.ItemCount);
        First = (
            ProfitOf(run.Answer.Items) + InteractionsOf(run.Answer.Items, item => _chosen[item]),
            WeightOf(run.Answer.Elements)
        );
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
            First.Profit + ProfitOf(changes.ItemsIn) - ProfitOf(changes.ItemsOut) + InteractionsAfter(changes),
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
        decimal lostProfit = Instance.ProfitUnit.ToDecimal(First.Profit - profit);
        decimal addedWeight = Instance.WeightUnit.ToDecimal(weight - First.Weight);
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

    private BigInteger InteractionsAfter(Changes changes)
    {
        if (Instance.InteractionTable.Count == 0)
            return 0;
        string[] changed = [.. changes.ItemsIn, .. changes.ItemsOut];
        HashSet<int> flipped = [.. changed.Select(Instance.ItemIds.IndexOf)];
        return InteractionsOf(changed, item => _chosen[item] != flipped.Contains(item))
            - InteractionsOf(changed, item => _chosen[item]);
    }

    /// <summary>What those interactions earn that any of the items is part of.</summary>
    private BigInteger InteractionsOf(IEnumerable<string> items, Func<int, bool> isChosen) =>
        Instance.ExactProfits.Sum([
            .. items
                .SelectMany(id => _interactionsOf[Instance.ItemIds.IndexOf(id)].ToArray())
                .Distinct()
                .Where(interaction => Instance.InteractionTable.Items[interaction].ToArray().All(isChosen))
                .Select(interaction => Instance.ItemCount + interaction),
        ]);

    private BigInteger ProfitOf(IEnumerable<string> items) =>
        Instance.ExactProfits.Sum([.. items.Select(Instance.ItemIds.IndexOf)]);

    private BigInteger WeightOf(IEnumerable<string> elements) =>
        Instance.ExactWeights.Sum([.. elements.Select(Instance.ElementIds.IndexOf)]);
}
