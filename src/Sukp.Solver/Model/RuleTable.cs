using Sukp.Solver.Primitives;

namespace Sukp.Solver.Model;

/// <summary>Rules by index, in flat arrays: there may be millions.</summary>
/// <param name="Limits">Each rule's name and limits.</param>
/// <param name="Items">Each rule's items.</param>
/// <param name="Elements">Each rule's elements.</param>
internal sealed record RuleTable(RuleLimits[] Limits, Adjacency Items, Adjacency Elements)
{
    public static RuleTable Empty { get; } = new Builder().Build();

    public int Count => Limits.Length;

    public RuleTable Select(int[] rules) =>
        new(Array.ConvertAll(rules, rule => Limits[rule]), Items.Select(rules), Elements.Select(rules));

    /// <summary>How many of the rule's members an answer has.</summary>
    public int CountIn(int rule, bool[] chosen, bool[] held)
    {
        int count = 0;
        foreach (int item in Items[rule])
            count += chosen[item] ? 1 : 0;
        foreach (int element in Elements[rule])
            count += held[element] ? 1 : 0;
        return count;
    }

    public Rule ToRule(int rule, Instance instance) =>
        new()
        {
            Name = Limits[rule].Name,
            Items = IdsOf(Items[rule], instance.ItemIds),
            Elements = IdsOf(Elements[rule], instance.ElementIds),
            AtLeast = Limits[rule].AtLeast,
            AtMost = Limits[rule].AtMost,
        };

    /// <summary>The rule in plain words, with its first members.</summary>
    public string Describe(int rule, Instance instance)
    {
        RuleLimits limits = Limits[rule];
        string count = (limits.AtLeast, limits.AtMost) switch
        {
            (null, int most) => $"At most {most}",
            (int least, null) => $"At least {least}",
            (int least, int most) when least == most => $"Exactly {least}",
            _ => $"From {limits.AtLeast} to {limits.AtMost}",
        };
        IEnumerable<string> Ids(Adjacency members, IdList ids) =>
            Enumerable.Range(0, members[rule].Length).Select(at => ids[members[rule][at]]);
        string text =
            $"{count} of {Excerpt.List(Ids(Items, instance.ItemIds).Concat(Ids(Elements, instance.ElementIds)))}";
        return limits.Name is null ? text : $"{text} (the rule {Excerpt.Of(limits.Name)})";
    }

    private static string[]? IdsOf(ReadOnlySpan<int> members, IdList ids) =>
        members.IsEmpty ? null : Array.ConvertAll(members.ToArray(), member => ids[member]);

    internal sealed class Builder
    {
        public List<RuleLimits> Limits { get; } = [];

        /// <summary>A rule's index and an item of it.</summary>
        public PairList Items { get; } = new();

        /// <summary>A rule's index and an element of it.</summary>
        public PairList Elements { get; } = new();

        public void Add(RuleLimits limits, ReadOnlySpan<int> items, ReadOnlySpan<int> elements)
        {
            foreach (int item in items)
                Items.Add(Limits.Count, item);
            foreach (int element in elements)
                Elements.Add(Limits.Count, element);
            Limits.Add(limits);
        }

        public RuleTable Build() =>
            new([.. Limits], Adjacency.FromPairs(Limits.Count, Items), Adjacency.FromPairs(Limits.Count, Elements));
    }
}
