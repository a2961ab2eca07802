using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Workbooks.Ods;
using Sukp.Solver.Formats.Workbooks.Xls;
using Sukp.Solver.Formats.Workbooks.Xlsx;
using Sukp.Solver.Formats.Workbooks.Xml2003;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>Turns a workbook of any kind into cells. A formula gives the value that was saved with it.</summary>
internal static partial class WorkbookSheets
{
    public const string IsEncrypted = "The workbook is encrypted. Save a copy without its password.";

    // The root element must start within these.
    private const int SearchedBytes = 1 << 12;

    static WorkbookSheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsBinary(ReadOnlySpan<byte> file) =>
        file is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..];

    /// <summary>A flat .fods, or the XML of Excel 2003.</summary>
    public static bool IsXml(ReadOnlySpan<byte> text) =>
        text[0] == '<' && XmlRoot().IsMatch(Encoding.UTF8.GetString(text[..Math.Min(text.Length, SearchedBytes)]));

    public static void AddBinary(Spool file, SheetCollector sheets) => Guarded(sheets, () =>
        {
            if (file.Span[0] == 'P')
                AddZipped(file, sheets);
            else
                XlsWorkbook.Read(file, sheets);
        });

    public static unsafe void AddXml(ReadOnlySpan<byte> text, SheetCollector sheets)
    {
        fixed (byte* first = text)
        {
            using UnmanagedMemoryStream stream = new(first, text.Length);
            Guarded(sheets, () =>
            {
                using XmlCursor xml = new(stream, sheets.Place, isUtf8: true);
                if (xml.NextElement() && xml.Name == "Workbook")
                    new Xml2003Workbook(xml, sheets).Read();
                else
                    OdsWorkbook.ReadFlat(xml, sheets);
            });
        }
    }

    private static void AddZipped(Spool file, SheetCollector sheets)
    {
        using ZipPackage zip = new(file.Rewind(), sheets.Place, sheets.Limits);
        zip.Index();
        string? workbookPath = XlsxWorkbook.FindIn(zip);
        if (workbookPath is null && !OdsWorkbook.IsIn(zip))
            throw ForeignFormats.Refusal(sheets.Place);

        zip.VerifyChecksums();
        if (workbookPath is null)
            OdsWorkbook.Read(zip, sheets);
        else
            new XlsxWorkbook(zip, workbookPath).Read(sheets);
    }

    private static void Guarded(SheetCollector sheets, Action read)
    {
        try
        {
            read();
        }
        catch (OutOfMemoryException)
        {
            throw new LimitExceededException(
                sheets.Place,
                "The workbook is over the limit of the memory at hand. Save its tables as CSV."
            );
        }
        catch (Exception fault) when (fault is InvalidDataException or XmlException)
        {
            throw new InvalidInputException(
                sheets.Place,
                "The workbook is cut short or damaged. Open it, and save it again as .xlsx."
            );
        }
    }

    [GeneratedRegex(@"^(<[?!][^>]*>|[\s\]>])*<((\w+:)?Workbook|office:document)[\s>]")]
    private static partial Regex XmlRoot();
}
