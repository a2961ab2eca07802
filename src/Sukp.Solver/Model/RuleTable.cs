namespace Sukp.Solver.Model;

/// <summary>Rules by index, in flat arrays: there may be millions.</summary>
/// <param name="Limits">Each rule's name and limits.</param>
/// <param name="Items">Each rule's items.</param>
/// <param name="Elements">Each rule's elements.</param>
internal sealed record RuleTable(RuleLimits[] Limits, Adjacency Items, Adjacency Elements)
{
    private Adjacency? _variables;

    public static RuleTable Empty { get; } = new Builder().Build();

    public int Count => Limits.Length;

    /// <summary>Each rule's members as variables. A table belongs to one instance, so they are kept.</summary>
    public Adjacency VariablesIn(Links links) => _variables ??= Elements.Append(Items, offset: links.ElementCount);

    public Rule ToRule(int rule, Instance instance) =>
        new()
        {
            Name = Limits[rule].Name,
            Items = IdsOf(Items[rule], instance.ItemIds),
            Elements = IdsOf(Elements[rule], instance.ElementIds),
            AtLeast = Limits[rule].AtLeast,
            AtMost = Limits[rule].AtMost,
        };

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
