using System.Xml;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Ods;

/// <summary>Streams one table's cells. Rows and cells may repeat, the empty ones up to the sheet's edge.</summary>
internal sealed class OdsTable(XmlCursor xml, OdsStyles styles, SheetFiller filler)
{
    // A run of spaces is a count, which could claim any length.
    private const int MaxSpaces = 100;

    private static readonly NumberFormat Percentage = new("0%");
    private static readonly NumberFormat Hours = new("[h]");

    private readonly List<CellStyle> _columnStyles = [];
    private readonly RichText _text = new();

    /// <summary>At the table, or at a group of its rows or columns.</summary>
    public void Read(Func<bool> hasSeenEnough)
    {
        int scope = xml.Enter();
        while (!hasSeenEnough() && xml.NextChild(scope))
        {
            if (xml.Name == "table-row")
                ReadRow();
            else if (xml.Name == "table-column")
                ReadColumn();
            else if (xml.Name.StartsWith("table-", StringComparison.Ordinal))
                Read(hasSeenEnough);
        }
    }

    /// <summary>Null for text.</summary>
    private static Cell? ValueOf(string? type, string? value, string? currency, NumberFormat format)
    {
        bool isGeneral = format == NumberFormat.General;
        return (type, value) switch
        {
            (_, null) => null,
            ("percentage", _) when isGeneral => Percentage.Show(value),
            ("currency", _) when isGeneral => new NumberFormat($"0 \"{currency}\"").Show(value),
            ("float" or "percentage" or "currency", _) => format.Show(value),
            ("time", _) => (format.IsTime ? format : Hours).Show(DaysOf(value)),
            ("date", _) => format.ShowIso(value),
            ("boolean", _) => Cell.Of(XmlCursor.IsTrue(value.ToLowerInvariant())),
            _ => null,
        };
    }

    private static double DaysOf(string duration)
    {
        try
        {
            return XmlConvert.ToTimeSpan(duration).TotalDays;
        }
        catch (Exception fault) when (fault is FormatException or OverflowException)
        {
            throw new InvalidDataException("No duration.", fault);
        }
    }

    /// <summary>Only the text tells the locale's currency, and that a formula's 1 or 0 is a truth.</summary>
    private static Cell Completed(Cell typed, string shown, string? currency)
    {
        if (shown is "TRUE" or "FALSE")
            return new Cell(shown);
        if (!typed.Text.Contains(OdsStyles.LocalCurrency, StringComparison.Ordinal))
            return typed;

        string symbol = Amounts.Split(shown).Unit ?? currency ?? "";
        return typed with
        {
            Text = typed.Text.Replace(OdsStyles.LocalCurrency, symbol, StringComparison.Ordinal).Trim(),
        };
    }

    private bool IsHidden() => xml.Attribute("visibility") is "collapse" or "filter";

    private void ReadColumn()
    {
        int count = Math.Min(xml.Count("number-columns-repeated", 1), SheetFiller.MaxColumns - _columnStyles.Count);
        if (IsHidden())
            filler.HideColumns(_columnStyles.Count, count);
        _columnStyles.AddRange(Enumerable.Repeat(styles.Of(xml.Attribute("default-cell-style-name")), count));
    }

    private void ReadRow()
    {
        (bool isHidden, int repeats) = (IsHidden(), xml.Count("number-rows-repeated", 1));
        CellStyle? style = xml.Attribute("default-cell-style-name") is string name ? styles.Of(name) : null;
        long column = 0;
        int scope = xml.Enter();
        while (xml.NextChild(scope))
        {
            // What a merged cell covers may still hold a value, which nobody sees.
            if (xml.Name == "covered-table-cell")
                column += xml.Count("number-columns-repeated", 1);
            else if (xml.Name == "table-cell")
                column += ReadCell(column, style);
        }

        filler.EndRow(isHidden, Math.Max(repeats, 1));
    }

    /// <summary>Returns how many times it stands.</summary>
    private int ReadCell(long column, CellStyle? style)
    {
        (string? type, string? value, string? text, string? currency) = (null, null, null, null);
        (int repeats, int columns, int rows, bool isFormula) = (1, 1, 1, false);
        while (xml.NextAttribute())
        {
            switch (xml.Name)
            {
                // LibreOffice adds a second type, in a namespace of its own, which alone tells of an error.
                case "value-type" when type != "error":
                    type = xml.Value;
                    break;
                case "value":
                    value ??= xml.Value;
                    break;
                case "date-value" or "time-value" or "boolean-value":
                    value = xml.Value;
                    break;
                case "string-value":
                    text = xml.Value;
                    break;
                case "currency":
                    currency = xml.Value;
                    break;
                case "formula":
                    isFormula = true;
                    break;
                case "style-name":
                    style = styles.Of(xml.Value);
                    break;
                case "number-columns-repeated":
                    repeats = XmlCursor.CountOf(xml.Value);
                    break;
                case "number-columns-spanned":
                    columns = XmlCursor.CountOf(xml.Value);
                    break;
                case "number-rows-spanned":
                    rows = XmlCursor.CountOf(xml.Value);
                    break;
            }
        }

        style ??= column < _columnStyles.Count ? _columnStyles[(int)column] : CellStyle.Plain;
        Cell? shown = ReadParagraphs(column, style.IsStruckOut);
        Cell cell;
        if (type == "error" || (isFormula && CellError.Is(shown?.Text ?? "")))
            cell = CellError.Of(shown?.Text ?? "");
        else if (ValueOf(type, value, currency, style.Format) is Cell typed)
            cell = Completed(typed, shown?.Text ?? "", currency) with { IsStruckOut = style.IsStruckOut };
        else
            cell = shown ?? (isFormula && text is null ? Cell.Uncomputed : new Cell(text?.Trim() ?? ""));

        filler.Set(column, cell, repeats);
        filler.Merge(column, columns, rows);
        return repeats;
    }

    /// <summary>Null where there are none. Comments and drawings are children too, and no part of the text.</summary>
    private Cell? ReadParagraphs(long column, bool isStruck)
    {
        int count = 0;
        int scope = xml.Enter();
        while (xml.NextChild(scope))
        {
            if (xml.Name == "annotation")
                filler.Comment(filler.Line, column, ReadComment());
            if (xml.Name is not ("p" or "h"))
                continue;

            _text.Append(count++ > 0 ? "\n" : "", isStruck: false);
            ReadRuns(isStruck, isRaised: false);
        }

        return count == 0 ? null : _text.Take();
    }

    /// <summary>Without its author and its date.</summary>
    private string ReadComment()
    {
        RichText comment = new();
        int scope = xml.Enter();
        while (xml.NextChild(scope))
            comment.Append(xml.Name == "p" ? $"{xml.ReadText()}\n" : "", isStruck: false);
        return comment.Take().Text;
    }

    private void ReadRuns(bool isStruck, bool isRaised)
    {
        int scope = xml.Enter();
        while (xml.NextNode(scope))
        {
            if (!xml.IsElement)
                _text.Append(xml.Value, isStruck, isRaised);
            else if (xml.Name == "s")
                _text.Append(new string(' ', Math.Min(xml.Count("c", 1), MaxSpaces)), isStruck);
            else if (xml.Name is "tab" or "line-break")
                _text.Append(xml.Name == "tab" ? "\t" : "\n", isStruck);
            else if (xml.Name == "annotation")
                xml.Skip();
            else
                ReadRuns(
                    styles.StrikesOut(xml.Attribute("style-name")) ?? isStruck,
                    isRaised || styles.Raises(xml.Attribute("style-name"))
                );
        }
    }
}
