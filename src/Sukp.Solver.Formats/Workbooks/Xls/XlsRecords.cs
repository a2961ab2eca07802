using System.Buffers.Binary;
using System.Text;
using OpenMcdf;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Xls;

/// <summary>
/// Finds what ExcelDataReader does not report: errors, fonts, and what is hidden. Names and offsets follow [MS-XLS].
/// </summary>
internal sealed class XlsRecords(InstanceLimits limits) : IDisposable
{
    // Each record starts with its kind and its length.
    private const int HeadLength = 4;

    // The version of Excel 97 and later, whose text is Unicode.
    private const int Biff8 = 0x600;

    // Fonts are numbered without this one.
    private const int MissingFont = 4;

    // The bytes copied at a time.
    private const int ChunkLength = 1 << 16;

    private readonly Spool _stream = new(limits);
    private readonly Dictionary<string, int> _sheetOffsets = [];
    private readonly HashSet<int> _struckFonts = [];
    private readonly List<int> _fontOfStyle = [];

    private enum Kind : ushort
    {
        Formula = 0x6,
        Eof = 0xa,
        Date1904 = 0x22,
        FilePass = 0x2f,
        Font = 0x31,
        ColInfo = 0x7d,
        BoundSheet = 0x85,
        MulRk = 0xbd,
        RString = 0xd6,
        Xf = 0xe0,
        LabelSst = 0xfd,
        Number = 0x203,
        Label = 0x204,
        BoolErr = 0x205,
        Row = 0x208,
        Rk = 0x27e,
        Bof = 0x809,
    }

    public bool IsFrom1904 { get; private set; }

    /// <summary>What the workbook may show that was not seen, or null.</summary>
    public string? Doubt =>
        _sheetOffsets.Count == 0 ? "Its errors, hidden rows and struck-out cells cannot be told from the others."
        : _struckFonts.IsSubsetOf(_fontOfStyle) ? null
        : "A part of some cell's text may be struck out, and was read with the rest.";

    /// <summary>The result that xlwt writes for every formula.</summary>
    private static ReadOnlySpan<byte> NoResult => [3, 0xff, 0, 0, 0, 0, 0xff, 0xff];

    public unsafe void Open(Spool file, string place)
    {
        try
        {
            // Read-only, since OpenMcdf trims a stream that it can write to.
            fixed (byte* first = file.Span)
            {
                using UnmanagedMemoryStream bytes = new(first, file.Length);
                CopyStream(bytes, place);
            }
        }
        catch (InvalidDataException)
        {
            // OpenMcdf is stricter than ExcelDataReader, which may still find the values.
            return;
        }

        ReadGlobals();
    }

    /// <summary>Hidden columns go straight to the filler.</summary>
    public XlsMarks MarksOf(string tab, SheetFiller filler)
    {
        XlsMarks marks = new();
        if (!_sheetOffsets.TryGetValue(tab, out int offset))
            return marks;
        if (offset < 0 || offset > _stream.Length)
            throw new InvalidDataException("A sheet lies outside its file.");

        ReadOnlySpan<byte> rest = _stream.Span[offset..];
        int depth = 0;
        while (Next(ref rest, out Kind kind, out ReadOnlySpan<byte> record))
        {
            // A chart's records lie within its sheet's.
            depth +=
                kind == Kind.Bof ? 1
                : kind == Kind.Eof ? -1
                : 0;
            if (depth <= 0)
                break;
            if (depth == 1)
                Mark(kind, record, marks, filler);
        }

        return marks;
    }

    public void Dispose() => _stream.Dispose();

    private static int Word(ReadOnlySpan<byte> record, int at) => BinaryPrimitives.ReadUInt16LittleEndian(record[at..]);

    private static bool Next(ref ReadOnlySpan<byte> rest, out Kind kind, out ReadOnlySpan<byte> record)
    {
        bool isWhole = rest.Length >= HeadLength && rest.Length >= HeadLength + Word(rest, 2);
        kind = isWhole ? (Kind)Word(rest, 0) : default;
        record = isWhole ? rest.Slice(HeadLength, Word(rest, 2)) : default;
        rest = isWhole ? rest[(HeadLength + record.Length)..] : default;
        return record.Length >= LeastLength(kind) ? isWhole : throw new InvalidDataException("A record is too short.");
    }

