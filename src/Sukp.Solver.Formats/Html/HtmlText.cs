using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Html;

/// <summary>The text of a cell or a paragraph as a browser shows it.</summary>
internal sealed partial class HtmlText
{
    // Elements that are never closed would otherwise pile up.
    private const int MaxOpen = 64;

    // Enough bytes to be over the limit on a row, whatever the characters.
    private const int MaxRunBytes = 4 * SheetFiller.MaxRowLength;

    private readonly RichText _text = new();
    private readonly List<(string Tag, HtmlLook Look)> _open = [];
    private bool _isAfterSpace = true;

    /// <summary>What the cell and its row pass on to all of the text.</summary>
    public HtmlLook BaseLook { get; set; }

    private HtmlLook Look => _open is [] ? BaseLook : _open[^1].Look;

    public static bool BreaksLine(string tag) =>
        tag is "br" or "p" or "div" or "li" or "hr" or "caption" or ['h', >= '1' and <= '6'];

    public void Append(ReadOnlySpan<byte> html)
    {
        if (Look.HasFlag(HtmlLook.Hidden))
            return;

        string run = Spaces().Replace(Encoding.UTF8.GetString(html[..Math.Min(html.Length, MaxRunBytes)]), " ");
        run = _isAfterSpace ? run.TrimStart(' ') : run;
        _isAfterSpace = run == "" ? _isAfterSpace : run[^1] == ' ';
        if (run.Contains('&'))
            run = WebUtility.HtmlDecode(NewerEntity().Replace(run, Character)).Replace('\u00a0', ' ');
        _text.Append(run, Look.HasFlag(HtmlLook.StruckOut));
    }

    public void Open(string tag, HtmlLook look)
    {
        if (tag is not ("br" or "hr" or "img" or "input" or "meta" or "link") && _open.Count < MaxOpen)
            _open.Add((tag, Look | look));
    }

    public void Close(string tag)
    {
        if (_open.FindLastIndex(open => open.Tag == tag) is >= 0 and int at)
            _open.RemoveRange(at, _open.Count - at);
    }

    public void BreakLine()
    {
        _text.Append("\n", isStruck: false);
        _isAfterSpace = true;
    }

    public Cell Take()
    {
        _open.Clear();
        _isAfterSpace = true;
        Cell cell = _text.Take();
        return cell.Text.Contains('\n') ? cell with { Text = LineBreaks().Replace(cell.Text, "\n") } : cell;
    }

    /// <summary>WebUtility knows only the entities of HTML 4. These later ones are marks.</summary>
    private static string Character(Match entity) => entity.Value == "&cross;" ? "✗" : "✓";

    [GeneratedRegex("&(check|checkmark|cross);")]
    private static partial Regex NewerEntity();

    [GeneratedRegex(@"[ \t\r\n\f]{2,}|[\t\r\n\f]")]
    private static partial Regex Spaces();

    [GeneratedRegex(@" ?\n[ \n]*")]
    private static partial Regex LineBreaks();
}
