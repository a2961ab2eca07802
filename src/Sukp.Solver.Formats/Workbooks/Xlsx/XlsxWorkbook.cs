using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Xlsx;

/// <summary>An .xlsx workbook, Transitional or Strict: its list of sheets, and what they share.</summary>
internal sealed class XlsxWorkbook(ZipPackage zip, string path)
{
    // Sheets are streamed. Shared text is held in memory, and styles and lists take many times their size there.
    private const int SharedTextShare = 4;
    private const int OtherPartShare = 16;

    private readonly List<(string Tab, string Path, bool IsHidden)> _sheets = [];
    private readonly HashSet<string> _attachments = new(StringComparer.OrdinalIgnoreCase);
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
        Dictionary<string, (string Kind, string Path)> links = XlsxLinks.Of(zip, path, OtherPartShare);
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

            new XlsxSheet(this, filler, ReadAttachments(part, filler)).Read(zip, part, () =>
                sheets.HasSeenEnough(filler, isHidden)
            );
            sheets.Finish(filler, isHidden);
        }
    }

    /// <summary>Returns the columns of its tables' totals rows, by line. Its comments go to the filler.</summary>
    private ILookup<int, (int First, int Last)> ReadAttachments(string sheet, SheetFiller filler)
    {
        List<(int Line, int First, int Last)> totals = [];
        foreach ((string kind, string part) in XlsxLinks.Of(zip, sheet, OtherPartShare).Values)
        {
            if (kind is not ("table" or "comments") || !zip.Has(part) || !_attachments.Add(part))
                continue;

            using XmlCursor xml = zip.Open(part, OtherPartShare);
            string? place = null;
            while (xml.NextElement())
            {
                place = xml.Attribute("ref") ?? place;
                if (
                    xml.Name == "table"
                    && xml.Count("totalsRowCount", 0) > 0
                    && place?.Split(':') is [string from, string to]
                )
                    totals.Add((CellAddress.LineOf(to), CellAddress.ColumnOf(from), CellAddress.ColumnOf(to)));
                else if (xml.Name == "text")
                    filler.Comment(
                        CellAddress.LineOf(place),
                        CellAddress.ColumnOf(place),
                        Strings.ReadInline(xml, fontIsStruck: false).Text
                    );
            }
        }

        return totals.ToLookup(row => row.Line, row => (row.First, row.Last));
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