    /// <summary>Up to the last byte that is read here.</summary>
    private static int LeastLength(Kind kind) =>
        kind switch
        {
            Kind.Formula or Kind.Row => 14,
            Kind.ColInfo => 9,
            Kind.BoundSheet or Kind.BoolErr => 8,
            Kind.MulRk or Kind.RString or Kind.LabelSst or Kind.Number or Kind.Label or Kind.Rk => 6,
            Kind.Bof or Kind.Date1904 or Kind.Xf => 2,
            _ => 0,
        };

    private void CopyStream(Stream file, string place)
    {
        using RootStorage root = XlsWorkbook.Parsed(() => RootStorage.Open(file, StorageModeFlags.LeaveOpen));
        bool Has(string entry) => XlsWorkbook.Parsed(() => root.ContainsEntry(entry));
        if (Has("EncryptedPackage"))
            throw new InvalidInputException(place, WorkbookSheets.IsEncrypted);
        if (((string[])["Workbook", "Book"]).FirstOrDefault(Has) is not string name)
            throw ForeignFormats.Refusal(place);

        using CfbStream stream = XlsWorkbook.Parsed(() => root.OpenStream(name));
        byte[] chunk = new byte[ChunkLength];
        while (XlsWorkbook.Parsed(() => stream.Read(chunk)) is > 0 and int read)
            _stream.Append(chunk.AsSpan(0, read));
    }

    private void ReadGlobals()
    {
        ReadOnlySpan<byte> rest = _stream.Span;
        (int font, bool isUnicode) = (0, true);
        while (Next(ref rest, out Kind kind, out ReadOnlySpan<byte> record) && kind is not (Kind.Eof or Kind.FilePass))
        {
            switch (kind)
            {
                case Kind.Bof:
                    isUnicode = Word(record, 0) == Biff8;
                    break;
                case Kind.Date1904:
                    IsFrom1904 = Word(record, 0) == 1;
                    break;
                case Kind.Font:
                    if (record is [_, _, byte style, ..] && (style & 0x08) != 0)
                        _struckFonts.Add(font);
                    font += font + 1 == MissingFont ? 2 : 1;
                    break;
                case Kind.Xf:
                    _fontOfStyle.Add(Word(record, 0));
                    break;
                case Kind.BoundSheet:
                    Encoding encoding = isUnicode && (record[7] & 1) != 0 ? Encoding.Unicode : Encoding.Latin1;
                    string tab = encoding.GetString(record[(isUnicode ? 8 : 7)..]);
                    _sheetOffsets[tab] = BinaryPrimitives.ReadInt32LittleEndian(record);
                    break;
            }
        }
    }

    /// <summary>A cell's record starts with its row, its column and its style.</summary>
    private void Mark(Kind kind, ReadOnlySpan<byte> record, XlsMarks marks, SheetFiller filler)
    {
        switch (kind)
        {
            case Kind.Row when (record[12] & 0x20) != 0:
                marks.HiddenRows.Add(Word(record, 0));
                break;
            case Kind.ColInfo when (record[8] & 1) != 0:
                filler.HideColumns(Word(record, 0), Word(record, 2) - Word(record, 0) + 1);
                break;
            case Kind.BoolErr when record[7] == 1:
                marks.SetError(Word(record, 0), Word(record, 2), record[6]);
                break;
            case Kind.Formula when record[6..14] is [2, _, byte code, _, _, _, 0xff, 0xff]:
                marks.SetError(Word(record, 0), Word(record, 2), code);
                break;
            case Kind.Formula when record[6..].StartsWith(NoResult):
                marks.SetError(Word(record, 0), Word(record, 2), XlsMarks.Uncomputed);
                break;
            case Kind.MulRk:
                // Six bytes for each cell, and then the last column.
                for (int at = 4, column = Word(record, 2); at + 6 < record.Length; at += 6, column++)
                    MarkStyle(marks, Word(record, 0), column, Word(record, at));
                break;
        }

        if (
            kind
            is Kind.Formula
                or Kind.RString
                or Kind.LabelSst
                or Kind.Number
                or Kind.Label
                or Kind.BoolErr
                or Kind.Rk
        )
            MarkStyle(marks, Word(record, 0), Word(record, 2), Word(record, 4));
    }

    private void MarkStyle(XlsMarks marks, int row, int column, int style)
    {
        if (style < _fontOfStyle.Count && _struckFonts.Contains(_fontOfStyle[style]))
            marks.StrikeOut(row, column);
    }
}
