using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Tables;

/// <summary>
/// The words that people put in headers and labels. A word that is missing here leaves the cells to decide.
/// </summary>
internal static partial class Vocabulary
{
    private static readonly Dictionary<string, (Topic Topic, Clarity Clarity)> Words = ByWord(
        (Topic.Item, Clarity.Exact, "item"),
        (Topic.Profit, Clarity.Exact, "profit"),
        (Topic.Element, Clarity.Exact, "element"),
        (Topic.Weight, Clarity.Exact, "weight"),
        (Topic.Capacity, Clarity.Exact, "capacity"),
        (Topic.Item, Clarity.Qualified, "itemid"),
        (Topic.Profit, Clarity.Qualified, "itemprofit"),
        (Topic.Element, Clarity.Qualified, "elementid"),
        (Topic.Weight, Clarity.Qualified, "elementweight"),
        (Topic.Item, Clarity.Synonym, "feature customer product service task project job recipe story application"),
        (Topic.Item, Clarity.Synonym, "app order query initiative dish"),
        (Topic.Profit, Clarity.Synonym, "value benefit revenue gain score reward utility payoff"),
        (
            Topic.Profit,
            Clarity.Synonym,
            "wert nutzen valeur valor valore waarde bénéfice beneficio benefício retorno 価値 价值"
        ),
        (Topic.Element, Clarity.Synonym, "component part ingredient resource requirement module tool material asset"),
        (Topic.Weight, Clarity.Synonym, "cost size effort mass kosten gewicht poids coût peso costo"),
        (Topic.Capacity, Clarity.Synonym, "budget"),
        (Topic.Item, Clarity.Loose, "epic issue ticket idea proposal opportunity deliverable campaign client card"),
        (Topic.Profit, Clarity.Loose, "impact upside roi npv vote importance worth return income margin saving"),
        (Topic.Element, Clarity.Loose, "test package library dataset enabler sensor"),
        (Topic.Weight, Clarity.Loose, "estimate duration runtime sp investment"),
        (Topic.Weight, Clarity.Loose, "aufwand charge esfuerzo esforço sforzo inversión investimento 工数"),
        (Topic.Element, Clarity.Verb, "need needed require required use used depend dependency dependencies"),
        (Topic.Element, Clarity.Verb, "prerequisite predecessor blocker"),
        (Topic.Foreign, Clarity.Synonym, "quantity qty amount count price optional")
    );

    public static HashSet<string> IdWords { get; } = ["id", "key", "code", "no", "nr", "number", "ref", "reference"];

    public static HashSet<string> NameWords { get; } = ["name", "title", "label", "summary"];

    public static HashSet<string> Fillers { get; } =
    [
        .. "of in on the list business estimated expected unit".Split(' '),
        .. "eur usd gbp chf kg g kb mb gb tb bytes hours h days points pts".Split(' '),
    ];

    private static HashSet<string> LimitWords { get; } =
    [
        .. "capacity capacities budget limit available availability max maximum cap kapazität velocity".Split(' '),
        .. "ceiling envelope allowance quota funds bandwidth".Split(' '),
    ];

    public static (Topic Topic, Clarity Clarity) OfWord(string word) =>
        Words.TryGetValue(word, out (Topic, Clarity) meaning) ? meaning
        : word is [.. string one, 's'] && Words.TryGetValue(one, out (Topic Topic, Clarity Clarity) plural)
            ? (plural.Topic, plural.Clarity > Clarity.Qualified ? plural.Clarity : Clarity.Qualified)
        : default;

    /// <summary>The meaning of some words as a whole, where it is not that of their parts.</summary>
    public static (Topic Topic, Clarity Clarity)? OfPhrase(string[] words)
    {
        Match match = Phrase().Match(string.Join(' ', words));
        return match.Groups.Values.Skip(1).FirstOrDefault(group => group.Success)?.Name switch
        {
            null => null,
            "Verb" => (Topic.Element, Clarity.Verb),
            nameof(Topic.AnyOf) => (Topic.AnyOf, Clarity.Exact),
            string topic => (Enum.Parse<Topic>(topic), Clarity.Loose),
        };
    }

