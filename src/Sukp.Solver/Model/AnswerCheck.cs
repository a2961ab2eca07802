using System.Numerics;

namespace Sukp.Solver.Model;

/// <summary>
/// Checks a finished answer against the instance and the question themselves. It reads nothing of the program, so a
/// fault in compiling cannot prove itself right.
/// </summary>
internal sealed class AnswerCheck(Solution answer)
{
    private readonly Instance _instance = answer.Instance;
    private readonly PosedQuestion _question = answer.Question;

    /// <exception cref="InvalidOperationException">It is no answer, or its totals are wrong.</exception>
    public static void Verify(Solution answer)
    {
        if (new AnswerCheck(answer).Parts().FirstOrDefault(part => !part.Holds).Name is string broken)
            throw new InvalidOperationException($"The search's answer does not keep to {broken}.");
    }

    private static bool Fits(BigInteger units, FixedPoint unit, decimal? most) =>
        most is not decimal limit || units <= unit.ToUnits(limit);

    private static bool AllMarked(ReadOnlySpan<int> indices, bool[] marks) =>
        Marks.CountIn(indices, marks) == indices.Length;

    private IEnumerable<(string Name, bool Holds)> Parts()
    {
        BigInteger weight = _instance.ExactWeights.Sum([.. answer.Elements]);
        yield return (
            "its totals",
            answer.ProfitUnits == _instance.ExactProfits.Sum([.. answer.Items]) && answer.WeightUnits == weight
        );
        yield return ("what its items need", answer.Items.All(IsServed));
        yield return (
            "the prerequisites",
            answer.Elements.All(element => AllMarked(_instance.PrerequisitesOf(element), answer.Held))
        );
        yield return ("the capacity", Fits(weight, _instance.WeightUnit, _question.Capacity));
        yield return ("the budgets", _instance.Budgets.Zip(_question.BudgetCapacities, FitsBudget).All(fits => fits));
        yield return (
            "the cap on new weight",
            _question.Asked.MaxNewWeight is not decimal most || Fits(NewWeight(), _instance.WeightUnit, most)
        );
        yield return ("the instance's rules", _question.AppliedRules.All(rule => Keeps(_instance.RuleTable, rule)));
        yield return (
            "the added rules",
            Enumerable.Range(0, _question.AddedRules.Count).All(rule => Keeps(_question.AddedRules, rule))
        );
        yield return ("the required items", AllMarked(_question.RequiredItems, answer.Chosen));
        yield return ("the required elements", AllMarked(_question.RequiredElements, answer.Held));
        yield return ("the excluded items", Marks.CountIn(_question.ExcludedItems, answer.Chosen) == 0);
        yield return ("the excluded elements", Marks.CountIn(_question.ElementPins.ExcludedAsGiven, answer.Held) == 0);
    }

    private bool IsServed(int item) =>
        _instance.Links.Serve(item, answer.Held) && AllMarked(_instance.RequirementsOf(item), answer.Chosen);

    private bool FitsBudget(Budget budget, decimal? capacity)
    {
        int[] bought =
        [
            .. Enumerable.Range(0, budget.Elements.Length).Where(at => answer.IsBought(budget.Elements[at])),
        ];
        return Fits(budget.ExactUses.Sum(bought), budget.ExactUses.Unit, capacity);
    }

    private BigInteger NewWeight() =>
        _instance.ExactWeights.Sum([
            .. answer.Elements.Except(IdLookup.Remaining(_instance.ElementIds, _question.Asked.EarlierElements)),
        ]);

    private bool Keeps(RuleTable rules, int rule)
    {
        int count = Marks.CountIn(rules.Items[rule], answer.Chosen) + Marks.CountIn(rules.Elements[rule], answer.Held);
        return !(count < rules.Limits[rule].AtLeast || count > rules.Limits[rule].AtMost);
    }
}
