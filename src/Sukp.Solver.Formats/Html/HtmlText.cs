using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Html;

/// <summary>The text of a cell, or of the prose around the tables, as a browser shows it.</summary>
internal sealed partial class HtmlText(HtmlStyles styles)
{
    private readonly RichText _text = new();
    private List<Cell>? _proseLines;
    private bool _isAfterSpace = true;

    public static List<Cell> ProseOf(IElement page, HtmlStyles styles)
    {
        HtmlText text = new(styles) { _proseLines = [] };
        text.Add(page, default);
        text.BreakLine();
        return text._proseLines;
    }

    /// <summary>A hidden cell keeps its text, since the user may want it read. A table within it is no part of it.</summary>
    public Cell CellOf(INodeList content, HtmlLook look)
    {
        foreach (INode node in content)
            Add(node, look & HtmlLook.StruckOut);
        return Take();
    }

    /// <summary>Null for an element that is no field of a form.</summary>
    private static string? ValueOf(IElement element) =>
        element switch
        {
            IHtmlSelectElement { SelectedOptions.Length: 0, IsMultiple: false } list => list.Options.Select(option =>
                    option.Label
                )
                .FirstOrDefault()
                ?? "",
            IHtmlSelectElement list => string.Join("; ", list.SelectedOptions.Select(option => option.Label)),
            IHtmlInputElement { Type: "checkbox" or "radio" } box => Cell.Of(box.IsChecked).Text,
            IHtmlInputElement { Type: "hidden" or "password" or "submit" or "button" or "reset" } => "",
            IHtmlInputElement input => input.GetAttribute("value") ?? "",
            _ => null,
        };

    [GeneratedRegex(@"[ \t\r\n\f]{2,}|[\t\r\n\f]")]
    private static partial Regex Spaces();

    [GeneratedRegex(@" ?\n[ \n]*")]
    private static partial Regex LineBreaks();

    private void Add(INode node, HtmlLook look)
    {
        if (node is IText text)
            Append(text.Data, look);

        // Office keeps its settings in <xml>, and LibreOffice a cell's comment in <comment>.
        if (
            node
            is not IElement
            {
                LocalName: not ("script" or "style" or "title" or "xml" or "comment" or "datalist")
            } element
        )
            return;

        look |= styles.LookOf(element);
        if ((look & HtmlLook.Hidden) != 0)
            return;

        bool isBlock = element.LocalName is "br" or "p" or "div" or "li" or "hr" or "table" or ['h', >= '1' and <= '6'];
        if (isBlock)
            BreakLine();
        AddContent(element, look);
        if (isBlock)
            BreakLine();
    }

    private void AddContent(IElement element, HtmlLook look)
    {
        if (element is IHtmlTableElement table)
        {
            if (_proseLines is not null && table.Caption is not null)
                Add(table.Caption, look);
        }
        else if (element is IHtmlImageElement)
        {
            // An image with no words may still be a mark, so its cell must not read as empty.
            _text.AppendAside($"{element.GetAttribute("alt") ?? element.GetAttribute("title") ?? "[image]"} ");
        }
        else if ((look.HasFlag(HtmlLook.Raised) ? element.TextContent : ValueOf(element)) is string whole)
        {
            Append(whole, look);
        }
        else
        {
            foreach (INode child in element.ChildNodes)
                Add(child, look);
        }
    }

    private void Append(string run, HtmlLook look)
    {
        run = Spaces().Replace(run, " ");
        run = _isAfterSpace ? run.TrimStart(' ') : run;
        _isAfterSpace = run == "" ? _isAfterSpace : run[^1] == ' ';
        _text.Append(run.Replace('\u00a0', ' '), look.HasFlag(HtmlLook.StruckOut), look.HasFlag(HtmlLook.Raised));
    }

    private void BreakLine()
    {
        _isAfterSpace = true;
        if (_proseLines is null)
            _text.Append("\n", isStruck: false);
        else if (Take() is { Text: not "" } line)
            _proseLines.Add(line);
    }

    private Cell Take()
    {
        _isAfterSpace = true;
        Cell cell = _text.Take();
        return cell.Text.Contains('\n') ? cell with { Text = LineBreaks().Replace(cell.Text, "\n") } : cell;
    }
}
