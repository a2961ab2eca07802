using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Ods;

/// <summary>An OpenDocument spreadsheet, as a zip or as one flat XML file.</summary>
internal static class OdsWorkbook
{
    private const string Content = "content.xml";
    private const string Styles = "styles.xml";
    private const string Manifest = "META-INF/manifest.xml";

    public static bool IsIn(ZipPackage zip) => zip.Has(Content) || zip.Has("encrypted-package");

    public static void Read(ZipPackage zip, SheetCollector sheets)
    {
        if (zip.Has(Manifest) && zip.Mentions(Manifest, "encryption-data"u8))
            throw new InvalidInputException(sheets.Place, WorkbookSheets.IsEncrypted);

        OdsStyles styles = new();
        foreach (string part in ((string[])[Styles, Content]).Where(zip.Has))
        {
            using XmlCursor xml = zip.Open(part);
            xml.NextElement();
            ReadDocument(xml, styles, sheets);
        }
    }

    /// <summary>At the root element.</summary>
    public static void ReadFlat(XmlCursor xml, SheetCollector sheets) => ReadDocument(xml, new OdsStyles(), sheets);

    private static void ReadDocument(XmlCursor xml, OdsStyles styles, SheetCollector sheets)
    {
        int root = xml.Enter();
        while (xml.NextChild(root))
        {
            if (xml.Name is "styles" or "automatic-styles")
                styles.Read(xml);
            else if (xml.Name == "body" && xml.NextChild(xml.Enter()))
                ReadBody(xml, styles, sheets);
        }
    }

    private static void ReadBody(XmlCursor xml, OdsStyles styles, SheetCollector sheets)
    {
        if (xml.Name != "spreadsheet")
            throw ForeignFormats.Refusal(sheets.Place);

        int scope = xml.Enter();
        while (xml.NextChild(scope))
        {
            if (xml.Name != "table" || sheets.TryStart(xml.Attribute("name") ?? "") is not SheetFiller filler)
                continue;

            bool isHidden = styles.HidesTable(xml.Attribute("style-name"));
            new OdsTable(xml, styles, filler).Read(() => sheets.HasSeenEnough(filler, isHidden));
            sheets.Finish(filler, isHidden);
        }
    }
}
