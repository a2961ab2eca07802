using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Xlsx;

/// <summary>An .xlsx workbook, Transitional or Strict: its list of sheets, and what they share.</summary>
internal sealed class XlsxWorkbook(ZipPackage zip, string path)
{
    // Sheets are streamed. Shared text is held in memory, and styles and lists take many times their size there.
    private const int SharedTextShare = 4;
    private const int OtherPartShare = 16;

    private readonly List<(string Tab, string Path, bool IsHidden)> _sheets = [];
    private bool _isFrom1904;
    private bool _awaitsCalculation = true;
    private bool? _hasResults;

    public CellStyle[] Styles { get; private set; } = [];

    public XlsxStrings Strings { get; } = new();

    /// <summary>
    /// Programs that cannot compute write 0 for every formula, and leave the rest to the spreadsheet. One other result
    /// anywhere shows that the zeros are results too.
    /// </summary>
    public bool ZerosArePlaceholders =>
        _awaitsCalculation && !(_hasResults ??= _sheets.Exists(sheet => XlsxSheet.HasResults(zip, sheet.Path)));

    private string Folder => path[..(path.LastIndexOf('/') + 1)];

    public static string? FindIn(ZipPackage zip) =>
        zip
            .Paths.Where(part => Path.GetFileName(part).Equals("workbook.xml", StringComparison.OrdinalIgnoreCase))
            .MinBy(part => part.Length);

    public void Read(SheetCollector sheets)
    {
        Dictionary<string, (string Kind, string Path)> links = ReadLinks();
        ReadSheetList(links);
        string? PartOf(string kind) =>
            links
                .Values.Where(link => link.Kind == kind)
                .Select(link => link.Path)
                .Append($"{Folder}{kind}.xml")
                .FirstOrDefault(zip.Has);

        if (PartOf("styles") is string styles)
        {
            using XmlCursor xml = zip.Open(styles, OtherPartShare);
            Styles = XlsxStyles.Read(xml, _isFrom1904);
        }

        if (PartOf("sharedStrings") is string strings)
        {
            using XmlCursor xml = zip.Open(strings, SharedTextShare);
            Strings.ReadShared(xml);
        }

        foreach ((string tab, string part, bool isHidden) in _sheets)
        {
            if (sheets.TryStart(tab) is not SheetFiller filler)
                continue;

            new XlsxSheet(this, filler).Read(zip, part, () => sheets.HasSeenEnough(filler, isHidden));
            sheets.Finish(filler, isHidden);
        }
    }

    private Dictionary<string, (string Kind, string Path)> ReadLinks()
    {
        Dictionary<string, (string, string)> links = [];
        using XmlCursor xml = zip.Open($"{Folder}_rels/{Path.GetFileName(path)}.rels", OtherPartShare);
        while (xml.NextElement())
        {
            if (xml.Attribute("Id") is string id && xml.Attribute("Target") is string target)
                links[id] = (Path.GetFileName(xml.Attribute("Type") ?? ""), Resolve(target));
        }

        return links;
    }

    private string Resolve(string target)
    {
        List<string> steps = [];
        foreach (string step in (target.StartsWith('/') ? target : Folder + target).Split('/', '\\'))
        {
            if (step == ".." && steps.Count > 0)
                steps.RemoveAt(steps.Count - 1);
            else if (step is not ("" or "."))
                steps.Add(step);
        }

        string part = string.Join('/', steps);
        return zip.Has(part) ? part : Uri.UnescapeDataString(part);
    }

    private void ReadSheetList(Dictionary<string, (string Kind, string Path)> links)
    {
        HashSet<string> parts = new(StringComparer.OrdinalIgnoreCase);
        using XmlCursor xml = zip.Open(path, OtherPartShare);
        while (xml.NextElement())
        {
            switch (xml.Name)
            {
                case "workbookPr":
                    _isFrom1904 |= XmlCursor.IsTrue(xml.Attribute("date1904"));
                    break;
                case "calcPr":
                    _awaitsCalculation =
                        XmlCursor.IsTrue(xml.Attribute("fullCalcOnLoad"))
                        || XmlCursor.IsTrue(xml.Attribute("forceFullCalc"))
                        || xml.Attribute("calcCompleted") is "0" or "false"
                        || xml.Attribute("calcOnSave") is "0" or "false"
                        || xml.Attribute("calcId") is "0";
                    break;
                case "sheet" when xml.Attribute("id") is [_, ..] id:
                    if (!links.TryGetValue(id, out (string Kind, string Path) link))
                        throw new InvalidDataException("A sheet has no part.");
                    if (link is not ("worksheet", string part))
                        break;

                    // One part under many names would multiply the work beyond the limit on bytes.
                    if (!parts.Add(part))
                        throw new InvalidDataException("Two sheets share a part.");
                    string tab = XlsxStrings.Unescape(xml.Attribute("name") ?? "");
                    _sheets.Add((tab, part, xml.Attribute("state") is "hidden" or "veryHidden"));
                    break;
            }
        }
    }
}
