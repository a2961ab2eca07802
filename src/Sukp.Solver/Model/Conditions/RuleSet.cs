using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>Of each rule's members, at least and at most so many are in the answer.</summary>
/// <param name="instance">Whose items and elements they list.</param>
/// <param name="rules">The instance's, or a run's.</param>
/// <param name="applied">Those that are not lifted.</param>
internal sealed class RuleSet(Instance instance, RuleTable rules, int[] applied)
    : ConditionSet(ConditionKind.Rule, applied.Length)
{
    private readonly Adjacency _members = rules.VariablesIn(instance.Links);

    public override IEnumerable<(string Label, object Value)> Listed =>
        applied.Select(rule => (FromInstance ? "Rule" : "Added rule", (object)InWords(rules.ToRule(rule, instance))));

    public override IEnumerable<(string Label, object Value)> InBrief =>
        Listed.Zip(applied, (listed, rule) =>
            rules.Limits[rule].Name is string name ? (listed.Label, Excerpt.Of(name)) : listed
        );

    public override Constraint RowOf(int index)
    {
        ref readonly RuleLimits limits = ref rules.Limits[applied[index]];
        return new(new(_members.MemoryOf(applied[index])), limits.AtLeast, limits.AtMost);
    }

    public override Condition Describe(int index)
    {
        Rule rule = rules.ToRule(applied[index], instance);
        int first = FromInstance ? 0 : instance.RuleTable.Count;
        return new(Kind, InWords(rule)) { Rule = rule, RuleIndex = first + applied[index] };
    }

    private static string InWords(Rule rule)
    {
        string count = (rule.AtLeast, rule.AtMost) switch
        {
            (null, int most) => $"At most {most}",
            (int least, null) => $"At least {least}",
            (int least, int most) when least == most => $"Exactly {least}",
            _ => $"From {rule.AtLeast} to {rule.AtMost}",
        };
        string text = $"{count} of {Excerpt.List((rule.Items ?? []).Concat(rule.Elements ?? []))}";
        return rule.Name is null ? text : $"{text} (the rule {Excerpt.Of(rule.Name)})";
    }
}
