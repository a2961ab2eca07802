using System.Text;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Csv;

/// <summary>
/// Turns a table that is drawn with rules into cells: Markdown, or the output of psql, mysql or sqlite3.
/// </summary>
internal static partial class RuledSheet
{
    // The rule below the header must lie within these.
    private const int SearchedBytes = 1 << 13;

    // A line is held in memory whole.
    private const int MaxLineBytes = 1 << 20;

    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        string[] lines = Encoding
            .UTF8.GetString(text[..Math.Min(text.Length, SearchedBytes)])
            .ReplaceLineEndings("\n")
            .Split('\n');
        return lines.Zip(lines.Skip(1)).Any(pair => Bar().IsMatch(pair.First) && Rule().IsMatch(pair.Second));
    }

    public static void Fill(Sheet sheet, ReadOnlySpan<byte> text)
    {
        int number = 0;
        foreach (Range range in text.Split(text.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r'))
        {
            number++;
            if (text[range].Length > MaxLineBytes)
                throw new InvalidInputException(
                    sheet.PlaceOf(number),
                    $"The row is over the limit of {MaxLineBytes:N0} bytes."
                );

            string line = Encoding.UTF8.GetString(text[range]).TrimEnd();
            Row row = new(number, Array.ConvertAll(Bar().Split(line), Plain));
            if (!Rule().IsMatch(line) && !CsvSheet.IsFooter(row) && !line.StartsWith("```", StringComparison.Ordinal))
                sheet.Add(row);
        }
    }

    private static string Plain(string cell) =>
        Emphasis()
            .Replace(cell.Trim(), "${text}")
            .Replace("\\|", "|", StringComparison.Ordinal)
            .Replace("<br>", "\n", StringComparison.Ordinal);

    [GeneratedRegex(@"(?<!\\)[|│]")]
    private static partial Regex Bar();

    [GeneratedRegex(@"^(?=.*[|+┼┬┴])(?=.*([-=─]{2}|:-|-:))[-=─|+:┼├┤┌┐└┘┬┴ ]+\z")]
    private static partial Regex Rule();

    [GeneratedRegex(@"(\*\*|`)(?<text>[^*`]+)\1")]
    private static partial Regex Emphasis();
}
