using System.Buffers;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>A list in one cell: with a separator, or as PostgreSQL, Python, R or JSON write one.</summary>
internal static partial class ListCell
{
    private static readonly SearchValues<char> PartEnds = SearchValues.Create("\n;|,+/&()[{ ");

    /// <summary>The plainest first.</summary>
    public static string[] Separators { get; } = ["\n", ";", "|", ",", " + ", " / "];

    public static bool MayHaveParts(string cell) => cell.AsSpan().ContainsAny(PartEnds);

    public static bool IsBracketed(string cell) =>
        cell is ['{', .., '}'] or ['[', .., ']'] or ['(', '\'' or '"', .., ')'] or ['c', '(', .., ')'];

    public static string[] Split(string cell, string? separator)
    {
        if (IsBracketed(cell))
            return
            [
                .. Entry().Matches(cell[(cell[0] == 'c' ? 2 : 1)..^1]).Select(Unquoted).Where(entry => entry != ""),
            ];
        return separator is null
            ? [cell]
            : cell.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>
    /// For an upload that lists its elements elsewhere: the way to split the cell that gives the most known ones.
    /// </summary>
    public static string[] SplitIntoKnown(string cell, Func<string, bool> knows)
    {
        if (knows(cell))
            return [cell];

        (string[] best, double bestShare) = (Split(cell, null), 0);
        foreach (
            string[] parts in Separators
                .Concat(["+", "/", "&", " and ", " "])
                .Where(cell.Contains)
                .Select(separator => Split(cell, separator))
        )
        {
            double share = parts.Count(knows) / (double)Math.Max(1, parts.Length);
            (best, bestShare) = share > bestShare ? (parts, share) : (best, bestShare);
        }

        return best;
    }

    private static string Unquoted(Match entry) =>
        entry.Groups["bare"].Success
            ? entry.Groups["bare"].Value.Trim()
            : Escape().Replace(entry.Groups["quoted"].Value, Unescaped);

    private static string Unescaped(Match escape) =>
        escape.Groups[1].Value switch
        {
            "n" => "\n",
            "t" => "\t",
            "r" => "\r",
            ['u', _, _, _, _] code => $"{(char)Convert.ToInt32(code[1..], 16)}",
            string other => other,
        };

    [GeneratedRegex(
        """(?<mark>["'])(?<quoted>(?>\\.|(?!\k<mark>).)*)\k<mark>|(?<bare>[^,;\s][^,;]*)""",
        RegexOptions.Singleline
    )]
    private static partial Regex Entry();

    [GeneratedRegex(@"\\(u[0-9a-fA-F]{4}|.)", RegexOptions.Singleline)]
    private static partial Regex Escape();

    /// <summary>The codes of what the cell lists, as far as other cells have the same texts.</summary>
    public static IEnumerable<int> CodesIn(string cell, Texts texts)
    {
        if (!MayHaveParts(cell))
            return [];
        string[] parts = Parts().Split(IsBracketed(cell) ? string.Join(';', Split(cell, null)) : cell);
        int[] words = parts is [_] && cell.Contains(' ') ? Array.ConvertAll(cell.Split(' '), texts.CodeOf) : [];
        IEnumerable<string> listed = parts.Concat(
            Separators.Where(cell.Contains).SelectMany(separator => cell.Split(separator))
        );
        return listed
            .Select(part => texts.CodeOf(part.Trim()))
            .Concat(words.Contains(-1) ? [] : words)
            .Where(code => code > 0);
    }

    /// <summary>Also what a wiki's export puts after each page's title.</summary>
    [GeneratedRegex(@"\s\(https?://[^)\s]*\)|[\n;|,+/&()]| and | or ")]
    private static partial Regex Parts();
}
