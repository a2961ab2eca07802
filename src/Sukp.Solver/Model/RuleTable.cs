namespace Sukp.Solver.Model;

/// <summary>Rules by index, in flat arrays: there may be millions.</summary>
/// <param name="Heads">Each rule without its members. Equal ones are mostly one object.</param>
/// <param name="Items">Each rule's items.</param>
/// <param name="Elements">Each rule's elements.</param>
internal sealed record RuleTable(Rule[] Heads, Adjacency Items, Adjacency Elements)
{
    private Adjacency? _variables;

    public static RuleTable Empty { get; } = new Builder().Build();

    public int Count => Heads.Length;

    public int ShareCount { get; } = Heads.Sum(head => head.ShareCount);

    /// <summary>Each rule's members as variables. A table belongs to one instance, so they are kept.</summary>
    public Adjacency VariablesIn(Links links) => _variables ??= Elements.Append(Items, offset: links.ElementCount);

    public Rule ToRule(int rule, Instance instance) =>
        Heads[rule] with
        {
            Items = IdsOf(Items[rule], instance.ItemIds),
            Elements = IdsOf(Elements[rule], instance.ElementIds),
        };

    private static string[]? IdsOf(ReadOnlySpan<int> members, IdList ids) =>
        members.IsEmpty ? null : Array.ConvertAll(members.ToArray(), member => ids[member]);

    internal sealed class Builder
    {
        private readonly List<Rule> _heads = [];
        private readonly HashSet<Rule> _unnamed = [];

        public IReadOnlyList<Rule> Heads => _heads;

        /// <summary>A rule's index and an item of it.</summary>
        public PairList Items { get; } = new();

        /// <summary>A rule's index and an element of it.</summary>
        public PairList Elements { get; } = new();

        /// <summary>The rule's own lists of ids are ignored.</summary>
        public void Add(Rule rule, ReadOnlySpan<int> items = default, ReadOnlySpan<int> elements = default)
        {
            foreach (int item in items)
                Items.Add(_heads.Count, item);
            foreach (int element in elements)
                Elements.Add(_heads.Count, element);
            Rule head = rule is { Items: null, Elements: null } ? rule : rule with { Items = null, Elements = null };
            if (head.Name is null && !_unnamed.Add(head))
                _unnamed.TryGetValue(head, out head!);
            _heads.Add(head);
        }

        public RuleTable Build() =>
            new([.. _heads], Adjacency.FromPairs(_heads.Count, Items), Adjacency.FromPairs(_heads.Count, Elements));
    }
}
