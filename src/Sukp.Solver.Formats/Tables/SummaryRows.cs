using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>The labels of rows that are about a table and not in it: totals, averages and limits.</summary>
internal static partial class SummaryRows
{
    // A long id and the word for a total. Longer text is not worth matching.
    private const int MaxLabelLength = 600;

    public static bool IsSummary(string cell) => cell.Length < 20 && SummaryLabel().IsMatch(cell);

    /// <summary>The rest of a label such as "billing Total" or "Subtotal: billing", or null if it is none.</summary>
    public static string? SubtotalOf(string cell) =>
        cell.Length < MaxLabelLength && TotalWord().Match(cell) is { Success: true } word
            ? cell.Remove(word.Index, word.Length).Trim()
            : null;

    /// <summary>The amount in a row such as "Budget, 10" or "capacity: 7,5", which can only be the capacity.</summary>
    public static LabelledAmount? CapacityIn(Row row) =>
        row.FilledCount <= 3 && row.FirstFilled.Length <= MaxLabelLength && CapacityLabel().IsMatch(row.FirstFilled)
            ? AmountIn(row)
            : null;

    /// <summary>The amount in a row that has nothing else but a label, and perhaps a unit.</summary>
    public static LabelledAmount? AmountIn(Row row)
    {
        if (row.FilledCount > 3 || row.FirstFilled.Length > MaxLabelLength)
            return null;

        Match label = LabelAndRest().Match(row.FirstFilled);
        string[] parts =
        [
            .. row.Cells.Skip(Array.IndexOf(row.Cells, row.FirstFilled) + 1).Prepend(label.Groups["rest"].Value),
        ];
        string[] filled = Array.FindAll(parts, part => part != "");

        // A decimal comma may have split the number.
        string text = string.Join(filled is [_, [>= '0' and <= '9', ..]] ? ',' : ' ', filled);
        int column = Array.FindIndex(parts, part => part != "") + Array.IndexOf(row.Cells, row.FirstFilled);
        bool isAmount = char.IsAsciiDigit(Amounts.Split(text).Number.TrimStart('-', '+', '.').FirstOrDefault());
        return isAmount ? new(label.Groups["label"].Value.Trim(), text, filled is [_] && row.IsExact(column)) : null;
    }

    [GeneratedRegex(
        @"^((grand|overall) |sub[- ]?)?"
            + @"(totals?|sum|(zwischen|gesamt)?summe|gesamt|somme|suma|totaa?le?|итого|[合总總][计計]"
            + @"|altogether|overall|in (all|total)|insgesamt|totalt|razem|celkem|yhteensä|toplam|összesen|합계|小[计計]"
            + @"|highest|lowest|largest|smallest|average|avg\.?|mean|median|durchschnitt|mittelwert|moyenne|promedio|平均|[Σ∑⌀Ø]):?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SummaryLabel();

    [GeneratedRegex(
        @"^((grand |sub[- ]?)?totals?|sum of|summe|average)\b( for| of)?[:\s-]*"
            + @"|[\s(-]*\b((sub[- ]?)?totals?|sum|summe|ergebnis)\)?:?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TotalWord();

    [GeneratedRegex(
        @"^[#\s]*((total|max(imum|\.)?|available|weight|knapsack)[ _])?"
            + @"(capacity|budget|limit|kapazität|(?<=max\S* )(weight|cost|size))"
            + @"(\s*\([^)]*\))?\s*([:=;|\t].*)?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CapacityLabel();

    [GeneratedRegex(@"^[#\s]*(?<label>[^:=;|\t]*)([:=;|\t]\s*(?<rest>.*))?\z", RegexOptions.Singleline)]
    private static partial Regex LabelAndRest();
}

/// <summary>What a note such as "Budget (days), 80" says.</summary>
internal sealed record LabelledAmount(string Label, string Text, bool IsExact);
