using System.Runtime.InteropServices;

namespace Sukp.Solver.Model;

/// <summary>A heading such as Region, and one of its values.</summary>
internal readonly record struct Label(string Heading, string Value);

/// <summary>Text on items and elements. It changes no answer.</summary>
/// <param name="Values">Each heading with each of its values.</param>
/// <param name="OfItems">Each item's, by their places.</param>
/// <param name="OfElements">Each element's.</param>
internal sealed record Labels(Label[] Values, Adjacency OfItems, Adjacency OfElements)
{
    /// <summary>An answer's totals take this many times as long as its budgets do.</summary>
    public const int MaxHeadings = 100;

    public ReadOnlySpan<int> Of(Member member) => (member.IsItem ? OfItems : OfElements)[member.Index];

    internal sealed class Builder
    {
        private readonly OrderedDictionary<Label, bool> _values = [];
        private readonly Dictionary<string, int> _headings = [];
        private readonly Dictionary<Member, UInt128> _given = [];
        private readonly PairList _ofItems = new();
        private readonly PairList _ofElements = new();

        public int Count => _ofItems.Count + _ofElements.Count;

        /// <summary>Null if it was added, and otherwise why not.</summary>
        public string? Add(Member member, Label label)
        {
            if (_headings.Count == MaxHeadings && !_headings.ContainsKey(label.Heading))
                return $"Expected at most {MaxHeadings} headings of labels, found also {Excerpt.Of(label.Heading)}.";
            _headings.TryAdd(label.Heading, _headings.Count);
            ref UInt128 given = ref CollectionsMarshal.GetValueRefOrAddDefault(_given, member, out _);
            if (given == (given |= UInt128.One << _headings[label.Heading]))
                return $"It has a label {Excerpt.Of(label.Heading)} already. Keep one.";
            _values.TryAdd(label, true, out int place);
            (member.IsItem ? _ofItems : _ofElements).Add(member.Index, place);
            return null;
        }

        public Labels? Build(Links links) =>
            Count == 0
                ? null
                : new(
                    [.. _values.Keys],
                    Adjacency.FromPairs(links.ItemCount, _ofItems),
                    Adjacency.FromPairs(links.ElementCount, _ofElements)
                );
    }
}
