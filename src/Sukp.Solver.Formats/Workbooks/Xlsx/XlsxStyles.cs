using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Xlsx;

/// <summary>Reads the styles that cells name by their index.</summary>
internal static class XlsxStyles
{
    public static CellStyle[] Read(XmlCursor xml, bool isFrom1904)
    {
        Dictionary<int, string> codes = [];
        List<XlsxFont> fonts = [];
        List<(int Format, int Font)> styles = [];
        xml.NextElement();
        int root = xml.Enter();
        while (xml.NextChild(root))
        {
            string list = xml.Name;
            int scope = xml.Enter();
            while (xml.NextElement(scope))
            {
                // Alternate content states an entry twice, and counting both would shift every later index.
                if (xml.Name == "Choice")
                    xml.Skip();
                else if (list == "numFmts" && xml.Name == "numFmt")
                    codes[xml.Count("numFmtId", 0)] = xml.Attribute("formatCode") ?? "";
                else if (list == "fonts" && xml.Name == "font")
                    fonts.Add(XlsxFont.Read(xml));
                else if (list == "cellXfs" && xml.Name == "xf")
                    styles.Add((xml.Count("numFmtId", 0), xml.Count("fontId", 0)));
                xml.CheckStyleCount(codes.Count);
            }
        }

        Dictionary<int, NumberFormat> formats = styles
            .Select(style => style.Format)
            .Distinct()
            .ToDictionary(
                id => id,
                id =>
                    (codes.GetValueOrDefault(id) ?? BuiltIn(id)) is string code
                        ? new NumberFormat(code, isFrom1904)
                        : NumberFormat.General
            );
        return
        [
            .. styles.Select(style => new CellStyle(
                formats[style.Format],
                fonts.ElementAtOrDefault(style.Font).IsStruckOut
            )),
        ];
    }

    /// <summary>The formats that files need not spell out (ECMA-376, 18.8.30). The rest show a plain number.</summary>
    private static string? BuiltIn(int id) =>
        id switch
        {
            2 or 4 => "0.00",
            9 => "0%",
            10 => "0.00%",
            (>= 18 and <= 21) or 32 or 33 => "h:mm:ss",
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => "yyyy-mm-dd",
            45 or 47 => "mm:ss",
            46 => "[h]:mm:ss",
            _ => null,
        };
}
