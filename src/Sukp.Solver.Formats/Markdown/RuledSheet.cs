using System.Text;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Formats.Tables;

namespace Sukp.Solver.Formats.Markdown;

/// <summary>
/// Turns a table that is drawn with rules into cells: Markdown, or the output of psql, mysql or sqlite3. Markdig's
/// own tables would lose the rows after a comment or a blank line, and take over a hundred times their size.
/// </summary>
internal static partial class RuledSheet
{
    public static bool Recognises(ReadOnlySpan<byte> text) =>
        HasTable(Encoding.UTF8.GetString(QuotedCells.MaskedStart(text)).ReplaceLineEndings("\n").Split('\n'));

    public static bool HasTable(string?[] lines) =>
        lines.Zip(lines.Skip(1)).Any(pair => Bar().IsMatch(pair.First ?? "") && Rule().IsMatch(pair.Second ?? ""));

    /// <summary>Prose is passed over, but for headings, list entries and a line that states a limit.</summary>
    public static void Add(string?[] lines, string? name, int linesAbove, SheetCollector file)
    {
        Sheet sheet = file.Add(name, "line", delimiter: '|');
        (int number, bool isInTable, bool hasOuterBars) = (linesAbove, false, false);
        Row? undecided = null;
        MarkdownText markdown = new(file.Place);
        bool isShell = Array.Find(lines, line => Rule().IsMatch(line?.Trim() ?? "")).AsSpan().ContainsAny("+┼┬");
        foreach (string? written in lines)
        {
            number++;
            if (written is null)
                continue;

            string line = (isShell ? written : Comment().Replace(written, "")).Trim();
            bool isRule = Rule().IsMatch(line);

            // A line with a bar is prose, unless a rule follows it or it goes on with a table.
            if (undecided is not null && (isRule || Bar().IsMatch(line)))
            {
                sheet.Add(undecided);
                (isInTable, hasOuterBars) = (true, false);
            }

            undecided = null;
            if (isRule)
                continue;

            // The bar that starts a row of Markdown is optional, so each row follows its table's first.
            if (isInTable && !isShell && hasOuterBars != line.StartsWith('|') && line.Contains('|'))
                line = hasOuterBars ? $"|{line}" : line[1..].TrimStart();

            Row row = RowOf(number, line, isShell ? null : markdown, cell => file.NoteOn(cell, sheet.PlaceOf(number)));
            bool hasBar = row.Cells.Length > 1;
            bool startsWithBar = line is ['|' or '│', ..];
            if (startsWithBar || (isInTable && (hasBar || !(hasOuterBars || line is "" or ['#', ..]))))
            {
                (isInTable, hasOuterBars) = (true, isInTable ? hasOuterBars : startsWithBar);
                if (!CsvSheet.IsFooter(row))
                    sheet.Add(row);
                continue;
            }

            isInTable = false;
            sheet.AddBlank();
            Row note = hasBar ? row : new Row(number, [row[0].TrimStart('-', '*', '>', ' ').TrimEnd('.')]);
            if (SummaryRows.StatesLimit(note) && row.StruckOut is null)
                sheet.Add(note);
            else if (hasBar)
                undecided = row;
            else if (line is ['#' or '-' or '*', ..] && note.FilledCount > 0 && row.StruckOut is null)
                sheet.Add(AcrossTheTable(number, note[0].TrimStart('#', ' ')));
        }
    }

    private static Row AcrossTheTable(int number, string text) => new(number, [text]) { Merges = [(0, 1)] };

    /// <summary>A shell prints its cells as they are.</summary>
    private static Row RowOf(int number, string line, MarkdownText? markdown, Action<Cell> note)
    {
        string[] cells = line.AsSpan().ContainsAny('\\', '│') ? Bar().Split(line) : line.Split('|');
        List<int>? struckOut = null;
        for (int column = 0; column < cells.Length; column++)
        {
            Cell cell = markdown?.Of(cells[column].Trim()) ?? new Cell(cells[column].Trim());
            cells[column] = cell.Text;
            if (cell.IsStruckOut)
                (struckOut ??= []).Add(column);
            else if (cell.LostStruckText && cells.Length > 1)
                note(cell);
        }

        return new Row(number, cells) { StruckOut = struckOut?.ToArray() };
    }

    [GeneratedRegex("<!--.*?-->", RegexOptions.NonBacktracking)]
    private static partial Regex Comment();

    [GeneratedRegex(@"(?<!\\)[|│]")]
    private static partial Regex Bar();

    [GeneratedRegex(@"^(?=[-=─|+:┼├┤┌┐└┘┬┴ ]+\z)(?=.*[|+┼┬┴])(?=.*([-=─]{2}|:-|-:|-\|-))")]
    private static partial Regex Rule();
}
