using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Turns conflicts, and groups of which one may be chosen, into rules of at most one.</summary>
internal sealed class RuleEntries(TableEntries entries)
{
    // People state a conflict on both of its rows.
    private readonly HashSet<(Member, Member)> _conflicts = [];
    private readonly Dictionary<string, (string Place, HashSet<Member> Members)> _choices = new(
        StringComparer.OrdinalIgnoreCase
    );

    public void AddConflict(Member one, Member other, Table table, Row row)
    {
        if (one == other)
            entries.Draft.Warn(
                table.PlaceOf(row),
                "The row conflicts with itself, which was not used. Check the name."
            );
        else if (!_conflicts.Contains((other, one)) && _conflicts.Add((one, other)))
            Add($"{IdOf(one)} conflicts with {IdOf(other)}", [one, other], () => table.PlaceOf(row));
    }

    public void AddToChoice(string name, Member member, string place)
    {
        _choices.TryAdd(name, (place, []));
        _choices[name].Members.Add(member);
    }

    public void CloseChoices()
    {
        foreach (
            (string name, (string place, HashSet<Member> members)) in _choices.Where(choice =>
                choice.Value.Members.Count > 1
            )
        )
            Add(name, [.. members], () => place);
        _choices.Clear();
    }

    private string IdOf(Member member) => (member.IsItem ? entries.Items : entries.Elements).Ids[member.Index];

    private void Add(string name, Member[] members, Func<string> place)
    {
        (RuleTable.Builder rules, InstanceLimits limits) = (entries.Draft.Builder.Rules, entries.Draft.Limits);
        if (rules.Heads.Count == limits.MaxRules)
            throw limits.TooManyRules(place());
        if (rules.Items.Count + rules.Elements.Count + members.Length > limits.MaxRuleMembers)
            throw limits.TooManyRuleMembers(place());

        int[] Of(bool isItem) => [.. members.Where(member => member.IsItem == isItem).Select(member => member.Index)];

        rules.Add(
            new Rule { Name = Draft.TextFault(name, limits) is null ? name : null, AtMost = 1 },
            Of(isItem: true),
            Of(isItem: false)
        );
    }
}
