using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Text;

/// <summary>
/// The words of the labelled dialects. Related problems share the layout, so the labels are all that tells their files
/// apart.
/// </summary>
internal static partial class BenchmarkLabels
{
    public static Match MatchSizes(string line) => Sizes().Match(line);

    public static bool StartsLikeBareSizes(string text) => BareSizes().IsMatch(text);

    public static bool StartsLikeSizes(string line) => SizesStart().IsMatch(line);

    /// <summary>
    /// Null if the label announces the given values, such as the profits of 85 items, and otherwise what is wrong.
    /// </summary>
    public static string? ValuesFault(string label, string value, string owner, int count)
    {
        Match match = Values().Match(label);
        string expected = $"Expected the label 'The {value} of {count} {owner}s', found {Excerpt.Of(label)}.";
        if (!match.Success)
            return expected;
        if (!Is(match.Groups["value"], value) || !Is(match.Groups["owner"], owner))
            return $"{expected} Profits of items come before weights of elements; or, for budgeted maximum coverage, "
                + "weights of items before profits of elements.";
        return !match.Groups["count"].Success || match.Groups["count"].Value == $"{count}"
            ? null
            : $"{expected} The counts disagree.";
    }

    public static bool NamesOwner(string label) => Values().Match(label).Groups["owner"].Success;

    public static string? MatrixFault(string label) =>
        Matrix().IsMatch(label) ? null : $"Expected the label 'Relation matrix', found {Excerpt.Of(label)}.";

    private static bool Is(Group found, string expected) =>
        !found.Success || char.ToLowerInvariant(found.Value[0]) == expected[0];

    [GeneratedRegex(@"^\s*[mn]\s*[=:]", RegexOptions.IgnoreCase)]
    private static partial Regex SizesStart();

    [GeneratedRegex(@"^[0-9]+\s+[0-9]+(\s|\z)")]
    private static partial Regex BareSizes();

    [GeneratedRegex(
        @"^m\s*[=:]\s*(?<m>[^\s,;]+)[\s,;]+n\s*[=:]\s*(?<n>[^\s,;]+)"
            + @"([\s,;]+(knapsack[\s_]*size|capacity|c)\s*[=:]\s*(?<capacity>\S+)|\s*\z|(?=\s+(the\s|[0-9])))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Sizes();

    [GeneratedRegex(
        @"^(the\s+)?(?<value>pro?fi?t|pofit|wei?ght)s?"
            + @"(\s+of(\s+the)?(\s+(?<count>[0-9]+))?\s+(?<owner>item|element)s?)?\s*:?\s*\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Values();

    [GeneratedRegex(@"^(the\s+)?(relation\w*\s+)?mat[ri]+x\s*:?\s*\z", RegexOptions.IgnoreCase)]
    private static partial Regex Matrix();
}
