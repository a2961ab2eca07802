using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Tables;

namespace Sukp.Solver.Formats.Html;

/// <summary>
/// Turns each table of a web page into a sheet. Of the text around them, only a line that states a limit is read.
/// </summary>
internal sealed partial class HtmlPage(SheetCollector sheets)
{
    // The first tag must lie within these.
    private const int SearchedBytes = 1 << 12;

    public static bool Recognises(ReadOnlySpan<byte> text) =>
        text[0] == '<' && Start().IsMatch(Encoding.UTF8.GetString(text[..Math.Min(text.Length, SearchedBytes)]));

    public void Read(ReadOnlySpan<byte> html)
    {
        Markup markup = new(sheets.Place);
        using IDocument page = markup.ParsePage(html);
        IHtmlCollection<IElement> tables = page.QuerySelectorAll("table");
        if (tables.Length == 0)
            throw new InvalidInputException(
                sheets.Place,
                "This is a web page with no table. It may be a sign-in page, or the frame of a workbook whose sheets "
                    + "are in a folder beside it. Export the tables as .xlsx or CSV."
            );

        HtmlStyles styles = new(page.QuerySelectorAll("style"), markup);
        ReadProse(HtmlText.ProseOf(page.DocumentElement, styles));
        foreach ((int index, IElement table) in tables.Index())
        {
            SheetFiller filler = sheets.Start($"table {index + 1}");
            new HtmlTable(filler, styles).Read(table);
            sheets.Finish(filler);
        }
    }

    [GeneratedRegex(
        @"^(<\?[^>]*>\s*)?<(!--|!doctype\s+html|(html|head|body|meta|title|link|style|script|table|div|p|h[1-6]|br|b|center|font|span|section|form)[\s>/])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Start();

    private void ReadProse(List<Cell> lines)
    {
        SheetFiller? notes = null;
        foreach (
            Cell line in lines.Where(line => !line.IsStruckOut && SummaryRows.StatesLimit(new Row(0, [line.Text])))
        )
        {
            notes ??= sheets.Start("the text around the tables");
            notes.Set(0, line);
            notes.EndRow(isHidden: false);
        }
    }
}
