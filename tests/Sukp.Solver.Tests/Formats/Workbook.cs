using System.IO.Compression;
using System.Security;

namespace Sukp.Solver.Tests.Formats;

/// <summary>Writes .xlsx files from their XML, so that they can hold what no writer would.</summary>
internal static class Workbook
{
    public const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>
    /// Each line of the text is a row, and commas part its cells. A cell in angle brackets is the XML of its content.
    /// </summary>
    public static string Sheet(string rows, string before = "", string after = "")
    {
        static string Cell(string text, string place) =>
            text switch
            {
                "" => "",
                ['#', ..] => $"""<c r="{place}" t="e"><v>{text}</v></c>""",
                ['<', ..] => $"""<c r="{place}">{text}</c>""",
                [>= '0' and <= '9', ..] => $"""<c r="{place}"><v>{text}</v></c>""",
                _ => $"""<c r="{place}" t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is></c>""",
            };
        static string Row(string line, int number) =>
            $"""<row r="{number}">{string.Concat(line.Split(',').Select((text, at) => Cell(text, $"{(char)('A' + at)}{number}")))}</row>""";

        var data = string.Concat(rows.Split('\n').Select((line, index) => Row(line, index + 1)));
        return $"""<worksheet xmlns="{Main}">{before}<sheetData>{data}</sheetData>{after}</worksheet>""";
    }

    /// <summary>A sheet whose name starts with a dot is hidden.</summary>
    public static byte[] Of(params (string Name, string Xml)[] sheets) => With(sheets);

    /// <summary>One sheet, whose styles are these formats in order, and then a struck-out font.</summary>
    public static byte[] Styled(string rows, string[] formats, string before = "", string after = "")
    {
        var codes = formats.Select(
            (code, at) => $"""<numFmt numFmtId="{200 + at}" formatCode="{SecurityElement.Escape(code)}"/>"""
        );
        var styles = formats.Select((_, at) => $"""<xf numFmtId="{200 + at}" fontId="0" applyNumberFormat="1"/>""");
        var xml = $"""
            <styleSheet xmlns="{Main}"><numFmts>{string.Concat(codes)}</numFmts>
            <fonts><font/><font><strike/></font></fonts><cellStyleXfs><xf/></cellStyleXfs>
            <cellXfs>{string.Concat(styles)}<xf numFmtId="0" fontId="1" applyFont="1"/></cellXfs></styleSheet>
            """;
        return With(
            [("S", $"""<worksheet xmlns="{Main}">{before}<sheetData>{rows}</sheetData>{after}</worksheet>""")],
            xml
        );
    }

    public static byte[] With((string Name, string Xml)[] sheets, string styles = "<styleSheet/>", string settings = "")
    {
        var tabs = sheets.Select(
            (sheet, at) =>
                $"""<sheet name="{sheet.Name}" sheetId="{at + 1}" r:id="r{at}" state="{(sheet.Name[0] == '.' ? "hidden" : "visible")}"/>"""
        );
        var links = sheets.Select(
            (_, at) =>
                $"""<Relationship Id="r{at}" Type="{Relations}/worksheet" Target="worksheets/sheet{at + 1}.xml"/>"""
        );
        (string Path, string Xml)[] parts =
        [
            (
                "xl/workbook.xml",
                $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>{string.Concat(tabs)}</sheets>{settings}</workbook>"""
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"""<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{string.Concat(links)}<Relationship Id="s" Type="{Relations}/styles" Target="styles.xml"/></Relationships>"""
            ),
            ("xl/styles.xml", styles),
            (
                "_rels/.rels",
                $"""<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="w" Type="{Relations}/officeDocument" Target="xl/workbook.xml"/></Relationships>"""
            ),
            (
                "[Content_Types].xml",
                """<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>"""
            ),
            .. sheets.Select((sheet, at) => ($"xl/worksheets/sheet{at + 1}.xml", sheet.Xml)),
        ];
        return Zip(parts);
    }

    public static byte[] Zip(params (string Path, string Xml)[] parts)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, xml) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(path, CompressionLevel.NoCompression).Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();
    }
}
