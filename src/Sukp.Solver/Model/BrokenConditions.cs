using System.Numerics;

namespace Sukp.Solver.Model;

/// <summary>Checks a choice against every limit, pin and rule of its question, in exact numbers.</summary>
internal static class BrokenConditions
{
    /// <summary>Each with the choice's own weight, use or count, where it has one.</summary>
    public static IEnumerable<(ConditionKey Key, decimal? Found)> Of(Solution solution)
    {
        PosedQuestion question = solution.Question;
        if (solution.WeightUnits > question.CapacityUnits)
            yield return (new(ConditionKind.Capacity), solution.Weight);

        for (int index = 0; index < question.BudgetCapacities.Length; index++)
        {
            Budget budget = question.Budgets[index];
            BigInteger used = budget.UnitsUsed(solution.IsBought);
            if (used > question.BudgetUnits(index))
                yield return (new(ConditionKind.Budget, index), budget.ExactUses.Unit.ToDecimal(used, roundUp: true));
        }

        for (int rule = 0; rule < question.Rules.Count; rule++)
        {
            int count = question.Rules.CountIn(rule, solution.Chosen, solution.Held);
            if (!question.Rules.Limits[rule].Allow(count))
                yield return (new(ConditionKind.Rule, rule), count);
        }

        (ConditionKind Kind, int[] Pinned, bool[] Marks, bool Wanted)[] pins =
        [
            (ConditionKind.RequiredItem, question.RequiredItems, solution.Chosen, true),
            (ConditionKind.ExcludedItem, question.ExcludedItems, solution.Chosen, false),
            (ConditionKind.RequiredElement, question.RequiredElements, solution.Held, true),
            (ConditionKind.ExcludedElement, question.ElementPins.ExcludedAsGiven, solution.Held, false),
        ];
        foreach ((ConditionKind kind, int[] pinned, bool[] marks, bool wanted) in pins)
        {
            foreach (int index in pinned)
            {
                if (marks[index] != wanted)
                    yield return (new(kind, index), null);
            }
        }
    }
}
