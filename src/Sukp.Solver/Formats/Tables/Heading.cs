using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Tables;

/// <summary>What a column holds.</summary>
internal enum Role
{
    None,
    Item,
    Profit,
    Element,
    Weight,
    Capacity,

    /// <summary>Elements of which the item needs one.</summary>
    AnyOf,

    /// <summary>An id or a name that does not say of what.</summary>
    Name,

    /// <summary>Something that the problem has no place for, such as a quantity or an item's own weight.</summary>
    Foreign,
}

/// <summary>How plainly a header states its role. Of two columns with one role, the plainer has it.</summary>
internal enum Clarity
{
    Option,
    Exact,
    Qualified,
    Named,
    Synonym,
    NamedSynonym,
    Verb,
}

/// <summary>What a header cell means, by its words: "Component cost (EUR)" is a weight with a unit.</summary>
internal sealed partial record Heading(string Text, Role Role, Clarity Clarity)
{
    // Longer text is no header. It also caps the cells that a score looks at.
    private const int MaxLength = 100;

    private static readonly Dictionary<string, (Role Role, Clarity Clarity)> Words = Dictionary(
        (Role.Item, Clarity.Exact, "item"),
        (Role.Profit, Clarity.Exact, "profit"),
        (Role.Element, Clarity.Exact, "element"),
        (Role.Weight, Clarity.Exact, "weight"),
        (Role.Capacity, Clarity.Exact, "capacity"),
        (
            Role.Item,
            Clarity.Synonym,
            "feature customer product service task project job recipe story application app order query initiative dish"
        ),
        (
            Role.Profit,
            Clarity.Synonym,
            "value benefit revenue gain score reward utility payoff wert nutzen valeur valor"
        ),
        (Role.Element, Clarity.Synonym, "component part ingredient resource requirement module tool material asset"),
        (Role.Weight, Clarity.Synonym, "cost size effort mass kosten gewicht poids coût peso costo"),
        (Role.Capacity, Clarity.Synonym, "budget"),
        (
            Role.Element,
            Clarity.Verb,
            "need needed require required use used depend dependency dependencies prerequisite"
        ),
        (Role.Foreign, Clarity.Synonym, "quantity qty amount count price priority mandatory optional")
    );

    private static readonly string[] IdWords = ["id", "key", "code", "no", "nr", "number"];
    private static readonly string[] NameWords = ["name", "title", "label"];
    private static readonly string[] Fillers =
    [
        .. "of in on the list business estimated expected unit".Split(' '),
        .. "eur usd gbp chf kg g kb mb gb tb bytes hours h days points pts".Split(' '),
    ];

    /// <summary>Its words without a number or a unit, to tell "element 2" from another kind of column.</summary>
    public string Stem { get; private init; } = "";

    public bool IsNumbered { get; private init; }

    public bool IsPlural { get; private init; }

    public string? Unit { get; private init; }

    public static Heading Of(string text, ReadOptions options)
    {
        if (text.Length is 0 or > MaxLength)
            return new Heading(text, Role.None, default);

        Match unit = Bracketed().Match(text);
        string[] all = WordsOf(Bracketed().Replace(text, " "));
        bool numbered = all is [_, .., [>= '0' and <= '9', ..]];
        string[] words = numbered ? all[..^1] : all;
        (Role role, Clarity clarity) = Chosen(text, words, options) is Role chosen
            ? (chosen, Clarity.Option)
            : Meaning(words);
        bool secondary =
            (unit.Success || numbered) && clarity == Clarity.Exact && role is not (Role.Element or Role.Weight);
        return new Heading(text, role, secondary ? Clarity.Named : clarity)
        {
            Stem = string.Concat(words),
            IsNumbered = numbered,
            IsPlural =
                text.Contains("(s)", StringComparison.Ordinal)
                || words.Any(word => word is "list" or [_, _, _, .., 's']),
            Unit = unit.Success && unit.Groups[1].Value != "s" ? unit.Groups[1].Value.Trim() : null,
        };
    }

