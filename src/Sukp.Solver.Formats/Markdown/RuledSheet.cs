using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Csv;

namespace Sukp.Solver.Formats.Markdown;

/// <summary>
/// Turns a table that is drawn with rules into cells: Markdown, or the output of psql, mysql or sqlite3.
/// </summary>
internal static partial class RuledSheet
{
    // A line is held in memory whole.
    private const int MaxLineBytes = 1 << 20;

    private static readonly SearchValues<char> Markup = SearchValues.Create("*`<\\[");

    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        string[] lines = Encoding.UTF8.GetString(QuotedCells.MaskedStart(text)).ReplaceLineEndings("\n").Split('\n');
        return lines.Zip(lines.Skip(1)).Any(pair => Bar().IsMatch(pair.First) && Rule().IsMatch(pair.Second));
    }

    /// <summary>Prose is passed over, but for headings, list entries and a line that states the capacity.</summary>
    public static void Fill(
        Sheet sheet,
        ReadOnlySpan<byte> text,
        int linesAbove,
        SheetCollector file,
        Func<Row, bool> statesCapacity
    )
    {
        (int number, bool isInTable, bool hasOuterBars) = (linesAbove, false, false);
        Row? undecided = null;
        RichText runs = new();
        foreach (Range range in text.Split(text.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r'))
        {
            number++;
            if (text[range].Length > MaxLineBytes)
                throw new InvalidInputException(
                    sheet.PlaceOf(number),
                    $"The row is over the limit of {MaxLineBytes:N0} bytes."
                );

            string line = Encoding.UTF8.GetString(text[range]).Trim();
            bool isRule = Rule().IsMatch(line);

            // A line with a bar is prose, unless a rule follows it or it goes on with a table.
            if (undecided is not null && (isRule || Bar().IsMatch(line)))
            {
                sheet.Add(undecided);
                isInTable = true;
            }

            undecided = null;
            if (isRule)
                continue;

            Row row = RowOf(number, line, runs, cell => file.WarnOf(cell, sheet.PlaceOf(number)));
            bool hasBar = row.Cells.Length > 1;
            bool startsWithBar = line is ['|' or '│', ..];
            if (startsWithBar || (isInTable && (hasBar || !(hasOuterBars || line is "" or ['#', ..]))))
            {
                (isInTable, hasOuterBars) = (true, startsWithBar);
                if (!CsvSheet.IsFooter(row))
                    sheet.Add(row);
                continue;
            }

            isInTable = false;
            sheet.AddBlank();
            Row note = hasBar ? row : new Row(number, [row[0].TrimStart('-', '*', '>', ' ').TrimEnd('.')]);
            if (statesCapacity(note) && row.StruckOut is null)
                sheet.Add(note);
            else if (hasBar)
                undecided = row;
            else if (line is ['#' or '-' or '*', ..] && note.FilledCount > 0 && row.StruckOut is null)
                sheet.Add(AcrossTheTable(number, note[0].TrimStart('#', ' ')));
        }
    }

    private static Row AcrossTheTable(int number, string text) => new(number, [text]) { Merges = [(0, 1)] };

    private static Row RowOf(int number, string line, RichText runs, Action<Cell> warn)
    {
        string[] cells = line.AsSpan().ContainsAny('\\', '│') ? Bar().Split(line) : line.Split('|');
        List<int>? struckOut = null;
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = Plain(cells[column].Trim());
            if (!cells[column].Contains("~~", StringComparison.Ordinal))
                continue;

            foreach ((int index, string run) in Struck().Split(cells[column]).Index())
                runs.Append(run, isStruck: index % 2 == 1);
            Cell cell = runs.Take();
            cells[column] = cell.Text;
            if (cell.IsStruckOut)
                (struckOut ??= []).Add(column);
            else if (cells.Length > 1)
                warn(cell);
        }

        return new Row(number, cells) { StruckOut = struckOut?.ToArray() };
    }

    private static string Plain(string cell) =>
        !cell.AsSpan().ContainsAny(Markup)
            ? cell
            : LineBreak()
                .Replace(
                    StruckTag().Replace(Emphasis().Replace(Link().Replace(cell, "${text}"), "${text}"), "~~"),
                    "\n"
                )
                .Replace("\\|", "|", StringComparison.Ordinal);

    [GeneratedRegex("~~([^~]+)~~")]
    private static partial Regex Struck();

    [GeneratedRegex("</?(s|del|strike)>")]
    private static partial Regex StruckTag();

    [GeneratedRegex(@"\[(?<text>[^\[\]]+)\]\([^()\s]*\)")]
    private static partial Regex Link();

    [GeneratedRegex("<br ?/?>")]
    private static partial Regex LineBreak();

    [GeneratedRegex(@"(?<!\\)[|│]")]
    private static partial Regex Bar();

    [GeneratedRegex(@"^(?=[-=─|+:┼├┤┌┐└┘┬┴ ]+\z)(?=.*[|+┼┬┴])(?=.*([-=─]{2}|:-|-:|-\|-))")]
    private static partial Regex Rule();

    [GeneratedRegex(@"(\*\*|`)(?<text>[^*`]+)\1")]
    private static partial Regex Emphasis();
}
