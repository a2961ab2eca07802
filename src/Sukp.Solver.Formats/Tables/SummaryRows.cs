using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>What a note such as "Budget (days), 80" says.</summary>
internal sealed record LabelledAmount(string Label, string Text, bool IsExact);

/// <summary>The labels of rows that are about a table and not in it: totals, averages and limits.</summary>
internal static partial class SummaryRows
{
    // Longer text is prose, and not worth matching.
    private const int MaxLabelLength = 100;

    public static bool IsSummary(string cell) => cell.Length < MaxLabelLength && SummaryLabel().IsMatch(cell);

    /// <summary>As in "billing Total" and "Subtotal: billing", but also in "Total recall".</summary>
    public static bool HasTotalWord(string cell) => cell.Length < MaxLabelLength && TotalWord().IsMatch(cell);

    public static bool SpeaksOfLimit(string label) =>
        label.Length < MaxLabelLength
        && (Vocabulary.WordsOf(label).Any(Vocabulary.IsLimitWord) || IsSign(label.Split(' ')[^1]));

    public static bool IsSign(string cell) => cell is "<=" or ">=" or "≤" or "≥";

    public static bool StatesLimit(Row row) => AmountIn(row) is LabelledAmount amount && SpeaksOfLimit(amount.Label);

    /// <summary>The amount in a row that has nothing else but a label, and perhaps a unit.</summary>
    public static LabelledAmount? AmountIn(Row row)
    {
        if (row.FilledCount > 3 || row.FirstFilled.Length > MaxLabelLength)
            return null;

        Match label = LabelAndRest().Match(row.FirstFilled);
        int first = Array.IndexOf(row.Cells, row.FirstFilled);
        string[] parts = [label.Groups["rest"].Value, .. row.Cells[(first + 1)..]];
        string[] filled = Array.FindAll(parts, part => part != "");

        if (filled is [string sign, string bound] && IsSign(sign) && Amounts.LooksLikeOne(bound))
            return new($"{row.FirstFilled} {sign}", bound, row.IsExact(Array.LastIndexOf(row.Cells, bound)));

        // A decimal comma may have split the number.
        string text = string.Join(parts is [not "", [>= '0' and <= '9', ..], ..] ? ',' : ' ', filled);
        text =
            filled is [string amount, string remark] && remark.Contains(' ') && !Amounts.LooksLikeOne(text)
                ? amount
                : text;
        bool isExact = filled is [string only, ..] && only == text && row.IsExact(first + Array.IndexOf(parts, text));
        bool hasSeveral = parts[0] == "" && filled.Count(Amounts.LooksLikeOne) > 1;
        return Amounts.LooksLikeOne(text) && !hasSeveral
            ? new(label.Groups["label"].Value.Trim(), text, isExact)
            : null;
    }

    [GeneratedRegex(
        @"^((grand|overall) |sub[- ]?)?(totals?|sum|(zwischen|gesamt)?summe|gesamt|somme|suma|totaa?le?|итого|[合总總小][计計]"
            + @"|average|avg\.?|mean|median|durchschnitt|moyenne|promedio|平均|[Σ∑⌀Ø]):?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SummaryLabel();

    [GeneratedRegex(
        @"^(grand |sub[- ]?)?(totals?|sum|average)\b|\b((sub)?totals?|sum|summe|ergebnis)\)?:?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TotalWord();

    [GeneratedRegex(@"^[#\s]*(?<label>[^:=;|\t]*)([:=;|\t]\s*(?<rest>.*))?\z", RegexOptions.Singleline)]
    private static partial Regex LabelAndRest();
}
