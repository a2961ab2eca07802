using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Xlsx;

/// <summary>Streams one worksheet's cells. The range that it declares counts for nothing.</summary>
internal sealed class XlsxSheet(XlsxWorkbook workbook, SheetFiller filler, ILookup<int, (int First, int Last)> totals)
{
    // A double holds every whole number of so many digits.
    private const int ExactDigits = 15;

    // In order of their first lines. The file lists them after the cells, so they take a pass of their own.
    private readonly List<(int Line, int Column, int Rows, int Columns)> _merges = [];
    private int _nextMerge;

    /// <summary>Whether any formula has a result other than a placeholder.</summary>
    public static bool HasResults(ZipPackage zip, string path)
    {
        using XmlCursor xml = zip.Open(path);
        bool isFormula = false;
        while (xml.NextElement())
        {
            if (xml.Name is "c" or "f")
                isFormula = xml.Name == "f";
            else if (isFormula && xml.Name == "v" && !IsPlaceholder(xml.ReadText()))
                return true;
        }

        return false;
    }

    public void Read(ZipPackage zip, string path, Func<bool> hasSeenEnough)
    {
        if (zip.Mentions(path, "mergeCell "u8))
            ReadMerges(zip, path);

        using XmlCursor xml = zip.Open(path);
        xml.NextElement();
        int root = xml.Enter();
        while (xml.NextChild(root))
        {
            if (xml.Name is not ("cols" or "sheetData"))
                continue;

            int scope = xml.Enter();
            while (xml.NextChild(scope))
            {
                if (xml.Name == "row")
                    ReadRow(xml);
                else if (xml.Name == "col")
                    ReadColumn(xml);
                if (hasSeenEnough())
                    return;
            }
        }
    }

    private static bool IsPlaceholder(string value) => value is "" or "0" or "0.0";

    private static bool IsZero(string? size) => size is "0" or "0.0";

    private void ReadMerges(ZipPackage zip, string path)
    {
        using XmlCursor xml = zip.Open(path);
        while (xml.NextElement())
        {
            if (xml.Name != "mergeCell" || xml.Attribute("ref")?.Split(':') is not [string from, string to])
                continue;

            (int line, int column) = (CellAddress.LineOf(from), CellAddress.ColumnOf(from));
            _merges.Add((line, column, CellAddress.LineOf(to) - line + 1, CellAddress.ColumnOf(to) - column + 1));
        }

        _merges.Sort();
    }

    private void ReadColumn(XmlCursor xml)
    {
        int first = xml.Count("min", 1);
        if (XmlCursor.IsTrue(xml.Attribute("hidden")) || IsZero(xml.Attribute("width")))
            filler.HideColumns(first - 1, xml.Count("max", first) - first + 1);
    }

    private void ReadRow(XmlCursor xml)
    {
        (bool isHidden, CellStyle style) = (false, CellStyle.Plain);
        while (xml.NextAttribute())
        {
            if (xml.Name == "r")
                filler.SkipTo(XmlCursor.CountOf(xml.Value));
            else if (xml.Name == "s")
                style = CellStyle.Plain with { IsStruckOut = StyleOf(xml.Value).IsStruckOut };
            else if (xml.Name is "hidden" or "ht")
                isHidden |= xml.Name == "ht" ? IsZero(xml.Value) : XmlCursor.IsTrue(xml.Value);
        }

        (int scope, int column) = (xml.Enter(), 0);
        while (xml.NextChild(scope))
        {
            if (xml.Name == "c")
                column = ReadCell(xml, column, style) + 1;
        }

        for (; _nextMerge < _merges.Count && _merges[_nextMerge].Line <= filler.Line; _nextMerge++)
        {
            (int line, int first, int rows, int columns) = _merges[_nextMerge];
            if (line == filler.Line)
                filler.Merge(first, columns, rows);
        }

        foreach ((int first, int last) in totals[(int)filler.Line])
            filler.DeclareTotals(first, last);
        filler.EndRow(isHidden);
    }

    /// <summary>Returns its column. A cell with no address follows the last, and with no style has its row's.</summary>
    private int ReadCell(XmlCursor xml, int column, CellStyle style)
    {
        string type = "n";
        while (xml.NextAttribute())
        {
            if (xml.Name == "r")
                column = CellAddress.ColumnOf(xml.Value);
            else if (xml.Name == "t")
                type = xml.Value;
            else if (xml.Name == "s")
                style = StyleOf(xml.Value);
        }

        (string? value, Cell? inline, bool isFormula) = (null, null, false);
        int scope = xml.Enter();
        while (xml.NextChild(scope))
        {
            if (xml.Name == "v")
                value = xml.ReadText();
            else if (xml.Name == "is")
                inline = workbook.Strings.ReadInline(xml, style.IsStruckOut);
            else
                isFormula |= xml.Name == "f";
        }

        filler.Set(
            column,
            inline ?? (isFormula && IsUncomputed(type, value) ? Cell.Uncomputed : CellOf(type, value ?? "", style))
        );
        return column;
    }

    /// <summary>Empty text is a result, as of =IF(A1, "x", "").</summary>
    private bool IsUncomputed(string type, string? value) =>
        value switch
        {
            null => true,
            "" => type != "str",
            _ => type != "s" && IsPlaceholder(value) && workbook.ZerosArePlaceholders,
        };

    private Cell CellOf(string type, string value, CellStyle style)
    {
        if (type == "s" && value != "")
            return workbook.Strings.Shared(XmlCursor.CountOf(value), style.IsStruckOut);

        Cell cell = type switch
        {
            "e" => CellError.Of(value),
            _ when value == "" => Cell.Empty,
            "b" => Cell.Of(XmlCursor.IsTrue(value)),
            "d" => style.Format.ShowIso(value),
            "str" or "inlineStr" => new Cell(XlsxStrings.Unescape(value).Trim()),
            _ when style.Format == NumberFormat.General && IsPlainWhole(value) => new Cell(value, IsExact: true),
            _ => style.Format.Show(value),
        };
        return cell with { IsStruckOut = style.IsStruckOut };

        static bool IsPlainWhole(string value) =>
            value.Length <= ExactDigits && value[0] != '0' && !value.AsSpan().ContainsAnyExceptInRange('0', '9');
    }

    private CellStyle StyleOf(string index) =>
        int.TryParse(index, out int at) && (uint)at < workbook.Styles.Length ? workbook.Styles[at] : CellStyle.Plain;
}
