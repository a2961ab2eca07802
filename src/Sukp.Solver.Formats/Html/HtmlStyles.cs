using System.Text;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Html;

/// <summary>How an element changes what a person sees of its content.</summary>
[Flags]
internal enum HtmlLook
{
    StruckOut = 1,
    Hidden = 2,
}

/// <summary>Finds an element's look in its tag, its style, and the page's rules for single classes.</summary>
internal sealed partial class HtmlStyles
{
    // Of a longer style sheet, only the start is read.
    private const int MaxSheetBytes = 1 << 22;

    private readonly Dictionary<string, HtmlLook> _classes = [];

    public void AddSheet(ReadOnlySpan<byte> css)
    {
        string rules = Encoding.UTF8.GetString(css[..Math.Min(css.Length, MaxSheetBytes)]);

        // What stands within @media and the like holds only sometimes, so only the outermost rules count.
        for (int at = 0, depth = 0, start = 0, open = 0; at < rules.Length; at++)
        {
            if (rules[at] == '{' && depth++ == 0)
                open = at;
            if (rules[at] == '}' && depth > 0 && --depth == 0)
            {
                AddRule(rules[start..open], LookOf(rules[open..at]));
                start = at + 1;
            }
        }
    }

    public HtmlLook LookOf(in HtmlTokens tag)
    {
        HtmlLook look = tag.Tag is "s" or "del" or "strike" ? HtmlLook.StruckOut : default;
        if (tag.Attribute("hidden"u8) is not null)
            look |= HtmlLook.Hidden;
        if (tag.Attribute("style"u8) is string style)
            look |= LookOf(style);
        if (_classes.Count > 0 && tag.Attribute("class"u8) is string classes)
            look = classes.Split(' ').Aggregate(look, (all, name) => all | _classes.GetValueOrDefault(name));
        return look;
    }

    private static HtmlLook LookOf(string declarations) =>
        (Struck().IsMatch(declarations) ? HtmlLook.StruckOut : 0)
        | (Hidden().IsMatch(declarations) ? HtmlLook.Hidden : 0);

    [GeneratedRegex(
        @"text-decoration(-line)?\s*:[a-z ]{0,30}line-through|text-line-through\s*:\s*single",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Struck();

    [GeneratedRegex(@"display\s*:\s*none|visibility\s*:\s*(collapse|hidden)", RegexOptions.IgnoreCase)]
    private static partial Regex Hidden();

    [GeneratedRegex(
        @"^\s*(<!--\s*)?(\.ritz \.waffle )?\w*\.(?<name>[\w-]+)(\s+td)?\s*\z",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex ClassSelector();

    private void AddRule(string selectors, HtmlLook look)
    {
        if (look == default || _classes.Count > CellStyle.MaxCount)
            return;

        foreach (string selector in selectors.Split("*/")[^1].Split(','))
        {
            if (ClassSelector().Match(selector) is { Success: true } found)
                _classes[found.Groups["name"].Value] = look;
        }
    }
}
