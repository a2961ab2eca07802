using System.Text.RegularExpressions;
using AngleSharp.Css.Dom;
using AngleSharp.Css.Parser;
using AngleSharp.Dom;

namespace Sukp.Solver.Formats.Html;

/// <summary>How an element changes what a person sees of its content.</summary>
[Flags]
internal enum HtmlLook
{
    StruckOut = 1,
    Undisplayed = 2,
    Invisible = 4,
    Raised = 8,
    Hidden = Undisplayed | Invisible,
}

/// <summary>
/// Finds an element's look in its tag, its style and the page's rules. What stands within @media and the like holds
/// only sometimes, and does not count.
/// </summary>
internal sealed partial class HtmlStyles(IEnumerable<IElement> sheets, Markup markup)
{
    private readonly Dictionary<string, Effect[]> _inline = [];

    // Excel strikes out with a property of its own.
    private CssParser Parser => field ??= new(new CssParserOptions { IsIncludingUnknownDeclarations = true });

    /// <summary>In the order of the cascade, so the last that matches wins.</summary>
    private List<(ISelector Selector, Effect Effect)> Rules =>
        field ??= [
            .. sheets
                .Where(sheet => sheet.GetAttribute("media") != "print" && Matters().IsMatch(sheet.TextContent))
                .SelectMany(sheet => Parser.ParseStyleSheet(sheet.TextContent).Rules.OfType<ICssStyleRule>())
                .Where(rule => rule.Selector is not null)
                .SelectMany(rule => EffectsOf(rule.Style).Select(effect => (rule.Selector, effect)))
                .OrderBy(rule => rule.Selector.Specificity),
        ];

    public HtmlLook LookOf(IElement element)
    {
        HtmlLook look = element.LocalName switch
        {
            "s" or "del" or "strike" => HtmlLook.StruckOut,
            "sup" => HtmlLook.Raised,
            _ => default,
        };
        look |= element.HasAttribute("hidden") ? HtmlLook.Undisplayed : 0;
        HtmlLook important = default;
        foreach ((ISelector selector, Effect effect) in Rules)
        {
            markup.CheckTime();
            if (selector.Match(element, scope: null))
                Apply(effect);
        }

        if (element.GetAttribute("style") is string style && Matters().IsMatch(style))
            Array.ForEach(
                _inline.GetValueOrDefault(style) ?? (_inline[style] = EffectsOf(Parser.ParseDeclaration(style))),
                Apply
            );

        // A page may hide all of itself until its scripts have run.
        return element.LocalName is "html" or "body" ? default : look;

        void Apply(Effect effect)
        {
            if (effect.IsImportant || !important.HasFlag(effect.Look))
                look = effect.IsOn ? look | effect.Look : look & ~effect.Look;
            important |= effect.IsImportant ? effect.Look : 0;
        }
    }

    private static Effect[] EffectsOf(ICssStyleDeclaration? style) =>
        [.. style?.Select(EffectOf).OfType<Effect>() ?? []];

    private static Effect? EffectOf(ICssProperty property) =>
        (property.Name, property.Value.ToLowerInvariant()) switch
        {
            ("display", string value) => new(HtmlLook.Undisplayed, value == "none", property.IsImportant),
            ("visibility", string value) => new(
                HtmlLook.Invisible,
                value is "hidden" or "collapse",
                property.IsImportant
            ),
            ("vertical-align", "super") => new(HtmlLook.Raised, IsOn: true, property.IsImportant),
            ("text-line-through", "single") => new(HtmlLook.StruckOut, IsOn: true, property.IsImportant),
            ("text-decoration-line", string value) => new(
                HtmlLook.StruckOut,
                value.Contains("line-through"),
                property.IsImportant
            ),
            _ => null,
        };

    // The parser of CSS is slow to start, and most styles set only colours and sizes.
    [GeneratedRegex("display|visibility|line-through|super", RegexOptions.IgnoreCase)]
    private static partial Regex Matters();

    private sealed record Effect(HtmlLook Look, bool IsOn, bool IsImportant);
}
