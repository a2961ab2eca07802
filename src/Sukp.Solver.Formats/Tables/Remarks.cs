using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Tables;

/// <summary>Tells free text that may state a condition, and so is worth a warning, from the rest.</summary>
internal static partial class Remarks
{
    // A condition is short, and an id within one is shorter.
    private const int MaxWords = 100;
    private const int MaxIdWords = 3;

    private static readonly char[] WordEnds = [.. " \n,;:.()[]\"!?"];

    /// <summary>Every run of up to so many words.</summary>
    public static IEnumerable<string> PhrasesOf(string text, int maxLength)
    {
        string[] words = [.. text.Split(WordEnds, StringSplitOptions.RemoveEmptyEntries).Take(MaxWords)];
        for (int start = 0; start < words.Length; start++)
        {
            for (int length = 1; length <= Math.Min(maxLength, words.Length - start); length++)
                yield return string.Join(' ', words, start, length).Trim('\'');
        }
    }

    public static int CountIds(string text, Func<string, bool> isId) => PhrasesOf(text, MaxIdWords).Count(isId);

    public static bool SoundsLikeCondition(string text) => ConditionWord().IsMatch(text);

    /// <summary>As in "Web has 6 days" and "Ops may spend at most 50". A year is no amount.</summary>
    public static bool StatesLimit(string text) => LimitPhrase().IsMatch(text);

    public static bool HasDate(string text) => Date().IsMatch(text);

    [GeneratedRegex(@"\b[0-9]{1,4}([-./])[0-9]{1,2}\1[0-9]{2,4}\b")]
    private static partial Regex Date();

    [GeneratedRegex(
        @"\b(must|not|cannot|can't|only|never|requires?|needs?|depends?|after|before|once|until|unless|block(s|ed)"
            + @"|conflicts?|excludes?|instead|together|either|mandatory|done)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ConditionWord();

    [GeneratedRegex(
        @"\b(at (most|least)|(no|not) more than|up to|max(imum)?|cap(ped|acity)?|budget|limit(ed)?|ha(s|ve)( only)?)"
            + @"\W{1,3}((of|is|at|to) )?\p{Sc}?(?!(19|20)[0-9]{2}\b)[0-9]",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LimitPhrase();
}
