using System.Numerics;
using Sukp.Solver.Model.Compiling;
using Sukp.Solver.Model.Conditions;

namespace Sukp.Solver.Model.Valuing;

/// <summary>Says in words why an item cannot be had in time, or in any period, where that takes no search.</summary>
internal sealed class PeriodFit(PosedQuestion question)
{
    private readonly Instance _instance = question.Instance;

    // An amount of the other sign could make room.
    private readonly PeriodLimits[] _limits =
    [
        .. question.Conditions.OfType<PeriodLimits>().Where(limits => limits.Use.Lowest.IsZero),
    ];

    private Links Links => _instance.Links;

    /// <summary>By the item, for those that are, or need, a piece of work which is larger than any period.</summary>
    public IReadOnlyDictionary<int, string> TooLarge => field ??= FindTooLarge();

    /// <summary>The same condition of a conflict, with the figures that make it one.</summary>
    public Condition Explain(Condition condition)
    {
        if (condition is not { Kind: ConditionKind.Latest or ConditionKind.RequiredItem, Id: string id })
            return condition;
        int item = _instance.ItemIds.IndexOf(id);
        string? figures =
            condition.Period is string period ? Shortfall(item, question.Calendar.Periods.IndexOf(period))
            : TooLarge.TryGetValue(item, out string? reason) ? $". {reason.TrimEnd('.')}"
            : null;
        return condition with { Description = condition.Description + figures };
    }

    private string? Shortfall(int item, int period)
    {
        bool[] needed = new Closures(Links.Direct, Links.VariableCount).Mark([Links.VariableOf(item)]);
        return (
            from limits in _limits
            let need = limits.Use.ValueAt(needed)
            let room = limits.UnitsBy(period)
            where need > room
            select $", needs {limits.Use.Unit.ToDecimal(need)} of {limits.Name}, and {limits.Name} has {limits.Use.Unit.ToDecimal(room)} by then"
        ).FirstOrDefault();
    }

    private Dictionary<int, string> FindTooLarge()
    {
        if (question.Calendar.Periods.CarryOver || question.Calendar.Count == 1)
            return [];
        (Dictionary<int, string> reasons, bool[] seen) = ([], new bool[Links.VariableCount]);
        Closures users = new(Links.Direct.Transpose(Links.VariableCount), Links.VariableCount);
        foreach (PeriodLimits limits in _limits)
        {
            (LinearSum use, BigInteger largest) = (limits.Use, limits.Largest);
            foreach (int place in Enumerable.Range(0, use.Length).Where(place => use[place] > largest))
            {
                string reason =
                    $"It fits in no period: {Excerpt.Of(_instance.IdOf(Links.MemberOf(use.Variables.Span[place])))} takes {use.Unit.ToDecimal(use[place])} of {limits.Name}, "
                    + $"and no period has more than {use.Unit.ToDecimal(largest)}. With carryOver, work may span periods.";
                foreach (int variable in users.Of(use.Variables.Span.Slice(place, 1), settled: seen))
                {
                    seen[variable] = true;
                    if (variable >= Links.ElementCount)
                        reasons[variable - Links.ElementCount] = reason;
                }
            }
        }
        return reasons;
    }
}
