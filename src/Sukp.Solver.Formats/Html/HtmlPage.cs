using System.Text;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Html;

/// <summary>
/// Turns each table of a web page into a sheet. Of the text around them, only a line that states the capacity is read.
/// </summary>
internal sealed partial class HtmlPage(SheetCollector sheets, Func<Row, bool> statesCapacity)
{
    // The first tag must lie within these.
    private const int SearchedBytes = 1 << 12;

    // Pages are laid out with tables in tables, but never so many.
    private const int MaxDepth = 32;

    private readonly HtmlStyles _styles = new();
    private readonly Stack<HtmlTable> _tables = [];
    private readonly HtmlText _prose = new();
    private SheetFiller? _notes;
    private int _tableCount;

    public static bool Recognises(ReadOnlySpan<byte> text) =>
        text[0] == '<' && Start().IsMatch(Encoding.UTF8.GetString(text[..Math.Min(text.Length, SearchedBytes)]));

    public void Read(ReadOnlySpan<byte> html)
    {
        try
        {
            HtmlTokens tokens = new(html);
            while (tokens.Next())
                Take(tokens);
        }
        catch (InvalidDataException)
        {
            throw new InvalidInputException(sheets.Place, "The page's tables are damaged. Export it again.");
        }

        EndParagraph();
        if (_tables.Count > 0)
            throw new InvalidInputException(
                _tables.Peek().Filler.Sheet.Name!,
                "The table is never closed: the file is cut short. Export it again."
            );
        if (_tableCount == 0)
            throw new InvalidInputException(
                sheets.Place,
                "This is a web page with no table. It may be a sign-in page, or the frame of a workbook whose sheets "
                    + "are in a folder beside it. Export the tables as .xlsx or CSV."
            );
    }

    [GeneratedRegex(
        @"^(<\?[^>]*>\s*)?<(!--|!doctype\s+html|(html|head|body|meta|title|link|style|script|table|div|p|h[1-6]|br|b|center|font|span|section|form)[\s>/])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Start();

    private void Take(in HtmlTokens token)
    {
        HtmlTable? table = _tables.Count > 0 ? _tables.Peek() : null;
        HtmlText text = table is { IsInCell: true } ? table.Text : _prose;
        switch (token.Tag)
        {
            case null:
                if (text != _prose || table is null || token.Text.ContainsAnyExcept(" \t\r\n"u8))
                    text.Append(token.Text);
                break;
            case "style":
                _styles.AddSheet(token.Text);
                break;
            case "table" when !token.IsEnd:
                StartTable();
                break;
            case "table" when table is not null:
                table.EndRow();
                sheets.Finish(_tables.Pop().Filler);
                break;
            case "tr" when token.IsEnd:
                table?.EndRow();
                break;
            case "tr":
                table?.StartRow(_styles.LookOf(token));
                break;
            case "td" or "th" when token.IsEnd:
                table?.EndCell();
                break;
            case "td" or "th":
                table?.StartCell(token, _styles.LookOf(token));
                break;
            case "col" when !token.IsEnd:
                table?.AddColumn(token, _styles.LookOf(token));
                break;
            default:
                TakeWithinText(token, token.Tag, text);
                break;
        }
    }

    private void TakeWithinText(in HtmlTokens token, string tag, HtmlText text)
    {
        if (HtmlText.BreaksLine(tag) && text == _prose)
            EndParagraph();
        else if (HtmlText.BreaksLine(tag))
            text.BreakLine();

        if (token.IsEnd)
            text.Close(tag);
        else if (tag == "input" && "checkbox".Equals(token.Attribute("type"u8), StringComparison.OrdinalIgnoreCase))
            text.Append(token.Attribute("checked"u8) is null ? "FALSE"u8 : "TRUE"u8);
        else
            text.Open(tag, _styles.LookOf(token));
    }

    private void StartTable()
    {
        if (_tables.Count == MaxDepth)
            throw new LimitExceededException(
                sheets.Place,
                $"The page is over the limit of {MaxDepth} levels of tables."
            );

        EndParagraph();
        _tables.Push(new HtmlTable(sheets.Start($"table {++_tableCount}")));
    }

    private void EndParagraph()
    {
        Cell line = _prose.Take();
        if (line.Text == "" || line.IsStruckOut || !statesCapacity(new Row(0, [line.Text])))
            return;

        _notes ??= sheets.Start("the text around the tables");
        _notes.Set(0, line);
        _notes.EndRow(isHidden: false);
    }
}
