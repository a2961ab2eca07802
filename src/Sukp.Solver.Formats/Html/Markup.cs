using System.Diagnostics;
using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;

namespace Sukp.Solver.Formats.Html;

/// <summary>
/// Parses the HTML of one file within limits. The parser has no loader and no scripting, so it fetches and runs nothing.
/// </summary>
internal sealed class Markup(string place)
{
    // A tree takes about fifty times the memory of its text.
    private const int MaxBytes = 8 << 20;
    private const int MaxElements = 500_000;

    // Tags that are never closed, and some selectors, cost the square of a page's size.
    private const int MaxSeconds = 30;

    private readonly long _start = Stopwatch.GetTimestamp();
    private int _elements;
    private int _openTables;
    private IElement? _cell;

    private HtmlParser Parser =>
        field ??= new(
            new HtmlParserOptions { OnCreated = (_, _) => CountElement(), OnToken = (token, _) => See(token) }
        );

    public static void CheckSize(long bytes, string place)
    {
        if (bytes > MaxBytes)
            throw OverLimit($"{MaxBytes:N0} bytes", place);
    }

    public IDocument ParsePage(ReadOnlySpan<byte> html)
    {
        CheckSize(html.Length, place);
        IDocument page = Parser.ParseDocument(Encoding.UTF8.GetString(html));
        return _openTables == 0
            ? page
            : throw new InvalidInputException(
                place,
                "A table is never closed: the file is cut short. Export it again."
            );
    }

    public INodeList ParseCell(string html) => Parser.ParseFragment(html, _cell ??= Parser.ParseDocument("").Body!);

    public void CheckTime()
    {
        if (Stopwatch.GetElapsedTime(_start).TotalSeconds > MaxSeconds)
            throw OverLimit($"{MaxSeconds} seconds of reading", place);
    }

    private static LimitExceededException OverLimit(string what, string place) =>
        new(place, $"The file is over the limit of {what} for HTML and Markdown. Export its tables as .xlsx or CSV.");

    private void CountElement()
    {
        if (++_elements > MaxElements)
            throw OverLimit($"{MaxElements:N0} tags", place);
    }

    /// <summary>The tree does not show a table that was left open, since the parser closes it.</summary>
    private void See(HtmlToken token)
    {
        CheckTime();
        if (token is HtmlTagToken { Name: "table" })
            _openTables = Math.Max(0, _openTables + (token.Type == HtmlTokenType.StartTag ? 1 : -1));
    }
}