    public static bool IsAmountWord(string text) =>
        Heading.Of(text, new ReadOptions()).Topic is Topic.Profit or Topic.Weight or Topic.Capacity;

    /// <summary>Whether a cell is a kind of link, such as "blocks" or "mutually exclusive".</summary>
    public static bool NamesTie(string cell) =>
        Heading.Of(cell, new ReadOptions()) is { IsVerb: true } or { Topic: Topic.Reverse or Topic.Conflicts };

    public static bool SpeaksOfLimit(string text) => WordsOf(text).Any(LimitWords.Contains);

    /// <summary>Whether it puts things in an order, as "Blocked by" does and "Needs" need not.</summary>
    public static bool SpeaksOfOrder(string text) => Ordering().IsMatch(text);

    /// <summary>
    /// What is left of "Web team capacity (days)" and of "Web effort" to show that they belong together.
    /// </summary>
    public static string Gist(string text)
    {
        string[] words = [.. WordsOf(WithoutBrackets(text)).Where(word => !LimitWords.Contains(word))];
        string[] core = Array.FindAll(words, word =>
            !Fillers.Contains(word)
            && word is not ("team" or "total" or "for" or "weeks" or "needed" or "required" or "used")
            && OfWord(word).Topic != Topic.Weight
        );
        return string.Join(' ', (core is [] ? words.Where(word => word != "total") : core).Select(Singular));
    }

    public static string Singular(string word) => word is [_, _, .., not 's', 's'] ? word[..^1] : word;

    public static string[] WordsOf(string text) =>
        [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];

    public static string WithoutBrackets(string text) => Bracketed().Replace(text, " ");

    /// <summary>What a header has in brackets.</summary>
    public static string? InBrackets(string text) =>
        Bracketed().Match(text) is { Success: true } match ? match.Groups[1].Value.Trim() : null;

    /// <summary>The same, unless it is plainly a remark such as "(estimated)" or "(2027)".</summary>
    public static string? UnitIn(string text) =>
        InBrackets(text) is string unit && !Remark().IsMatch(unit) ? unit : null;

    private static Dictionary<string, (Topic, Clarity)> ByWord(
        params (Topic Topic, Clarity Clarity, string Words)[] groups
    ) =>
        groups
            .SelectMany(
                group => group.Words.Split(' '),
                (group, word) => KeyValuePair.Create(word, (group.Topic, group.Clarity))
            )
            .ToDictionary();

