using System.Numerics;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>100 × the members' sum − the percentage × the whole answer's is at least 0, or at most 0.</summary>
internal sealed class ShareRules : RuleSet
{
    private readonly bool _isLeast;
    private readonly (LinearSum Part, LinearSum Whole, Constraint Row)[] _shares;

    public ShareRules(Instance instance, Measures measures, RuleTable rules, int[] numbers, bool isLeast)
        : base(instance, rules, numbers)
    {
        _isLeast = isLeast;
        _shares = Array.ConvertAll(numbers, rule =>
        {
            Rule head = rules.Heads[rule];
            LinearSum whole = measures.WholeOf(head, !rules.Items[rule].IsEmpty, !rules.Elements[rule].IsEmpty);
            LinearSum part = whole.Over(rules.VariablesIn(instance.Links).MemoryOf(rule));
            (part, whole) = (measures.InPeriodOf(head, part), measures.InPeriodOf(head, whole));
            LinearSum balance = Balance(part, whole, (isLeast ? head.AtLeastPercent : head.AtMostPercent)!.Value);
            return (part, whole, isLeast ? balance.Within(0, null) : balance.Within(null, 0));
        });
    }

    public override Constraint RowOf(int index) => _shares[index].Row;

    /// <summary>The percentage, where the whole is not 0.</summary>
    public override decimal? FoundIn(int index, bool[] values) =>
        _shares[index].Whole.ValueAt(values) is { IsZero: false } whole
            ? new FixedPoint(4).ToDecimal(1_000_000 * _shares[index].Part.ValueAt(values) / whole)
            : null;

    protected override Rule PartOf(Rule rule) =>
        (_isLeast ? rule with { AtMostPercent = null } : rule with { AtLeastPercent = null }) with
        {
            AtLeast = null,
            AtMost = null,
        };

    private static LinearSum Balance(LinearSum part, LinearSum whole, decimal percent)
    {
        FixedPoint unit = new(percent.Scale);
        (BigInteger all, BigInteger share) = (unit.ToUnits(100), unit.ToUnits(percent));
        BigInteger[] amounts = new BigInteger[whole.Length];
        ReadOnlySpan<int> members = part.Variables.Span,
            variables = whole.Variables.Span;
        for (int place = 0; place < amounts.Length; place++)
            amounts[place] = whole[place] * ((members.BinarySearch(variables[place]) >= 0 ? all : 0) - share);
        return new(whole.Variables, ExactAmounts.Of(new FixedPoint(whole.Unit.Places + unit.Places), amounts));
    }
}
