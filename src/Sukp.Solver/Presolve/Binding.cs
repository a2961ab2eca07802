using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve;

/// <summary>Which budgets and rules could rule out an answer. The others are left out of every model.</summary>
internal static class Binding
{
    public static IEnumerable<int> Budgets(PosedQuestion question) =>
        Enumerable.Range(0, question.BudgetCapacities.Length).Where(budget => CanBind(question, budget));

    public static IEnumerable<int> Rules(PosedQuestion question)
    {
        RuleTable rules = question.Rules;
        return Enumerable
            .Range(0, rules.Count)
            .Where(rule =>
                rules.Limits[rule].AtLeast > 0
                || rules.Limits[rule].AtMost < rules.Items[rule].Length + rules.Elements[rule].Length
            );
    }

    /// <summary>It cannot if all that may be bought fits it, or if no element takes more of it than of the capacity.</summary>
    private static bool CanBind(PosedQuestion question, int index)
    {
        (Budget budget, ElementPins pins) = (question.Budgets[index], question.ElementPins);
        (BigInteger limit, BigInteger capacity) = (question.BudgetUnits(index), question.CapacityUnits);
        bool MayBeBought(int element) => !pins.Owned[element] && !pins.Excluded[element];
        bool TakesMore(int element, int at) =>
            MayBeBought(element) && budget.ExactUses[at] * capacity > question.Instance.ExactWeights[element] * limit;

        return budget.UnitsUsed(MayBeBought) > limit && (capacity.IsZero || budget.Elements.Where(TakesMore).Any());
    }
}
