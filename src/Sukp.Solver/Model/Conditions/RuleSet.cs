using System.Numerics;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>Some rules of one table. A rule's limits on its sum are one condition, and each limit in percent is another.</summary>
/// <param name="instance">Whose items and elements they list.</param>
/// <param name="rules">The instance's, or a run's.</param>
/// <param name="numbers">The rule of each row.</param>
internal abstract class RuleSet(Instance instance, RuleTable rules, int[] numbers)
    : ConditionSet(ConditionKind.Rule, numbers.Length)
{
    public override IEnumerable<(string Label, object Value)> Listed =>
        Origins.Select(origin => (FromInstance ? "Rule" : "Added rule", (object)origin.Describe().Description));

    public override IEnumerable<(string Label, object Value)> InBrief =>
        Listed.Zip(numbers, (listed, rule) =>
            rules.Heads[rule].Name is string name ? (listed.Label, Excerpt.Of(name)) : listed
        );

    public static IEnumerable<ConditionSet> Of(Instance instance, Measures measures, RuleTable rules, int[] applied)
    {
        bool fromInstance = rules == instance.RuleTable;
        ConditionSet Counts() =>
            new CountingRules(instance, rules, Where(head => head is { Counts: true, HasAmounts: true, Period: null }))
            {
                FromInstance = fromInstance,
            };
        ConditionSet Sums() =>
            new MeasuredRules(
                instance,
                measures,
                rules,
                Where(head => head.HasAmounts && head is not { Counts: true, Period: null })
            )
            {
                FromInstance = fromInstance,
            };
        ConditionSet Shares(bool isLeast) =>
            new ShareRules(
                instance,
                measures,
                rules,
                Where(head => (isLeast ? head.AtLeastPercent : head.AtMostPercent) is not null),
                isLeast
            )
            {
                FromInstance = fromInstance,
            };
        int[] Where(Func<Rule, bool> suits) => Array.FindAll(applied, rule => suits(rules.Heads[rule]));

        return applied is []
            ? []
            : new[] { Counts(), Sums(), Shares(isLeast: true), Shares(isLeast: false) }.Where(set => set.Count > 0);
    }

    public override Condition Describe(int index)
    {
        Rule rule = PartOf(rules.ToRule(numbers[index], instance));
        int first = FromInstance ? 0 : instance.RuleTable.Count;
        return new(Kind, InWords(rule)) { Rule = rule, RuleIndex = first + numbers[index] };
    }

    /// <summary>The rule with only the limits that this set's row has.</summary>
    protected virtual Rule PartOf(Rule rule) => rule with { AtLeastPercent = null, AtMostPercent = null };

    private static string InWords(Rule rule)
    {
        string limit = (rule.AtLeast, rule.AtMost) switch
        {
            (null, null) => rule.AtLeastPercent is null
                ? $"At most {rule.AtMostPercent}%"
                : $"At least {rule.AtLeastPercent}%",
            (null, decimal most) => $"At most {most}",
            (decimal least, null) => $"At least {least}",
            (decimal least, decimal most) => least == most ? $"Exactly {least}" : $"From {least} to {most}",
        };
        string what = rule.Measure switch
        {
            Measure.Weight => "of the weight is in",
            Measure.Profit => "of the profit comes from",
            Measure.Budget => $"of {Excerpt.Of(rule.Budget)} goes to",
            _ => rule.HasAmounts ? "of" : "of what is chosen is among",
        };
        string text = $"{limit} {what} {Excerpt.List((rule.Items ?? []).Concat(rule.Elements ?? []))}";
        text += rule.Period is null ? "" : $" in {Excerpt.Of(rule.Period)}";
        return rule.Name is null ? text : $"{text} (the rule {Excerpt.Of(rule.Name)})";
    }
}

/// <summary>Of each rule's members, at least and at most so many are in the answer. There may be millions, so no row is kept.</summary>
internal sealed class CountingRules(Instance instance, RuleTable rules, int[] numbers)
    : RuleSet(instance, rules, numbers)
{
    private readonly (Adjacency Members, Rule[] Heads, int[] Numbers) _rules = (
        rules.VariablesIn(instance.Links),
        rules.Heads,
        numbers
    );

    public override Constraint RowOf(int index)
    {
        Rule head = _rules.Heads[_rules.Numbers[index]];
        return new(
            new(_rules.Members.MemoryOf(_rules.Numbers[index])),
            (BigInteger?)head.AtLeast,
            (BigInteger?)head.AtMost
        );
    }
}

/// <summary>A measure's sum over each rule's members is within its limits.</summary>
internal sealed class MeasuredRules(Instance instance, Measures measures, RuleTable rules, int[] numbers)
    : RuleSet(instance, rules, numbers)
{
    private readonly Constraint[] _rows = Array.ConvertAll(numbers, rule =>
        measures
            .InPeriodOf(
                rules.Heads[rule],
                measures
                    .WholeOf(rules.Heads[rule], hasItems: true, hasElements: true)
                    .Over(rules.VariablesIn(instance.Links).MemoryOf(rule))
            )
            .Within(rules.Heads[rule].AtLeast, rules.Heads[rule].AtMost)
    );

    public override Constraint RowOf(int index) => _rows[index];
}
