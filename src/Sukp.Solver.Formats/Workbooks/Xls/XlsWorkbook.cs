using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks.Xls;

/// <summary>The binary workbook of Excel 97 to 2003, as far as ExcelDataReader shows it.</summary>
internal static class XlsWorkbook
{
    // The format has no more. A damaged file may claim many more, and each would take time.
    private const int MaxRows = 65_536;
    private const int MaxColumns = 256;

    public static void Read(Spool file, SheetCollector sheets)
    {
        using IExcelDataReader reader = OpenValues(file, sheets.Place);
        sheets.Source.Doubts.Confirm(
            new(DoubtCode.OldWorkbook, sheets.Place),
            "In an .xls file, an error such as #N/A reads as an empty cell, and struck-out or raised text as plain text. "
                + "If it has any, save it as .xlsx.",
            "It has none"
        );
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
            Fill(filler, reader, () => sheets.HasSeenEnough(filler, isHidden));
            sheets.Finish(filler, isHidden);
        } while (Parsed(reader.NextResult));
    }

    /// <summary>For a call into ExcelDataReader alone: damage makes it fail with any exception.</summary>
    private static T Parsed<T>(Func<T> call)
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

    private static IExcelDataReader OpenValues(Spool file, string place)
    {
        // An encrypted .xlsx, and other files of Office, have this container too. Its directory names what it holds.
        bool Has(string stream) => file.Span.IndexOf(Encoding.Unicode.GetBytes($"{stream}\0")) >= 0;
        if (Has("EncryptedPackage"))
            throw new InvalidInputException(place, WorkbookSheets.IsEncrypted);
        if (Has("Root Entry") && !Has("Workbook") && !Has("Book"))
            throw ForeignFormats.Refusal(place);

        try
        {
            return Parsed(() => ExcelReaderFactory.CreateBinaryReader(file.Rewind(), new() { LeaveOpen = true }));
        }
        catch (InvalidPasswordException)
        {
            throw new InvalidInputException(place, WorkbookSheets.IsEncrypted);
        }
    }

    private static void Fill(SheetFiller filler, IExcelDataReader reader, Func<bool> hasSeenEnough)
    {
        for (int column = 0; column < reader.FieldCount; column++)
        {
            if (Parsed(() => reader.GetColumnWidth(column)) == 0)
                filler.HideColumns(column, 1);
        }

        ILookup<int, CellRange> merges = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        Dictionary<string, NumberFormat> formats = [];
        for (int row = 0; !hasSeenEnough() && Parsed(reader.Read); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
                filler.Set(column, CellAt(column));

            foreach (CellRange range in merges[row])
                filler.Merge(range.FromColumn, range.ToColumn - range.FromColumn + 1, range.ToRow - row + 1);
            filler.EndRow(isHidden: reader.RowHeight == 0);
        }

        Cell CellAt(int column) =>
            reader.GetValue(column) switch
            {
                null => Cell.Empty,
                string text => new Cell(text.Trim()),
                bool truth => Cell.Of(truth),
                DateTime time when !FormatAt(column).IsTime => NumberFormat.Iso(time),

                // The reader keeps the calendar to itself, but a time of day stands on its first day.
                DateTime time => FormatAt(column).Show(NumberFormat.SerialOf(time, isFrom1904: time.Year == 1904)),
                TimeSpan time => FormatAt(column).Show(time.TotalDays),
                object number => FormatAt(column).Show(Convert.ToDouble(number, CultureInfo.InvariantCulture)),
            };

        NumberFormat FormatAt(int column)
        {
            string code = reader.GetNumberFormatString(column) ?? "";
            return formats.GetValueOrDefault(code) ?? (formats[code] = new NumberFormat(code));
        }
    }
}
