using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>Turns an .xlsx or .xls workbook into cells. A formula gives the value that was saved with it.</summary>
internal static class WorkbookSheets
{
    static WorkbookSheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Recognises(ReadOnlySpan<byte> file) =>
        file is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..];

    /// <summary>Each is added before it is filled, so that the caller disposes it whatever happens.</summary>
    public static void AddTo(List<Sheet> sheets, Spool file, string? fileName, ReadOptions options)
    {
        string place = fileName ?? "file";
        try
        {
            if (file.Span[0] == 'P')
                WorkbookGuard.Check(file.Rewind(), place, options);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(file.Rewind(), new() { LeaveOpen = true });
            List<string> tabs = [];
            int before = sheets.Count;
            do
            {
                tabs.Add(reader.Name ?? "");
                string name = $"{(fileName is null ? "" : $"{fileName}, ")}sheet {Excerpt.Of(reader.Name)}";
                if (IsWanted(reader, name, options))
                {
                    sheets.Add(new Sheet(name, "row", options.Limits) { Tab = reader.Name });
                    Fill(sheets[^1], reader, options.Limits);
                }
            } while (reader.NextResult());

            if (options.Sheet is not null && sheets.Count == before)
                throw new InvalidInputException(
                    "sheet",
                    $"Expected one of {Excerpt.List(tabs)}, found {Excerpt.Of(options.Sheet)}."
                );
        }
        catch (InvalidPasswordException)
        {
            throw new InvalidInputException(place, "The workbook is encrypted. Save a copy without its password.");
        }
        catch (OutOfMemoryException)
        {
            throw new LimitExceededException(
                place,
                "The workbook is over the limit of the memory at hand. Save its tables as CSV."
            );
        }
        catch (Exception fault) when (fault is not InvalidInputException)
        {
            // The reader fails in many ways on damaged input, and has no exception of its own for most.
            throw new InvalidInputException(
                place,
                "The workbook is cut short or damaged. Open it, and save it again as .xlsx."
            );
        }
    }

    private static bool IsWanted(IExcelDataReader reader, string name, ReadOptions options)
    {
        if (options.Sheet is string wanted)
        {
            bool IsNamed(string other) => other.Equals(reader.Name?.Trim(), StringComparison.OrdinalIgnoreCase);

            bool isListed = wanted.Split(',', StringSplitOptions.TrimEntries).Append(wanted).Any(IsNamed);
            if (!isListed && FixedSheet.Conditions.Any(sheet => IsNamed(sheet.Name)))
                options.OnWarning?.Invoke(
                    $"{name}: It was not read, and an answer may break what it says. To read it, list it with the others in the option 'sheet'."
                );
            return isListed;
        }

        bool hidden = reader.VisibleState is "hidden" or "veryhidden";
        if (hidden && reader.RowCount > 1)
            options.OnWarning?.Invoke(
                $"{name}: It is hidden, and was not read. To read it, list it with the others in the option 'sheet'."
            );
        return !hidden;
    }

    private static void Fill(Sheet sheet, IExcelDataReader reader, InstanceLimits limits)
    {
        WorkbookGuard.CheckRange(reader.RowCount, reader.FieldCount, sheet.Name!, limits);
        MergedCells merged = new(reader.MergeCells ?? [], sheet.Name!, limits);
        (string[] cells, bool[] exact) = (new string[reader.FieldCount], new bool[reader.FieldCount]);
        for (int index = 0; reader.Read(); index++)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                object? value = reader.GetValue(column);
                cells[column] = TextOf(value);
                exact[column] = value is double;
            }

            merged.Fill(index, cells, exact);
            int width = cells.AsSpan().LastIndexOfAnyExcept("") + 1;
            sheet.Add(new Row(index + 1, cells[..width]) { Exact = exact[..width] });
        }
    }

    /// <summary>A fraction has the 15 digits that a spreadsheet shows, so that =0.1+0.2 is 0.3.</summary>
    private static string TextOf(object? value) =>
        value switch
        {
            null => "",
            string text => text.Trim(),
            double whole when double.IsInteger(whole) && Math.Abs(whole) < 1L << 53 => ((long)whole).ToString(
                CultureInfo.InvariantCulture
            ),
            double number => number.ToString("G15", CultureInfo.InvariantCulture),
            DateTime time => time.ToString(time == time.Date ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>
    /// A range's value stands on each of its rows, in its first column: a title over many columns stays one cell.
    /// </summary>
    private sealed class MergedCells
    {
        private readonly ILookup<int, CellRange> _starting;
        private readonly Dictionary<int, (int LastRow, string Text, bool Exact)> _open = [];

        public MergedCells(CellRange[] ranges, string place, InstanceLimits limits)
        {
            foreach (CellRange range in ranges)
                WorkbookGuard.CheckRange(
                    range.ToRow - range.FromRow + 1L,
                    range.ToColumn - range.FromColumn + 1L,
                    place,
                    limits
                );
            _starting = ranges.ToLookup(range => range.FromRow);
        }

        public void Fill(int row, string[] cells, bool[] exact)
        {
            foreach ((int column, (int lastRow, string text, bool isExact)) in _open)
            {
                if (row > lastRow)
                    _open.Remove(column);
                else if (cells[column] == "")
                    (cells[column], exact[column]) = (text, isExact);
            }

            foreach (CellRange range in _starting[row].Where(range => range.FromColumn < cells.Length))
                _open[range.FromColumn] = (range.ToRow, cells[range.FromColumn], exact[range.FromColumn]);
        }
    }
}
