using System.Globalization;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Html;

/// <summary>Lays the cells of one table out on a grid.</summary>
internal sealed partial class HtmlTable(SheetFiller filler, HtmlStyles styles)
{
    // HTML's own limit.
    private const int MaxColumnSpan = 1_000;

    // A double has no more decimal places to round to.
    private const int MaxDecimals = 15;

    // For each column, the last line that a cell from above covers.
    private readonly Dictionary<int, long> _coveredUntil = [];
    private readonly HtmlText _text = new(styles);

    public void Read(IElement table)
    {
        HtmlLook look = default;
        for (IElement? around = table; around is not null; around = around.ParentElement)
            look |= styles.LookOf(around);
        ReadColumns(table.Children.Where(child => child.LocalName == "colgroup"));

        // The foot is shown last, wherever it is written.
        foreach (
            IElement section in table
                .Children.OfType<IHtmlTableSectionElement>()
                .OrderBy(section => section.LocalName == "tfoot")
        )
        {
            HtmlLook shared = look | styles.LookOf(section);
            IElement[] rows = [.. section.Children.OfType<IHtmlTableRowElement>()];
            for (int at = 0; at < rows.Length; at++)
            {
                if (section.LocalName == "tfoot")
                    filler.DeclareTotals(0, SheetFiller.MaxColumns - 1);
                ReadRow(rows[at], shared | styles.LookOf(rows[at]), rows.Length - at);
            }
        }
    }

    private static bool IsHidden(HtmlLook look) => (look & HtmlLook.Hidden) != 0;

    private static int SpanOf(IElement element, string attribute, int max) =>
        int.TryParse(element.GetAttribute(attribute), out int span) ? Math.Clamp(span, 1, max) : 1;

    /// <summary>
    /// Spreadsheets save a cell's number beside its text. It takes the place of digits that are its rounding or its
    /// thousands or millions, and of no others: a date, a time and a padded id stay as they are shown.
    /// </summary>
    private static Cell Unrounded(Cell shown, IElement cell)
    {
        string? number = cell.GetAttribute("sdval") ?? cell.GetAttribute("x:num");
        if (
            number is not null
            && cell.GetAttribute("sdnum")?.Split(';', 3) is [_, _, string code]
            && code.Contains(',')
            && new NumberFormat(code).Show(number) is { IsShownScaled: true } inFull
        )
            return inFull with { IsStruckOut = shown.IsStruckOut };

        if (
            !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || value is not (>= 0 and < 1e15)
            || shown.Text.Length > Numbers.MaxLength
            || ShownNumber().Match(shown.Text) is not { Success: true } parts
        )
            return shown;

        string digits = Numbers.Digits(parts.Groups["number"].Value);
        value *= parts.Groups["after"].Value.Contains('%') ? 100 : 1;
        bool isRounding = Enumerable
            .Range(0, MaxDecimals)
            .Any(places =>
                Numbers.Digits(Numbers.Format(Math.Round((decimal)value, places, MidpointRounding.AwayFromZero)))
                == digits
            );
        string text = parts.Groups["before"].Value + NumberFormat.Digits(value) + parts.Groups["after"].Value;
        return isRounding ? shown with { Text = text, IsExact = true } : shown;
    }

    [GeneratedRegex(@"^(?<before>[^0-9.,]*)(?!0[0-9])(?<number>[0-9]([0-9.,'’\s]*[0-9])?)(?<after>[^0-9]*)\z")]
    private static partial Regex ShownNumber();

    private void ReadColumns(IEnumerable<IElement> groups)
    {
        long next = 0;
        foreach (IElement group in groups)
        {
            foreach (IElement column in group.Children.DefaultIfEmpty(group))
            {
                int count = SpanOf(column, "span", MaxColumnSpan);
                if (IsHidden(styles.LookOf(group) | styles.LookOf(column)))
                    filler.HideColumns(next, count);
                next += count;
            }
        }
    }

    /// <summary>A cell spans no further than its section, and a span of 0 goes to that end.</summary>
    private void ReadRow(IElement row, HtmlLook look, int rowsLeft)
    {
        int column = 0;
        foreach (IElement cell in row.Children.Where(child => child is IHtmlTableCellElement))
        {
            for (; _coveredUntil.GetValueOrDefault(column) >= filler.Line; column++)
                filler.CountCovered(1);

            HtmlLook own = styles.LookOf(cell);
            int columns = SpanOf(cell, "colspan", MaxColumnSpan);
            int rows = cell.GetAttribute("rowspan") == "0" ? rowsLeft : SpanOf(cell, "rowspan", rowsLeft);
            filler.Set(column, Unrounded(_text.CellOf(cell.ChildNodes, look | own), cell));
            filler.Merge(column, columns, rows);
            if (cell.Children.FirstOrDefault(child => child.LocalName == "comment") is IElement comment)
                filler.Comment(filler.Line, column, comment.TextContent);
            if (IsHidden(own) && filler.Line == 1)
                filler.HideColumns(column, columns);

            int end = Math.Min(column + columns, SheetFiller.MaxColumns);
            for (; rows > 1 && column < end; column++)
            {
                _coveredUntil[column] = filler.Line + rows - 1;
                filler.CountCovered(1);
            }

            column = end;
        }

        filler.EndRow(IsHidden(look));
    }
}
