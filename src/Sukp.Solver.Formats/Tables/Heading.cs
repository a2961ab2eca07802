namespace Sukp.Solver.Formats.Tables;

/// <summary>What a header cell means, by its words: "Component cost (EUR)" is a weight with a unit.</summary>
internal sealed record Heading(string Text, Topic Topic, Clarity Clarity)
{
    // Longer text is no header. It also caps the cells that a score looks at.
    private const int MaxLength = 100;

    /// <summary>
    /// Its words without a number, a unit or a plural, to tell "element 2" from another kind of column.
    /// </summary>
    public string Stem { get; private init; } = "";

    public bool IsNumbered { get; private init; }

    public bool IsPlural { get; private init; }

    /// <summary>Whether it says "id" or the like.</summary>
    public bool IsKey { get; private init; }

    /// <summary>Whether it says "name" or the like.</summary>
    public bool IsTitle { get; private init; }

    /// <summary>Whether it says that a weight is the item's, as "Feature effort" does.</summary>
    public bool IsOwn { get; private init; }

    /// <summary>Whether its words read from the element to the item, even where an option names it.</summary>
    public bool IsReverse { get; private init; }

    public string? Unit { get; private init; }

    public bool IsVerb => Clarity == Clarity.Verb;

    /// <summary>Whether it names one of the things that every table is made of.</summary>
    public bool IsBasic => Topic is > Topic.None and <= Topic.Name;

    public static Heading Of(string text, ReadOptions options)
    {
        if (text.Length is 0 or > MaxLength)
            return new Heading(text, Topic.None, default);

        string? bracketed = Vocabulary.InBrackets(text);
        string[] all = text == "#" ? ["id"] : Vocabulary.WordsOf(Vocabulary.WithoutBrackets(text));
        if (Unwrapped(all, bracketed) is string[] inner)
            (all, bracketed) = (inner, null);

        bool numbered = all is [_, .., [>= '0' and <= '9', ..]];
        string[] words = numbered ? all[..^1] : all;
        (Topic Topic, Clarity Clarity) meaning = Meaning(words);
        (Topic topic, Clarity clarity) = Chosen(text, words, options) is Topic chosen
            ? (chosen, Clarity.Option)
            : meaning;
        bool secondary =
            (bracketed is not null || numbered)
            && clarity == Clarity.Exact
            && topic is not (Topic.Element or Topic.Weight);
        return new Heading(text, topic, secondary ? Clarity.Named : clarity)
        {
            Stem = string.Concat(words.Select(Vocabulary.Singular)),
            IsNumbered = numbered,
            IsPlural = bracketed == "s" || words.Any(word => word is "list" or [_, _, _, .., 's']),
            IsKey = words.Any(Vocabulary.IdWords.Contains),
            IsTitle = words.Any(Vocabulary.NameWords.Contains),
            IsOwn = words is [string first, _, ..] && (first == "own" || NamesItemAndWeight(words)),
            IsReverse = meaning.Topic == Topic.Reverse,
            Unit = bracketed is null ? null : Vocabulary.UnitIn(text),
        };
    }

    /// <summary>How many different basic things the cells name, as a header.</summary>
    public static int Score(string[] cells, ReadOptions options) =>
        cells
            .Take(MaxLength)
            .Select(cell => Of(cell, options))
            .Where(heading => heading.IsBasic)
            .DistinctBy(heading => heading.Topic)
            .Count();

    /// <summary>
    /// For headers whose meaning is in their brackets: an issue tracker's fields, and "Needs (any one)".
    /// </summary>
    private static string[]? Unwrapped(string[] words, string? bracketed) =>
        (words, Vocabulary.WordsOf(bracketed ?? "")) switch
        {
            (["custom", "field"], [_, ..] inner) => inner,
            (["inward", "issue", "link"], ["blocks"]) => ["blocked", "by"],
            (["outward", "issue", "link"], ["blocks"]) => ["blocks"],
            (_, var inner)
                when inner.Intersect(["any", "either", "one", "or"]).Any()
                    && !inner.Intersect(["per", "more", "each", "if"]).Any()
                    && Meaning(words).Topic == Topic.Element => ["any", "of"],
            _ => null,
        };

    private static Topic? Chosen(string text, string[] words, ReadOptions options)
    {
        foreach ((Topic topic, _, string? header) in options.Columns)
        {
            bool same =
                header is not null
                && (
                    header.Trim().Equals(text, StringComparison.OrdinalIgnoreCase)
                    || (words.Length > 0 && Singulars(Vocabulary.WordsOf(header)).SequenceEqual(Singulars(words)))
                );
            if (same)
                return topic;
        }

        return null;
    }

    private static IEnumerable<string> Singulars(string[] words) => words.Select(Vocabulary.Singular);

    private static bool NamesItemAndWeight(string[] words) =>
        Vocabulary.OfWord(words[0]).Topic == Topic.Item && Vocabulary.OfWord(words[1]).Topic == Topic.Weight;

    private static (Topic Topic, Clarity Clarity) Meaning(string[] words)
    {
        if (Vocabulary.OfPhrase(words) is { } phrase)
            return phrase;

        bool named = words.Any(Vocabulary.NameWords.Contains);
        bool keyed = words.Any(Vocabulary.IdWords.Contains);
        (Topic Topic, Clarity Clarity)[] known =
        [
            .. words
                .Except([.. Vocabulary.NameWords, .. Vocabulary.IdWords, .. Vocabulary.Fillers])
                .Select(Vocabulary.OfWord),
        ];
        return known switch
        {
            [] when words is ["list", ..] => default,
            [] when named || keyed => (Topic.Name, keyed ? Clarity.Synonym : Clarity.NamedSynonym),
            [var one] when words.Length == 1 => one,
            [(Topic.Item or Topic.Element, <= Clarity.Qualified) one] => (
                one.Topic,
                named ? Clarity.Named : Clarity.Qualified
            ),
            [(Topic.Item or Topic.Element, < Clarity.Verb) one] when named => (
                one.Topic,
                Max(one.Clarity, Clarity.NamedSynonym)
            ),
            [var one] when !named && (!keyed || one.Topic is Topic.Item or Topic.Element) => (
                one.Topic,
                Max(one.Clarity, Clarity.Named)
            ),
            [(Topic.Item, var owner), (Topic.Profit, var value)] => (
                Topic.Profit,
                Max(Clarity.Qualified, Max(owner, value))
            ),
            [(Topic.Element, var owner), (Topic.Weight, var value)] => (
                Topic.Weight,
                Max(Clarity.Qualified, Max(owner, value))
            ),
            [(Topic.Profit, _), (Topic.Item, _)] => (Topic.Profit, Clarity.Synonym),
            [(Topic.Weight, _), (Topic.Element, _)] => (Topic.Weight, Clarity.Synonym),
            [(Topic.Element, _), (Topic.Element, _)] or [(Topic.Element, Clarity.Verb), (Topic.Item, _)] => (
                Topic.Element,
                Clarity.Verb
            ),
            [(Topic.Element, _), (Topic.Profit, _)] => (Topic.Foreign, default),
            _ when named || keyed => default,
            _ => known.Select(word => word.Topic).Where(topic => topic > Topic.Item).Distinct().ToArray() switch
            {
                [(Topic.Profit or Topic.Weight or Topic.Capacity) and var amount] => (amount, Clarity.Loose),
                [Topic.Weight, Topic.Capacity] or [Topic.Capacity, Topic.Weight] => (Topic.Capacity, Clarity.Loose),
                _ => default,
            },
        };
    }

    private static Clarity Max(Clarity one, Clarity other) => one > other ? one : other;
}
