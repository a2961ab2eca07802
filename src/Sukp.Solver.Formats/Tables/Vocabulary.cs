using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Tables;

/// <summary>The usual words of headers and labels. They save questions: a word that is missing here is asked about.</summary>
internal static partial class Vocabulary
{
    private static readonly Dictionary<string, (Topic Topic, Clarity Clarity)> Words = ByWord(
        (Topic.Item, Clarity.Own, "item itemid"),
        (Topic.Profit, Clarity.Own, "profit itemprofit"),
        (Topic.Element, Clarity.Own, "element elementid"),
        (Topic.Weight, Clarity.Own, "weight elementweight"),
        (Topic.Item, Clarity.Plain, "feature customer product service task project job recipe story application"),
        (Topic.Item, Clarity.Plain, "app order query initiative dish issue ticket idea proposal campaign"),
        (Topic.Item, Clarity.Hint, "opportunity deliverable client card"),
        (Topic.Profit, Clarity.Plain, "value benefit revenue gain score reward utility payoff npv"),
        (Topic.Profit, Clarity.Plain, "wert nutzen valeur valor valore waarde bénéfice beneficio benefício 価値 价值"),
        (Topic.Profit, Clarity.Hint, "impact upside vote importance worth return income margin saving roi rice wsjf"),
        (Topic.Element, Clarity.Plain, "component part ingredient resource requirement module tool material asset"),
        (Topic.Element, Clarity.Hint, "test package library dataset enabler sensor"),
        (Topic.Weight, Clarity.Plain, "cost size effort mass estimate duration runtime sp investment capex"),
        (Topic.Weight, Clarity.Plain, "kosten gewicht aufwand poids coût peso costo esfuerzo esforço sforzo 工数"),
        (Topic.Weight, Clarity.Hint, "time spend point day hour week opex funding remaining revised requested"),
        (Topic.Needs, Clarity.Plain, "need needed require use used depend dependency dependencies"),
        (Topic.Needs, Clarity.Plain, "prerequisite predecessor blocker"),
        (Topic.Limit, Clarity.Own, "capacity"),
        (Topic.Limit, Clarity.Plain, "capacities budget limit available availability max maximum cap kapazität"),
        (Topic.Limit, Clarity.Plain, "ceiling envelope allowance funds bandwidth velocity min minimum floor")
    );

    public static HashSet<string> IdWords { get; } = ["id", "key", "code", "no", "nr", "number", "ref", "reference"];

    public static HashSet<string> NameWords { get; } = ["name", "title", "label", "summary"];

    public static HashSet<string> Fillers { get; } =
    [
        .. "of in on the list business estimated expected total net own amount original".Split(' '),
        .. "eur usd gbp chf kg g kb mb gb tb bytes hours h days points pts".Split(' '),
    ];

    public static (Topic Topic, Clarity Clarity) OfWord(string word) =>
        Words.TryGetValue(word, out (Topic, Clarity) meaning) ? meaning : Words.GetValueOrDefault(Singular(word));

    /// <summary>The meaning of some words as a whole, where it is not that of their parts.</summary>
    public static Topic OfPhrase(string[] words) =>
        Phrase().Match(string.Join(' ', words)).Groups.Values.Skip(1).FirstOrDefault(group => group.Success)
            is Group found
            ? Enum.Parse<Topic>(found.Name)
            : Topic.None;

    public static bool IsNameWord(string word) => IdWords.Contains(word) || NameWords.Contains(word);

    public static bool IsLimitWord(string word) => OfWord(word).Topic == Topic.Limit;

    /// <summary>True for a minimum, false for a maximum, and null where the text does not say.</summary>
    public static bool? SaysMinimum(string text) =>
        Side().Match(text) is { Success: true } side ? side.Groups["least"].Success : null;

    public static bool SpeaksOfCover(string header) => Cover().IsMatch(header);

    /// <summary>Whether it is plainly a score that is already divided by effort.</summary>
    public static bool IsRate(string header) => Rate().IsMatch(header);

