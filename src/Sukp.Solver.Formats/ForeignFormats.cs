using System.Text;

namespace Sukp.Solver.Formats;

/// <summary>Names the formats that are known but not read, each with what to do.</summary>
internal static class ForeignFormats
{
    private const string SaveAs = "Open it, and save it as .xlsx or CSV.";
    private const string Export = "Export its tables as CSV.";
    private const string Copy = "Copy its tables into a spreadsheet, and save that as .xlsx or CSV.";
    private const string Unpack = "Unpack it, and send the files themselves.";
    private const string SendSource = "Send the spreadsheet that it was made from, as .xlsx or CSV.";

    // Signatures, and the root element of XML, lie within these.
    private const int SearchedBytes = 512;

    /// <summary>By its first bytes. A signature that could start a header is checked beyond its letters.</summary>
    public static void Refuse(ReadOnlySpan<byte> file, string place)
    {
        string start = Encoding.Latin1.GetString(file[..Math.Min(file.Length, SearchedBytes)]);
        bool Has(string signature, int at = 0) => start.Length >= at && start.AsSpan(at).StartsWith(signature);

        (string What, string Remedy)? found =
            Has("%PDF-") ? ("a PDF document", SendSource)
            : Has("\u0089PNG") || Has("\u00ff\u00d8\u00ff") || Has("GIF87a") || Has("GIF89a") ? ("an image", SendSource)
            : Has("II*\0") || Has("MM\0*") || (Has("BM") && Has("\0\0\0\0", 6)) ? ("an image", SendSource)
            : Has("RIFF") && Has("WEBP", 8) ? ("an image", SendSource)
            : Has("\0\0\0") && Has("ftyp", 4) ? ("an image or a video", SendSource)
            : Has("PAR1") && file.EndsWith("PAR1"u8) ? ("a Parquet file", Export)
            : Has("ARROW1\0") ? ("an Arrow or Feather file", Export)
            : Has("Obj\u0001") ? ("an Avro file", Export)
            : Has("\u0089HDF") ? ("an HDF5 file", Export)
            : Has("\u0093NUMPY") ? ("a NumPy array", Export)
            : Has("SQLite format 3\0") ? ("an SQLite database", Export)
            : Has("\0Standard Jet DB", 3) || Has("\0Standard ACE DB", 3) ? ("an Access database", Export)
            : Has("{\\rtf") ? ("an RTF document", Copy)
            : Has("ID;P") && start.Contains("\nC;", StringComparison.Ordinal) ? ("a SYLK spreadsheet", SaveAs)
            : Has("7z\u00bc\u00af") || Has("Rar!\u001a") || Has("ustar\0", 257) || Has("ustar  \0", 257)
                ? ("an archive", Unpack)
            : Has("BZh") && Has("1AY&SY", 4) ? ("compressed with bzip2", Unpack)
            : Has("\u00fd7zXZ") ? ("compressed with xz", Unpack)
            : Has("(\u00b5/\u00fd") ? ("compressed with Zstandard", Unpack)
            : Has("PK\u0005\u0006") ? ("an empty zip archive", "Send the files themselves.")
            : null;
        if (found is (string what, string remedy))
            throw Refusal(what, remedy, place);
    }

    public static InvalidInputException OfZip(IEnumerable<string> paths, string place)
    {
        bool Has(string start) => paths.Any(path => path.StartsWith(start, StringComparison.OrdinalIgnoreCase));

        return Has("xl/workbook.bin") ? Refusal("a binary workbook (.xlsb)", SaveAs, place)
            : Has("Index/Document.iwa") || Has("Index.zip")
                ? Refusal("a file of Apple Numbers, Pages or Keynote", "Export it to Excel or CSV.", place)
            : Has("word/document") ? OfDocument("a Word document (.docx)", place)
            : Has("ppt/presentation") ? OfDocument("a PowerPoint presentation (.pptx)", place)
            : new InvalidInputException(
                place,
                $"This is a zip archive of {Excerpt.List(paths)}, but no .xlsx or .ods workbook. {Unpack}"
            );
    }

    /// <summary>The container of .xls, which other programs of its time use too.</summary>
    public static InvalidInputException OfCompoundFile(Func<string, bool> hasStream, string place) =>
        OfDocument(
            hasStream("WordDocument") ? "a Word document (.doc)"
                : hasStream("PowerPoint Document") ? "a PowerPoint presentation (.ppt)"
                : "a damaged workbook, or an Office file such as a Project plan or an Outlook message",
            place
        );

    public static InvalidInputException OfDocument(string what, string place) => Refusal(what, Copy, place);

    public static InvalidInputException OfXml(string place) => Refusal("XML that holds no workbook", Export, place);

    private static InvalidInputException Refusal(string what, string remedy, string place) =>
        new(place, $"This is {what}, which is not read. {remedy}");
}
