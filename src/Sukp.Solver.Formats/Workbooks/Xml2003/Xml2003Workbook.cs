using System.Globalization;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Xml2003;

/// <summary>Streams the XML workbook of Excel 2003, which web applications export under the name .xls.</summary>
internal sealed class Xml2003Workbook(XmlCursor xml, SheetCollector sheets)
{
    private readonly Dictionary<string, CellStyle> _styles = [];
    private readonly Dictionary<long, CellStyle> _columnStyles = [];
    private readonly RichText _text = new();

    /// <summary>At the root element.</summary>
    public void Read()
    {
        int root = xml.Enter();
        while (xml.NextChild(root))
        {
            if (xml.Name == "Styles")
                ReadStyles();
            else if (xml.Name == "Worksheet" && sheets.TryStart(xml.Attribute("Name") ?? "") is SheetFiller filler)
                ReadWorksheet(filler);
        }
    }

    /// <summary>A format is a code, or one of a few names.</summary>
    private static string CodeOf(string? format) =>
        format switch
        {
            null or "General Number" or "Fixed" or "Standard" or "Scientific" or "Currency" => "General",
            "Euro Currency" => "€0",
            "Percent" => "0%",
            "General Date" or "Long Date" or "Medium Date" or "Short Date" => "yyyy-mm-dd",
            "Long Time" or "Medium Time" or "Short Time" => "h:mm:ss",
            "Yes/No" => "\"Yes\";\"Yes\";\"No\"",
            "True/False" or "On/Off" => "\"TRUE\";\"TRUE\";\"FALSE\"",
            _ => format,
        };

    private CellStyle? NamedStyle(string attribute = "StyleID") =>
        _styles.GetValueOrDefault(xml.Attribute(attribute) ?? "");

    private bool IsSet(string attribute) => XmlCursor.IsTrue(xml.Attribute(attribute));

    /// <summary>Counted from 1, as in the file. Without one, a row, a column or a cell follows the last.</summary>
    private long Index(long next) =>
        xml.Attribute("Index") is string index ? Math.Max(XmlCursor.CountOf(index), 1) : next;

    private void ReadStyles()
    {
        int list = xml.Enter();
        while (xml.NextChild(list))
        {
            (string? id, CellStyle style) = (xml.Attribute("ID"), NamedStyle("Parent") ?? CellStyle.Plain);
            int scope = xml.Enter();
            while (xml.NextChild(scope))
            {
                if (xml.Name == "Font")
                    style = style with { IsStruckOut = IsSet("StrikeThrough") };
                else if (xml.Name == "NumberFormat")
                    style = style with { Format = new NumberFormat(CodeOf(xml.Attribute("Format"))) };
            }

            if (id is not null)
                _styles[id] = style;
            xml.CheckStyleCount(_styles.Count);
        }
    }

    private void ReadWorksheet(SheetFiller filler)
    {
        (bool isHidden, long nextColumn) = (false, 1);
        _columnStyles.Clear();
        int scope = xml.Enter();
        while (xml.NextElement(scope))
        {
            if (xml.Name == "Row")
                ReadRow(filler);
            else if (xml.Name == "Column")
                nextColumn = ReadColumn(filler, nextColumn);
            else if (xml.Name == "Visible")
                isHidden = xml.ReadText().Trim() is "SheetHidden" or "SheetVeryHidden";
        }

        sheets.Finish(filler, isHidden);
    }

    private long ReadColumn(SheetFiller filler, long next)
    {
        long first = Math.Max(Index(next), next);
        long end = first + xml.Count("Span", 0) + 1;
        if (IsSet("Hidden"))
            filler.HideColumns(first - 1, end - first);
        if (NamedStyle() is CellStyle style)
        {
            for (long column = first; column < Math.Min(end, SheetFiller.MaxColumns); column++)
                _columnStyles[column] = style;
        }

        return end;
    }

    private void ReadRow(SheetFiller filler)
    {
        filler.SkipTo(Index(filler.Line));
        (bool isHidden, long repeats, CellStyle? rowStyle) = (IsSet("Hidden"), xml.Count("Span", 0) + 1L, NamedStyle());
        long column = 1;
        int scope = xml.Enter();
        while (xml.NextChild(scope))
        {
            if (xml.Name != "Cell")
                continue;

            column = Index(column);
            (long columns, long rows) = (xml.Count("MergeAcross", 0) + 1L, xml.Count("MergeDown", 0) + 1L);
            CellStyle style = NamedStyle() ?? rowStyle ?? _columnStyles.GetValueOrDefault(column, CellStyle.Plain);
            filler.Set(column - 1, ReadCell(style, filler, column - 1));
            filler.Merge(column - 1, columns, rows);
            column += columns;
        }

        filler.EndRow(isHidden, repeats);
    }

    private Cell ReadCell(CellStyle style, SheetFiller filler, long column)
    {
        bool isFormula = xml.Attribute("Formula") is [_, ..];
        (string? type, Cell shown) = (null, Cell.Empty);
        int scope = xml.Enter();
        while (xml.NextChild(scope))
        {
            if (xml.Name == "Comment")
                filler.Comment(filler.Line, column, xml.ReadText());
            if (xml.Name != "Data")
                continue;

            type = xml.Attribute("Type") ?? "String";
            ReadRuns(style.IsStruckOut, isRaised: false);
            shown = _text.Take();
        }

        Cell cell = type switch
        {
            "String" => shown,
            "Error" => CellError.Of(shown.Text),
            _ when shown.Text == "" => isFormula ? Cell.Uncomputed : Cell.Empty,
            "Boolean" => Cell.Of(XmlCursor.IsTrue(shown.Text.ToLowerInvariant())),
            "DateTime"
                when style.Format.IsTime
                    && DateTime.TryParse(shown.Text, CultureInfo.InvariantCulture, out DateTime time)
                    // No other day before the year 100 has a serial number.
                    && (time.Year >= 100 || time.Date == DateTime.MinValue) => style.Format.Show(
                NumberFormat.SerialOf(time, isFrom1904: false)
            ),
            "DateTime" => style.Format.ShowIso(shown.Text),
            _ => style.Format.Show(shown.Text),
        };
        return cell with { IsStruckOut = shown.IsStruckOut };
    }

    private void ReadRuns(bool isStruck, bool isRaised)
    {
        int scope = xml.Enter();
        while (xml.NextNode(scope))
        {
            if (xml.IsElement)
                ReadRuns(isStruck || xml.Name == "S", isRaised || xml.Name == "Sup");
            else
                _text.Append(xml.Value, isStruck, isRaised);
        }
    }
}
