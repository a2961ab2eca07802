using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>Rows that are about a table and not in it: totals, and the budget.</summary>
internal static partial class SummaryRows
{
    // A long id and the word for a total. Longer text is not worth matching.
    private const int MaxLabelLength = 600;

    public static bool IsTotal(string cell) => cell.Length < 20 && TotalLabel().IsMatch(cell);

    /// <summary>The rest of a label such as "billing Total" or "Subtotal: billing", or null if it is none.</summary>
    public static string? SubtotalOf(string cell) =>
        cell.Length < MaxLabelLength && TotalWord().Match(cell) is { Success: true } word
            ? cell.Remove(word.Index, word.Length).Trim()
            : null;

    /// <summary>The amount in a row such as "Budget, 10" or "capacity: 7,5", and its column.</summary>
    public static (string Text, int Column)? CapacityIn(Row row)
    {
        if (
            row.FirstFilled.Length > MaxLabelLength
            || row.FilledCount > 3
            || CapacityLabel().Match(row.FirstFilled) is not { Success: true } label
        )
            return null;

        // A decimal comma may have split the number.
        string[] parts =
        [
            .. row
                .Cells.Where(cell => cell != "")
                .Skip(1)
                .Prepend(label.Groups["rest"].Value)
                .Where(part => part != ""),
        ];
        string text = string.Join(parts is [_, [>= '0' and <= '9', ..]] ? ',' : ' ', parts);
        bool isAmount = char.IsAsciiDigit(Amounts.Split(text).Number.TrimStart('-', '+', '.').FirstOrDefault());
        return isAmount ? (text, Array.FindLastIndex(row.Cells, cell => cell != "")) : null;
    }

    [GeneratedRegex(
        @"^((grand|overall) |sub[- ]?)?"
            + @"(totals?|sum|(zwischen|gesamt)?summe|gesamt|somme|suma|totaa?le?|итого|[合总總][计計]):?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TotalLabel();

    [GeneratedRegex(
        @"^((grand |sub[- ]?)?totals?|sum of|summe)\b( for| of)?[:\s-]*"
            + @"|[\s(-]*\b((sub[- ]?)?totals?|sum|summe|ergebnis)\)?:?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TotalWord();

    [GeneratedRegex(
        @"^[#\s]*((total|max(imum|\.)?|available|weight|knapsack)[ _])?"
            + @"(capacity|budget|limit|kapazität|(?<=max\S* )(weight|cost|size))"
            + @"(\s*\([^)]*\))?\s*([:=;|\t]\s*(?<rest>.*))?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CapacityLabel();
}
