namespace Sukp.Solver.Formats.Tables;

/// <summary>What a header's words speak of. The cells decide whether its column gets the role.</summary>
internal enum Topic
{
    None,
    Item,
    Profit,
    Element,
    Weight,

    /// <summary>An id or a name that does not say of what.</summary>
    Name,
    AnyOf,

    /// <summary>Such as "needs", which may speak of elements or of other items.</summary>
    Needs,

    /// <summary>A need the other way round: "Used by", "Blocks".</summary>
    Reverse,
    Limit,
    Conflicts,
    Choice,
    Substitutes,
    Required,
    Excluded,
    Owned,
    NotNeeded,
    Status,
    Team,
    Period,
    Parent,
    Unit,

    /// <summary>Something that never bears on the answer, such as a tracker's "Relates to".</summary>
    Remark,
}

/// <summary>How plainly a header states its topic.</summary>
internal enum Clarity
{
    /// <summary>The product's own word, which has no rivals.</summary>
    Own,
    Plain,

    /// <summary>A word that often means something else, or one among unknown words. It only orders the choices.</summary>
    Hint,
}

/// <summary>What a header cell means, by its words: "Component cost (EUR)" is a weight with a unit.</summary>
internal sealed record Heading(Topic Topic, Clarity Clarity)
{
    // Longer text is no header. It also caps the cells that a score looks at.
    private const int MaxLength = 100;

    /// <summary>Its words without a number, a unit or a plural, to tell "element 2" from another kind of column.</summary>
    public string Stem { get; private init; } = "";

    public bool IsPlural { get; private init; }

    /// <summary>Whether it says "id" or the like.</summary>
    public bool IsKey { get; private init; }

    /// <summary>Whether it says "name" or the like.</summary>
    public bool IsTitle { get; private init; }

    /// <summary>Whether it says that a weight is the item's, as "Feature effort" does.</summary>
    public bool IsOfItem { get; private init; }

    public bool IsPlain => Topic != Topic.None && Clarity <= Clarity.Plain;

    /// <summary>Whether it names one of the things that every table is made of.</summary>
    public bool IsBasic => Topic is > Topic.None and <= Topic.Needs;

    public static Heading Of(string text)
    {
        string[] words = text.Length > MaxLength ? [] : Vocabulary.WordsOfHeader(text);
        words = words is [_, .., [>= '0' and <= '9', ..]] ? words[..^1] : words;
        (Topic topic, Clarity clarity) = Meaning(words);
        return new(topic, clarity)
        {
            Stem = string.Concat(words.Select(Vocabulary.Singular)),
            IsPlural =
                text.EndsWith("(s)", StringComparison.Ordinal)
                || words.Any(word => word is "list" or [_, _, _, .., 's']),
            IsKey = words.Any(Vocabulary.IdWords.Contains),
            IsTitle = words.Any(Vocabulary.NameWords.Contains),
            IsOfItem =
                words is [string first, _, ..] && (first == "own" || Vocabulary.OfWord(first).Topic == Topic.Item),
        };
    }

    /// <summary>How many different basic things the cells name, as a header.</summary>
    public static int Score(IEnumerable<string> cells) =>
        cells
            .Take(MaxLength)
            .Select(Of)
            .Where(one => one is { IsBasic: true, IsPlain: true })
            .CountBy(one => one.Topic)
            .Count();

    private static (Topic, Clarity) Meaning(string[] words)
    {
        if (Vocabulary.OfPhrase(words) is not Topic.None and Topic phrase)
            return (phrase, Clarity.Plain);

        string[] core = Array.FindAll(words, word =>
            !Vocabulary.IsNameWord(word) && !Vocabulary.Fillers.Contains(word)
        );
        bool namesRows = words.Any(Vocabulary.IsNameWord);
        (Topic Topic, Clarity Clarity)[] known = Array.ConvertAll(core, Vocabulary.OfWord);
        Topic[] amounts =
        [
            .. known.Select(word => word.Topic).Where(topic => topic is Topic.Profit or Topic.Weight).Distinct(),
        ];
        return known switch
        {
            [] => namesRows ? (Topic.Name, Clarity.Plain) : default,
            [{ Topic: Topic.Item or Topic.Element } only] => only,
            _ when namesRows || core.Contains("risk") => default,
            [var only] => words.Length == 1 || only.Clarity == Clarity.Hint ? only : (only.Topic, Clarity.Plain),
            _ when core.Any(Vocabulary.IsLimitWord) => (Topic.Limit, Clarity.Hint),
            [{ Topic: Topic.Needs or Topic.Element }, { Topic: Topic.Element or Topic.Item or Topic.Needs }] => (
                Topic.Needs,
                Clarity.Plain
            ),
            _ when amounts is not [_] => default,
            _ => (
                amounts[0],
                known.All(word => word is { Topic: > Topic.None and <= Topic.Weight, Clarity: < Clarity.Hint })
                    ? Clarity.Plain
                    : Clarity.Hint
            ),
        };
    }
}
