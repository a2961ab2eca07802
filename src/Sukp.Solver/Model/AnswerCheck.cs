using System.Numerics;

namespace Sukp.Solver.Model;

/// <summary>
/// Checks a finished answer against the instance and the question themselves. It reads nothing of the program, so a
/// fault in compiling cannot prove itself right.
/// </summary>
internal sealed class AnswerCheck(Solution answer)
{
    // As many limits of this size as there can be periods still add up within a decimal.
    private const decimal Ample = decimal.MaxValue / Period.MaxCount;

    private readonly Instance _instance = answer.Instance;
    private readonly PosedQuestion _question = answer.Question;
    private readonly int[] _items = [.. answer.Items];
    private readonly int[] _bought = [.. answer.Elements];
    private readonly PeriodTable _periods = answer.Question.Calendar.Periods;

    /// <exception cref="InvalidOperationException">It is no answer, or its totals are wrong.</exception>
    public static void Verify(Solution answer)
    {
        if (new AnswerCheck(answer).Parts().FirstOrDefault(part => !part.Holds).Name is string broken)
            throw new InvalidOperationException($"The search's answer does not keep to {broken}.");
    }

    private static bool AllMarked(ReadOnlySpan<int> indices, bool[] marks) =>
        Marks.CountIn(indices, marks) == indices.Length;

    private static bool IsWithin((BigInteger Units, FixedPoint Unit) sum, decimal? least, decimal? most) =>
        (least is null || sum.Units >= sum.Unit.ToUnitsUp(least.Value))
        && (most is null || sum.Units <= sum.Unit.ToUnits(most.Value));

    private static int CompareShare(BigInteger part, BigInteger whole, decimal percent) =>
        (new FixedPoint(percent.Scale).ToUnits(100) * part).CompareTo(
            new FixedPoint(percent.Scale).ToUnits(percent) * whole
        );

    private IEnumerable<(string Name, bool Holds)> Parts()
    {
        yield return ("its totals", answer.ProfitUnits == Profit() && answer.WeightUnits == WeightOf(_bought).Units);
        yield return ("what its items need", Array.TrueForAll(_items, IsServed));
        yield return (
            "the prerequisites",
            Array.TrueForAll(_bought, element => AllMarked(_instance.PrerequisitesOf(element), answer.Held))
        );
        yield return ("the capacity", IsWithin(WeightOf(_bought), null, _question.Capacity));
        yield return ("the budgets", _instance.Budgets.Zip(_question.BudgetBounds, Keeps).All(holds => holds));
        yield return (
            "the cap on new weight",
            _question.Asked.MaxNewWeight is not decimal most || IsWithin(NewWeight(), null, most)
        );
        yield return ("the instance's rules", _question.AppliedRules.All(rule => Keeps(_instance.RuleTable, rule)));
        yield return (
            "the added rules",
            Enumerable.Range(0, _question.AddedRules.Count).All(rule => Keeps(_question.AddedRules, rule))
        );
        yield return ("the order of its work", _periods.All.Count == 0 || _instance.Links.All().All(IsInOrder));
        yield return (
            "the earliest and latest periods",
            _question.Calendar.Timings.All(timing => IsInTime(timing.Key, timing.Value))
        );
        yield return ("the periods' limits", Enumerable.Range(0, _periods.All.Count).All(KeepsLimitsOf));
        yield return ("the required items", AllMarked(_question.RequiredItems, answer.Chosen));
        yield return ("the required elements", AllMarked(_question.RequiredElements, answer.Held));
        yield return ("the excluded items", Marks.CountIn(_question.ExcludedItems, answer.Chosen) == 0);
        yield return ("the excluded elements", Marks.CountIn(_question.ElementPins.ExcludedAsGiven, answer.Held) == 0);
    }

    private BigInteger Profit()
    {
        InteractionTable interactions = _instance.InteractionTable;
        BigInteger Earned(int place, int[] items) =>
            _instance.ExactProfits[place]
            * _question.Calendar.Factors[items.Max(item => answer.PeriodOf(new(IsItem: true, item)))];
        BigInteger ofItems =
            _periods.All.Count == 0
                ? _instance.ExactProfits.Sum(_items)
                : _items.Aggregate(BigInteger.Zero, (sum, item) => sum + Earned(item, [item]));
        return Enumerable
            .Range(0, interactions.Count)
            .Aggregate(ofItems, (sum, at) => sum + Earned(_instance.ItemCount + at, interactions.Items[at].ToArray()));
    }

    private int PeriodOf(int variable) => answer.PeriodOf(_instance.Links.MemberOf(variable));

    private bool IsInOrder(Link link)
    {
        IEnumerable<bool> inTime = link
            .Targets.ToArray()
            .Select(target => PeriodOf(link.Offset + target) <= PeriodOf(link.Variable));
        return link.IsAnyOf ? inTime.Contains(true) : !inTime.Contains(false);
    }

