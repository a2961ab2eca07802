using System.Globalization;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Xls;

/// <summary>The binary workbook of Excel 97 to 2003: values from ExcelDataReader, and the rest from its records.</summary>
internal static class XlsWorkbook
{
    // The format has no more. A damaged file may claim many more, and each would take time.
    private const int MaxRows = 65_536;
    private const int MaxColumns = 256;

    public static void Read(Spool file, SheetCollector sheets)
    {
        using XlsRecords records = new(sheets.Options.Limits);
        records.Open(file, sheets.Place);
        using IExcelDataReader reader = OpenValues(file.Rewind(), sheets.Place);
        if (records.Doubt is string doubt)
            sheets.Options.OnWarning?.Invoke($"{sheets.Place}: {doubt} Save it as .xlsx.");

        do
        {
            if (sheets.TryStart(reader.Name ?? "") is not SheetFiller filler)
                continue;

            if (reader.RowCount > MaxRows || reader.FieldCount > MaxColumns)
                throw new InvalidInputException(
                    sheets.Place,
                    "The workbook is damaged. Open it, and save it as .xlsx."
                );

            bool isHidden = reader.VisibleState is "hidden" or "veryhidden";
            Fill(filler, reader, records, () => sheets.HasSeenEnough(filler, isHidden));
            sheets.Finish(filler, isHidden);
        } while (Parsed(reader.NextResult));
    }

    /// <summary>For a call into ExcelDataReader or OpenMcdf alone: damage makes them fail with any exception.</summary>
    public static T Parsed<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception fault) when (fault is not (OutOfMemoryException or InvalidPasswordException))
        {
            throw new InvalidDataException("The records are damaged.", fault);
        }
    }

    private static IExcelDataReader OpenValues(Stream file, string place)
    {
        try
        {
            return Parsed(() => ExcelReaderFactory.CreateBinaryReader(file, new() { LeaveOpen = true }));
        }
        catch (InvalidPasswordException)
        {
            throw new InvalidInputException(place, WorkbookSheets.IsEncrypted);
        }
    }

    private static void Fill(SheetFiller filler, IExcelDataReader reader, XlsRecords records, Func<bool> hasSeenEnough)
    {
        XlsMarks marks = records.MarksOf(reader.Name ?? "", filler);
        ILookup<int, CellRange> merges = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        Dictionary<string, NumberFormat> formats = [];
        for (int row = 0; !hasSeenEnough() && Parsed(reader.Read); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                Cell cell = marks.ErrorAt(row, column) ?? CellAt(column);
                filler.Set(column, cell with { IsStruckOut = marks.IsStruckOut(row, column) });
            }

            foreach (CellRange range in merges[row])
                filler.Merge(range.FromColumn, range.ToColumn - range.FromColumn + 1, range.ToRow - row + 1);
            filler.EndRow(marks.HiddenRows.Contains(row));
        }

        Cell CellAt(int column) =>
            reader.GetValue(column) switch
            {
                null => Cell.Empty,
                string text => new Cell(text.Trim()),
                bool truth => Cell.Of(truth),
                DateTime time when !FormatAt(column).IsTime => NumberFormat.Iso(time),
                DateTime time => FormatAt(column).Show(NumberFormat.SerialOf(time, records.IsFrom1904)),
                TimeSpan time => FormatAt(column).Show(time.TotalDays),
                object number => FormatAt(column).Show(Convert.ToDouble(number, CultureInfo.InvariantCulture)),
            };

        NumberFormat FormatAt(int column)
        {
            string code = reader.GetNumberFormatString(column) ?? "";
            return formats.GetValueOrDefault(code) ?? (formats[code] = new NumberFormat(code, records.IsFrom1904));
        }
    }
}