    public static bool IsRank(string header) => Rank().IsMatch(header);

    public static bool MayBeRate(string header) =>
        IsRate(header) || header.Contains("score", StringComparison.OrdinalIgnoreCase);

    public static bool SpeaksOfThousands(string text) => Thousands().IsMatch(text);

    public static bool SpeaksOfDeadline(string header) => WordsOf(header).Any(word => word is "due" or "deadline");

    public static bool HasDate(string text) => Date().IsMatch(text);

    /// <summary>What is left of "Web team capacity (days)" and of "Web effort" to show that they belong together.</summary>
    public static string Gist(string text)
    {
        string[] words = Array.FindAll(WordsOf(Bracketed().Replace(text, " ")), word =>
            !IsLimitWord(word) && word != "total"
        );
        string[] core = Array.FindAll(words, word =>
            !Fillers.Contains(word)
            && word is not ("team" or "for" or "required" or "knapsack")
            && OfWord(word).Topic is not (Topic.Weight or Topic.Needs)
        );
        return string.Join(' ', (core is [] ? words : core).Where(word => word != "knapsack").Select(Singular));
    }

    public static string Singular(string word) => word is [_, _, .., not 's', 's'] ? word[..^1] : word;

    public static string[] WordsOf(string text) =>
        [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>Brackets hold a unit or a remark, except in a tracker's fields and in "Needs (any one)".</summary>
    public static string[] WordsOfHeader(string text) =>
        (WordsOf(Bracketed().Replace(text, " ")), WordsOf(InBrackets(text))) switch
        {
            _ when text == "#" => ["id"],
            (["custom", "field"], [_, ..] inner) => inner,
            (["inward", "issue", "link"], ["blocks" or "blocker"]) => ["blocked", "by"],
            (["outward", "issue", "link"], ["blocks" or "blocker"]) => ["blocks"],
            ([_, "issue", "link"], ["relates" or "cloners" or "duplicate", ..]) => ["related"],
            ([string word], ["any" or "either" or "one", ..]) when OfWord(word).Topic is Topic.Needs or Topic.Element =>
                ["any", "of"],
            (string[] words, _) => words,
        };

    public static string InBrackets(string text) => Bracketed().Match(text).Groups[1].Value.Trim();

    /// <summary>What a header has in brackets, if that is a unit.</summary>
    public static string? UnitIn(string text) => InBrackets(text) is string unit && Units.IsKnown(unit) ? unit : null;

    private static Dictionary<string, (Topic, Clarity)> ByWord(
        params (Topic Topic, Clarity Clarity, string Words)[] groups
    ) =>
        groups
            .SelectMany(group => group.Words.Split(' '), (group, word) => (word, (group.Topic, group.Clarity)))
            .ToDictionary();

    [GeneratedRegex(
        """
            ^(?:
             (?<AnyOf>(needs?\ |requires?\ )?(any|one|either)(\ one)?\ ?of|(needs?|requires?)\ (any|one|either)
              |alternatives?|either|(covered|served|tested|satisfied)\ by)
            |(?<Reverse>(is\ )?(used|needed|required|consumed|shared)\ (by|in|for|on)(\ \w+)?|where\ used|dependents
              |covers|serves|\w+\ covered|covered\ \w+s|blocks|blocking|successors?|enables|unlocks|precedes
              |prerequisite\ (for|of))
            |(?<Needs>(is\ )?blocked\ (by|on)|(comes\ |starts?\ )?after|(waits?|waiting)\ (for|on)
              |(builds?|relies|dependent)\ (on|upon)|(built|made)\ (from|of)|consists\ of|deps?|pre\ ?reqs?)
            |(?<Choice>(exclusive|exclusion|either\ or|option|choice|variant|alternatives?|conflict)\ (group|set)
              |(pick|choose|only|at\ most)\ one(\ of)?|mutually\ exclusive\ (group|set))
            |(?<Conflicts>(in\ )?(conflicts?|conflicting|clash(es)?|incompatible)(\ \w+)?|excludes
              |(mutually\ )?exclusive(\ with|\ of|\ to)?|exclusions?)
            |(?<Substitutes>substitutes?(\ \w+)?|alternates?(\ parts?)?|replacements?)
            |(?<NotNeeded>dn[pfi]|do\ not\ (populate|fit|place|install))
            |(?<Required>(is\ )?(must(\ ?(have|do))?|required|mandatory|committed|promised|compulsory|pflicht|muss))
            |(?<Excluded>(is\ )?((won\ ?t|will\ not)(\ ?\w+)?|excluded?|out\ of\ scope|descoped|dropped|reject(ed|ion)|declined
              |cancell?ed|abandoned|banned|forbidden|vetoed|unavailable|discontinued|obsolete|removed|duplicate
              |withdrawn|scrapped|not\ (approved|planned)|verworfen|abgelehnt|annulée?|cancelad[oa])(\ (on|at|date))?)
            |(?<Owned>(is\ |already\ )?(done|built|owned|completed?|finished|shipped|delivered|released|installed|closed
              |implemented|existing|in\ stock|purchased|resolved|fixed|deployed|erledigt|terminée?|完了)(\ (on|at|date))?)
            |(?<Status>(\w+\ )?(status|state)(\ category)?|mo\ ?s\ ?co\ ?w|stage|resolution|decision|statut|état
              |estado|stato|状態|状态|ステータス)
            |(?<Team>(own\w+\ |assigned\ )?(team|squad|department|dept|crew|tribe)s?(\ name|\ id)?)
            |(?<Period>period|quarter|sprint|iteration|month|year|release)
            |(?<Parent>epic(\ link)?|parent(\ (id|key|issue|summary|link))?)
            |(?<Unit>(\w+\ )?(units?|currency)|uom|unit\ of\ measure)
            |(?<Remark>relate[sd](\ to)?|duplicate\ of|see\ also|sub\ ?tasks?|watchers?|votes\ by|rank)
            |(?<Profit>cost\ of\ delay|net\ present\ value)
            |(?<Weight>((story|man|person|dev|work)\ ?)?(points?|pts|days|hours|weeks|months)(\ estimate)?
              |(run\ |execution\ )?time|seconds|secs?|minutes|mins|ms)
            |(?<Item>(user\ stor(y|ies)|use\ cases?|(work|backlog)\ items?)(\ id|\ name)?)
            |(?<Element>(building\ blocks?|work\ packages?|data\ sets?|test\ cases?)(\ id|\ name)?)
            )\z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Phrase();

    [GeneratedRegex(
        @"(?<![\p{L}(])((?<least>min(imum)?|at.least|floor|lower)|max(imum)?|at.most|ceiling|upper)(?!\p{L})|(?<least>≥|>=)|≤|<=",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Side();

    [GeneratedRegex(@"(?<=\S.*)[(\[（［【]([^()\[\]（）［］【】]*)[)\]）］】]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{Lu}+(?!\p{Ll})|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<!\p{L})(test|cover)", RegexOptions.IgnoreCase)]
    private static partial Regex Cover();

    [GeneratedRegex(@"(?<!\p{L})(rice|wsjf|roi|irr|bcr|ratio|per)(?!\p{L})|/", RegexOptions.IgnoreCase)]
    private static partial Regex Rate();

    [GeneratedRegex(@"\b[0-9]{1,4}([-./])([0-9]{1,2}|\p{L}{3})\1[0-9]{2,4}|[0-9]:[0-9]{2}")]
    private static partial Regex Date();

    [GeneratedRegex(
        @"(?<![\p{L}0-9])(k|m|mm|mn|mio|teur|[km](eur|usd)|0{3}s?|thousands?|millions?)(?![\p{L}0-9])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Thousands();

    [GeneratedRegex("prio|rank|severity", RegexOptions.IgnoreCase)]
    private static partial Regex Rank();
}