    /// <summary>How many different things the cells name, as a header.</summary>
    public static int Score(string[] cells, ReadOptions options) =>
        cells
            .Take(MaxLength)
            .Select(cell => Of(cell, options).Role)
            .Where(role => role is not (Role.None or Role.Foreign or Role.Capacity))
            .Distinct()
            .Count();

    private static Role? Chosen(string text, string[] words, ReadOptions options)
    {
        foreach ((Role role, _, string? header) in options.Columns)
        {
            bool same =
                header is not null
                && (
                    header.Trim().Equals(text, StringComparison.OrdinalIgnoreCase)
                    || (words.Length > 0 && WordsOf(header).SequenceEqual(words))
                );
            if (same)
                return role;
        }

        return null;
    }

    private static (Role, Clarity) Meaning(string[] words)
    {
        if (string.Concat(words) is "anyof" or "oneof" or "alternative" or "alternatives")
            return (Role.AnyOf, Clarity.Exact);

        bool named = words.Intersect(NameWords).Any();
        bool keyed = words.Intersect(IdWords).Any();
        (Role Role, Clarity Clarity)[] known =
        [
            .. words
                .Where(word => !NameWords.Contains(word) && !IdWords.Contains(word) && !Fillers.Contains(word))
                .Select(Find),
        ];
        return known switch
        {
            [] when named || keyed => (Role.Name, keyed ? Clarity.Synonym : Clarity.NamedSynonym),
            [(Role role, Clarity clarity)] when words.Length == 1 => (role, clarity),
            [(Role.Item or Role.Element, <= Clarity.Qualified) one] => (
                one.Role,
                named ? Clarity.Named : Clarity.Qualified
            ),
            [(Role.Item or Role.Element, Clarity.Synonym) one] when named => (one.Role, Clarity.NamedSynonym),
            [var one] when !named && (!keyed || one.Role is Role.Item or Role.Element) => (
                one.Role,
                Max(one.Clarity, Clarity.Named)
            ),
            [(Role.Item, var owner), (Role.Profit, var value)] => (
                Role.Profit,
                Max(Clarity.Qualified, Max(owner, value))
            ),
            [(Role.Element, var owner), (Role.Weight, var value)] => (
                Role.Weight,
                Max(Clarity.Qualified, Max(owner, value))
            ),
            [(Role.Profit, _), (Role.Item, _)] => (Role.Profit, Clarity.Synonym),
            [(Role.Weight, _), (Role.Element, _)] => (Role.Weight, Clarity.Synonym),
            [(Role.Element, _), (Role.Element, _)] => (Role.Element, Clarity.Verb),
            _ when known.Any(word =>
                    word.Role != Role.None && word.Clarity <= Clarity.Qualified && word.Role != Role.Item
                ) => (Role.Foreign, default),
            [(Role.Item, _), (Role.Weight, _)] or [(Role.Element, _), (Role.Profit, _)] => (Role.Foreign, default),
            _ => default,
        };
    }

    private static (Role, Clarity) Find(string word) =>
        word switch
        {
            _ when Words.TryGetValue(word, out (Role, Clarity) meaning) => meaning,
            [.. string one, 's'] when Words.TryGetValue(one, out (Role Role, Clarity Clarity) plural) => (
                plural.Role,
                Max(plural.Clarity, Clarity.Qualified)
            ),
            "itemid" => (Role.Item, Clarity.Qualified),
            "itemprofit" => (Role.Profit, Clarity.Qualified),
            "elementid" => (Role.Element, Clarity.Qualified),
            "elementweight" => (Role.Weight, Clarity.Qualified),
            _ => default,
        };

    private static Clarity Max(Clarity one, Clarity other) => one > other ? one : other;

    private static string[] WordsOf(string text) =>
        [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];

    private static Dictionary<string, (Role, Clarity)> Dictionary(
        params (Role Role, Clarity Clarity, string Words)[] groups
    ) =>
        groups
            .SelectMany(
                group => group.Words.Split(' '),
                (group, word) => KeyValuePair.Create(word, (group.Role, group.Clarity))
            )
            .ToDictionary();

    [GeneratedRegex(@"(?<=\S.*)[(\[]([^()\[\]]*)[)\]]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{Lu}+(?!\p{Ll})|[0-9]+")]
    private static partial Regex Word();
}