    private bool IsInTime(Member member, Timing timing) =>
        !IsPaidFor(_instance.Links.VariableOf(member))
        || !(answer.PeriodOf(member) < timing.Earliest || answer.PeriodOf(member) > timing.Latest);

    private bool KeepsLimitsOf(int period)
    {
        int first = _periods.CarryOver ? 0 : period;
        bool Falls(int variable) => PeriodOf(variable) >= first && PeriodOf(variable) <= period && IsPaidFor(variable);
        decimal? Room(Func<Period, decimal?> limit) =>
            limit(_periods.All[period]) is null
                ? null
                : _periods.All.Take(first..(period + 1)).Sum(other => Math.Clamp(limit(other)!.Value, -Ample, Ample));
        return IsWithin(WeightOf(Array.FindAll(_bought, Falls)), null, Room(other => other.Capacity))
            && (_periods.All[period].Budgets?.Keys ?? [])
                .Select(id => _instance.Budgets[_instance.IndexOfBudget(id)])
                .All(budget =>
                    IsWithin(
                        UseOf(budget, budget.Variables.Where(Falls)),
                        null,
                        Room(other => other.Budgets![budget.Id])
                    )
                );
    }

    private bool IsServed(int item) =>
        _instance.Links.Serve(item, answer.Held) && AllMarked(_instance.RequirementsOf(item), answer.Chosen);

    private (BigInteger Units, FixedPoint Unit) WeightOf(int[] bought) =>
        (_instance.ExactWeights.Sum(bought), _instance.WeightUnit);

    private (BigInteger, FixedPoint) NewWeight() =>
        WeightOf([.. _bought.Except(IdLookup.Remaining(_instance.ElementIds, _question.Asked.EarlierElements))]);

    private bool Keeps(Budget budget, Bounds limits) =>
        IsWithin(UseOf(budget, budget.Variables.Where(IsPaidFor)), limits.Minimum, limits.Capacity);

    private bool IsPaidFor(int variable) =>
        variable < _instance.ElementCount
            ? answer.IsBought(variable)
            : answer.Chosen[variable - _instance.ElementCount];

    private static (BigInteger, FixedPoint) UseOf(Budget budget, IEnumerable<int> variables) =>
        (
            budget.ExactUses.Sum([
                .. variables.Select(variable => Array.BinarySearch(budget.Variables, variable)).Where(at => at >= 0),
            ]),
            budget.ExactUses.Unit
        );

    private bool Keeps(RuleTable rules, int index)
    {
        Rule rule = rules.Heads[index];
        (BigInteger Units, FixedPoint Unit) part = SumOf(rule, rules.Items[index], rules.Elements[index]);
        if (!IsWithin(part, rule.AtLeast, rule.AtMost) || rule.ShareCount == 0)
            return IsWithin(part, rule.AtLeast, rule.AtMost);

        bool Skips(Adjacency members) => rule.Counts && members[index].IsEmpty;
        BigInteger whole = SumOf(
            rule,
            Skips(rules.Items) ? [] : _items,
            Skips(rules.Elements) ? [] : Marks.IndicesOf(answer.Held)
        ).Units;
        return (rule.AtLeastPercent is not decimal least || CompareShare(part.Units, whole, least) >= 0)
            && (rule.AtMostPercent is not decimal most || CompareShare(part.Units, whole, most) <= 0);
    }

    /// <summary>Over those of the items and elements that the answer has.</summary>
    private (BigInteger Units, FixedPoint Unit) SumOf(Rule rule, ReadOnlySpan<int> items, ReadOnlySpan<int> elements)
    {
        if (rule.Period is string id && _periods.IndexOf(id) is int period)
        {
            items = Array.FindAll(items.ToArray(), item => answer.PeriodOf(new(IsItem: true, item)) == period);
            elements = Array.FindAll(elements.ToArray(), element => PeriodOf(element) == period);
        }
        if (rule.Counts)
            return (Marks.CountIn(items, answer.Chosen) + Marks.CountIn(elements, answer.Held), default);

        (int[] chosen, int[] bought) = (
            Array.FindAll(items.ToArray(), item => answer.Chosen[item]),
            Array.FindAll(elements.ToArray(), answer.IsBought)
        );
        return rule.Measure switch
        {
            Measure.Weight => WeightOf(bought),
            Measure.Profit => (_instance.ExactProfits.Sum(chosen), _instance.ExactProfits.Unit),
            _ => UseOf(
                _instance.Budgets[_instance.IndexOfBudget(rule.Budget!)],
                bought.Concat(chosen.Select(_instance.Links.VariableOf))
            ),
        };
    }
}