    [GeneratedRegex(
        """
            ^(?:
             (?<AnyOf>(needs?\ |requires?\ )?(any|one|either)(\ one)?\ ?of|(needs?|requires?)\ (any|one|either)
                |alternatives?|either|(covered|served|tested|satisfied)\ by)
            |(?<Reverse>(is\ )?(used|needed|required|consumed|shared)\ (by|in|for|on)(\ \w+)?|where\ used|dependents
                |covers|serves|supports|\w+\ covered|covered\ \w+s|blocks|blocking|successors?|enables|unlocks|precedes
                |prerequisite\ (for|of))
            |(?<Verb>(is\ )?blocked\ (by|on)|(comes\ |must\ come\ |starts?\ )?after|(waits?|waiting)\ (for|on)
                |(builds?|relies|rely|dependent)\ (on|upon)|(built|made)\ (from|of|on|with)|consists\ of|contains|deps?
                |pre\ ?reqs?|preconditions?|voraussetzung(en)?|pré\ requis(ito)?s?|依存
                |vorgänger|abhängig\ von|benötigt|dépend\ de|depende\ de)
            |(?<Choice>(exclusive|exclusion|option|choice|variant|alternatives?|xor|conflict|either\ or)\ (group|set)
                |(pick|choose|only|at\ most)\ one(\ of)?(\ group)?|one\ of\ group|mutually\ exclusive\ (group|set))
            |(?<Conflicts>(in\ )?(conflicts?|conflicting|clash(es)?|incompatible|incompatibilities)(\ \w+)?|excludes
                |(mutually\ )?exclusive(\ with|\ of|\ to)?|exclusions?|(not|never|can\ ?not|can\ t)(\ \w+){0,2}\ with
                |can\ ?not\ combine|rules\ out|instead\ of|alternative\ to|konflikte?(\ mit)?)
            |(?<Substitutes>substitutes?(\ \w+)?|alternates?(\ parts?)?|replacements?
                |alt(ernative)?\ parts?|second\ source)
            |(?<NotNeeded>dn[pfi]|do\ not\ (populate|fit|place|install)|not\ (fitted|populated))
            |(?<Required>(is\ )?(must(\ ?(have|do|ship|include))?|mandatory|committed|promised|essential|compulsory
                |obligatory|forced?(\ in)?|pinned|locked(\ in)?|non\ negotiable|pflicht|muss|obligatoire|obligatorio))
            |(?<Excluded>(is\ )?((won\ ?t|will\ not)(\ ?\w+)?|excluded?|out\ of\ scope|descoped|dropped|rejected|declined
                |cancell?ed|abandoned|banned|forbidden|vetoed|skip|unavailable|discontinued|obsolete|removed|duplicate
                |withdrawn|denied|scrapped|superseded|retired|archived|ineligible|not\ (approved|planned)|end\ of\ life
                |verworfen|gestrichen|abgelehnt|abandonnée?|annulée?|(descartad|cancelad)[oa]|見送り|中止)(\ (on|at|date))?)
            |(?<Owned>(is\ |already\ )?(done|built|owned|completed?|finished|shipped|delivered|released|installed|closed
                |implemented|exists|existing|in\ (place|stock|production)|on\ hand|purchased|bought|resolved|deployed
                |erledigt|fertig|umgesetzt|livrée?|terminée?|hecho|concluíd[oa]|完了)(\ (on|at|date))?|already\ have)
            |(?<Status>(\w+\ )?(status|state|priority)|mo\ ?s\ ?co\ ?w|stage|resolution|decision|commitment|life\ ?cycle
                |stand|zustand|priorität|statut|état|estado|situação|stato|状態|状态|ステータス)
            |(?<Team>(own\w+\ |assigned\ )?(team|squad|department|dept|crew|tribe|discipline|équipe|equipo)s?
                (\ name|\ id)?)
            |(?<Unit>(\w+\ )?(units?|currency)|ccy|uom|unit\ of\ measure)
            |(?<Capacity>(available|max|maximum)(\ (days|hours|weeks|points))?|(days|hours|weeks|points)\ available
                |availability|limit|cap|ceiling|allowance|quota|kapazität)
            |(?<Profit>cost\ of\ delay)
            |(?<Weight>((story|man|person|dev|developer|engineer|eng|work)\ ?)?(points|pts|days|hours|weeks|months)
                |(run\ |execution\ )?time|seconds|secs?|minutes|mins?|ms|story\ point\ estimate)
            |(?<Item>(user\ stor(y|ies)|use\ cases?|(work|backlog)\ items?)(\ id|\ name)?)
            |(?<Element>(building\ blocks?|work\ packages?|data\ sets?|test\ cases?)(\ id|\ name)?)
            )\z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Phrase();

    [GeneratedRegex(
        "d[eé]p|block|pr[eé]|voraus|依存|after|wait|rel[iy]|vorg|abh|builds? (up)?on",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Ordering();

    [GeneratedRegex(
        @"^(s|est\w*\.?|approx\w*\.?|total|max\w*|net|gross|plan\w*|actual|.*[0-9].*)\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Remark();

    [GeneratedRegex(@"(?<=\S.*)[(\[（［【]([^()\[\]（）［］【】]*)[)\]）］】]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{Lu}+(?!\p{Ll})|[0-9]+")]
    private static partial Regex Word();
}
