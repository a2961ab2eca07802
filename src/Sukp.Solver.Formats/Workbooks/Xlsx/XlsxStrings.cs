using System.Globalization;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Xlsx;

/// <summary>A workbook's text, shared or in its cells. A run with no font of its own has its cell's.</summary>
internal sealed partial class XlsxStrings
{
    private readonly List<string> _shared = [];
    private readonly Dictionary<int, (Cell InPlainFont, Cell InStruckFont)> _sharedWithFonts = [];
    private readonly RichText _inPlainFont = new();
    private readonly RichText _inStruckFont = new();

    /// <summary>The format spells a character as _x000D_.</summary>
    public static string Unescape(string text) =>
        !text.Contains("_x", StringComparison.Ordinal)
            ? text
            : Escape()
                .Replace(text, found => $"{(char)int.Parse(found.ValueSpan[2..^1], NumberStyles.HexNumber, null)}");

    public void ReadShared(XmlCursor xml)
    {
        while (xml.NextElement())
        {
            if (xml.Name != "si")
                continue;

            (Cell plain, Cell struck) = Read(xml);
            if (plain.IsStruckOut || plain.LostStruckText || !struck.IsStruckOut && struck.Text != "")
                _sharedWithFonts[_shared.Count] = (plain, struck);
            _shared.Add(plain.Text);
        }
    }

    public Cell Shared(int index, bool fontIsStruck)
    {
        if (index >= _shared.Count)
            throw new InvalidDataException("No such shared text.");
        if (_sharedWithFonts.Count > 0 && _sharedWithFonts.TryGetValue(index, out (Cell Plain, Cell Struck) text))
            return fontIsStruck ? text.Struck : text.Plain;
        return new Cell(_shared[index]) { IsStruckOut = fontIsStruck };
    }

    public Cell ReadInline(XmlCursor xml, bool fontIsStruck)
    {
        (Cell plain, Cell struck) = Read(xml);
        return fontIsStruck ? struck : plain;
    }

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escape();

    /// <summary>Phonetic guides are children too, and are no part of the text.</summary>
    private (Cell InPlainFont, Cell InStruckFont) Read(XmlCursor xml)
    {
        string plain = "";
        int scope = xml.Enter();
        while (xml.NextChild(scope))
        {
            if (xml.Name == "t")
            {
                plain = Unescape(xml.ReadText());
            }
            else if (xml.Name == "r")
            {
                Append(plain, font: null);
                plain = "";
                ReadRun(xml);
            }
        }

        if (_inPlainFont.Length == 0)
            return (new Cell(plain = plain.Trim()), new Cell(plain) { IsStruckOut = true });

        Append(plain, font: null);
        return (_inPlainFont.Take(), _inStruckFont.Take());
    }

    private void ReadRun(XmlCursor xml)
    {
        XlsxFont? font = null;
        int scope = xml.Enter();
        while (xml.NextChild(scope))
        {
            if (xml.Name == "rPr")
                font = XlsxFont.Read(xml);
            else if (xml.Name == "t")
                Append(Unescape(xml.ReadText()), font);
        }
    }

    private void Append(string run, XlsxFont? font)
    {
        _inPlainFont.Append(run, font?.IsStruckOut ?? false, font?.IsRaised ?? false);
        _inStruckFont.Append(run, font?.IsStruckOut ?? true, font?.IsRaised ?? false);
    }
}
