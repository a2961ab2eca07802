using System.Buffers;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Parsers;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Html;

namespace Sukp.Solver.Formats.Markdown;

/// <summary>The text of a cell in Markdown, which is what a browser shows of its HTML.</summary>
internal sealed partial class MarkdownText(string place)
{
    private static readonly SearchValues<char> Marks = SearchValues.Create("*_`~<\\[&");

    private readonly Markup _markup = new(place);

    private MarkdownPipeline Pipeline => field ??= InlinesOnly();

    private HtmlText Html => field ??= new(new HtmlStyles([], _markup));

    public Cell Of(string cell)
    {
        if (!cell.AsSpan().ContainsAny(Marks) || Identifier().IsMatch(cell))
            return new Cell(cell);

        _markup.CheckTime();
        string text = Footnote().Replace(cell.Replace("\\|", "|"), "");
        string html = MarkdownFile.Parse(text, Pipeline, place).ToHtml(Pipeline);
        return Html.CellOf(_markup.ParseCell(html), default);
    }

    /// <summary>In a cell, "- 5" is no list and "# 1" no heading.</summary>
    private static MarkdownPipeline InlinesOnly()
    {
        MarkdownPipelineBuilder builder = new();
        builder.BlockParsers.RemoveAll(parser => parser is not ParagraphBlockParser);
        return builder.UseEmphasisExtras(EmphasisExtraOptions.Strikethrough).Build();
    }

    // Underscores within a word mark nothing, and a column of such ids need not be parsed.
    [GeneratedRegex(@"^[A-Za-z0-9]+(_[A-Za-z0-9]+)+\z")]
    private static partial Regex Identifier();

    [GeneratedRegex(@"\[\^[\w-]+\]")]
    private static partial Regex Footnote();
}
