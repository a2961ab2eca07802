using System.Numerics;
using Sukp.Solver.Primitives;

namespace Sukp.Solver.Model;

/// <summary>A question put to one instance: in indices, and with the instance's defaults filled in.</summary>
internal sealed record PosedQuestion
{
    public required Instance Instance { get; init; }

    public required Features Features { get; init; }

    public required Objective Objective { get; init; }

    public required decimal? MinProfit { get; init; }

    public required decimal Capacity { get; init; }

    /// <summary>The instance's, and then one for the new weight if that has a cap.</summary>
    public required IReadOnlyList<Budget> Budgets { get; init; }

    /// <summary>One for each of those.</summary>
    public required decimal[] BudgetCapacities { get; init; }

    /// <summary>The instance's, and then the question's.</summary>
    public required RuleTable Rules { get; init; }

    /// <summary>Under serveAll, all that are not excluded.</summary>
    public required int[] RequiredItems { get; init; }

    public required int[] ExcludedItems { get; init; }

    public required int[] RequiredElements { get; init; }

    public required ElementPins ElementPins { get; init; }

    /// <summary>About the entries of all its rows.</summary>
    public long Size =>
        (long)Instance.ItemCount
        + Instance.ElementCount
        + Instance.PairCount
        + (Instance.AnyOfs?.PairCount ?? 0)
        + (Instance.Requires?.PairCount ?? 0)
        + (Instance.ItemRequires?.PairCount ?? 0)
        + Budgets.Sum(budget => (long)budget.Elements.Length)
        + Rules.Items.PairCount
        + Rules.Elements.PairCount;

    public BigInteger CapacityUnits => Instance.WeightUnit.ToUnits(Capacity);

    public BigInteger? MinProfitUnits => MinProfit is decimal least ? Instance.ProfitUnit.ToUnitsUp(least) : null;

    /// <summary>It may still contradict itself: see <see cref="Contradictions"/>.</summary>
    /// <exception cref="InvalidInputException">A value is out of range, or an id is unknown.</exception>
    public static PosedQuestion Of(Instance instance, Question question, IdLookup? ids = null)
    {
        InvalidInputException.ThrowIfAny(question.Check());
        question = question.WithDefaults(instance.Pins);
        ids ??= new(instance);
        int[] required = ids.Items(question.RequiredItems, "requiredItems");
        int[] excluded = ids.Items(question.ExcludedItems, "excludedItems");
        IReadOnlyList<Budget> newWeight = question.MaxNewWeight is decimal most
            ? [NewWeightBudget(instance, most, question.EarlierElements)]
            : [];
        PosedQuestion posed = new()
        {
            Instance = instance,
            Features = instance.Features | question.Needs(),
            Objective = question.Objective,
            MinProfit = question.MinProfit,
            Capacity = question.Capacity ?? instance.Capacity,
            RequiredItems = question.ServeAll ? AllBut(excluded, required, instance.ItemCount) : required,
            ExcludedItems = excluded,
            RequiredElements = ids.Elements(question.RequiredElements, "requiredElements"),
            ElementPins = ElementPins.Of(
                instance,
                ids.Elements(question.OwnedElements, "ownedElements"),
                ids.Elements(question.ExcludedElements, "excludedElements")
            ),
            Budgets = [.. instance.Budgets, .. newWeight],
            BudgetCapacities =
            [
                .. CapacitiesOf(instance.Budgets, question.Budgets, ids.Errors),
                .. newWeight.Select(budget => budget.Capacity),
            ],
            Rules = RulesOf(instance.RuleTable, question.Rules, ids),
        };
        ids.ThrowIfAnyIsUnknown();
        return posed;
    }

    public BigInteger BudgetUnits(int budget) => Budgets[budget].ExactUses.Unit.ToUnits(BudgetCapacities[budget]);

    private static int[] AllBut(int[] excluded, int[] required, int count)
    {
        HashSet<int> left = [.. excluded.Except(required)];
        return [.. Enumerable.Range(0, count).Where(item => !left.Contains(item))];
    }

    private static Budget NewWeightBudget(Instance instance, decimal most, IEnumerable<string>? earlier) =>
        new(
            "maxNewWeight",
            most,
            Enumerable
                .Range(0, instance.ElementCount)
                .Except(IdLookup.Remaining(instance.ElementIds, earlier))
                .Select(element => (element, instance.Weights[element]))
        );

    private static decimal[] CapacitiesOf(
        IReadOnlyList<Budget> budgets,
        IReadOnlyDictionary<string, decimal>? changes,
        List<InputError> errors
    )
    {
        IEnumerable<string> known = budgets.Select(budget => budget.Id);
        foreach (string id in changes?.Keys.Except(known).Take(IdLookup.MaxErrors) ?? [])
        {
            string choice = budgets.Count == 0 ? "It has none." : $"It has {Excerpt.List(known)}.";
            errors.Add(new($"budgets.{id}", $"The instance has no budget {Excerpt.Of(id)}. {choice}"));
        }

        return [.. budgets.Select(budget => changes?.GetValueOrDefault(budget.Id, budget.Capacity) ?? budget.Capacity)];
    }

    private static RuleTable RulesOf(RuleTable standing, IReadOnlyList<Rule>? added, IdLookup ids)
    {
        if (added is null or [])
            return standing;

        RuleTable.Builder all = new();
        for (int rule = 0; rule < standing.Count; rule++)
            all.Add(standing.Limits[rule], standing.Items[rule], standing.Elements[rule]);
        foreach ((int index, Rule rule) in added.Index())
            all.Add(
                RuleLimits.Of(rule),
                ids.Items(rule.Items, $"rules[{index}].items"),
                ids.Elements(rule.Elements, $"rules[{index}].elements")
            );
        return all.Build();
    }
}
