using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Tables;

/// <summary>
/// What the words in a column of statuses mean. Each tracker has its own, so one that is neither a pin nor plainly
/// open is a question for the caller.
/// </summary>
internal static partial class Statuses
{
    /// <summary>The pin that a cell such as "Done" or "Won't do" stands for.</summary>
    public static ColumnRole? PinOf(string status) =>
        Vocabulary.OfPhrase(Vocabulary.WordsOf(status))?.Topic switch
        {
            Topic.Required => ColumnRole.Required,
            Topic.Excluded => ColumnRole.Excluded,
            Topic.Owned => ColumnRole.Owned,
            _ => status.Equals("required", StringComparison.OrdinalIgnoreCase) ? ColumnRole.Required : null,
        };

    /// <summary>The pins among a column's values. Under "MoSCoW" they may be initials.</summary>
    public static Dictionary<string, ColumnRole> PinsAmong(IEnumerable<string> values, Heading heading) =>
        values
            .Select(status => (Status: status, Pin: PinOf(Spelt(status, heading))))
            .Where(known => known.Pin is not null)
            .ToDictionary(known => known.Status, known => known.Pin!.Value);

    /// <summary>Whether it says that the row is still to be decided on.</summary>
    public static bool IsOpen(string status, Heading heading) =>
        Open().IsMatch(string.Join(' ', Vocabulary.WordsOf(Spelt(status, heading))));

    /// <summary>Whether a word or two of it is a pin, as in "ui, wontfix" or "Vetoed by legal".</summary>
    public static bool MentionsPin(string text) => Remarks.PhrasesOf(text, 2).Any(phrase => PinOf(phrase) is not null);

    private static string Spelt(string status, Heading heading) =>
        (heading.Stem, status.ToUpperInvariant()) switch
        {
            ("moscow", "M") => "must",
            ("moscow", "S" or "C") => "should",
            ("moscow", "W") => "won't",
            _ => status,
        };

    [GeneratedRegex(
        """
            ^((to\ ?do|open|new|backlog|icebox|triage|idea|draft|proposed|requested|submitted|candidate|planned|planning
              |ready|refined|groomed|estimated|selected|accepted|approved|next|now|later|future|doing|started|active|wip
              |pending|waiting|blocked|reopened|unresolved|unstarted|undecided|tbd|should|could|nice|maybe|optional
              |review|testing|qa|design|discovery|available)(\ \w+){0,2}
            |(in|under|needs|awaiting)(\ \w+){1,2}|not\ (yet\ )?(started|done|decided|planned\ yet)
            |offen|neu|geplant|soll|kann|à\ faire|en\ (cours|curso)|nouveau|pendiente|abiert[oa]|abert[oa]|em\ \w+
            |未着手|進行中|対応中)\z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Open();
}
