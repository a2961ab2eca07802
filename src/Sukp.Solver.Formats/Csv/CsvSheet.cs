using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Csv;

/// <summary>Turns delimited text into cells.</summary>
internal static partial class CsvSheet
{
    // Line ends alone, as in a file of blank lines, must not claim much memory.
    private const int MaxExpectedRows = 1 << 21;

    /// <summary>Rows above the header are taken one by one, so that a quote in a title does no harm.</summary>
    public static unsafe void Add(
        ReadOnlySpan<byte> text,
        CsvStart start,
        string? name,
        int linesAbove,
        SheetCollector file
    )
    {
        char delimiter = file.Source.Doubts.Ask(
            new(DoubtCode.Delimiter, file.Place) { IsPlain = start.Delimiters is [_], Cells = [start.FirstLine] },
            "What separates the cells?",
            start.Delimiters.Select(one => (NameOf(one), $"A {NameOf(one)}", one))
        );
        Sheet sheet = file.Add(name, "line", delimiter: delimiter);
        int lines = Math.Min(text.Count((byte)'\n') + 1, MaxExpectedRows);
        sheet.Expect(lines, Math.Min(lines + text.Count((byte)delimiter), 8 * MaxExpectedRows));
        ReadOnlySpan<byte> masked = QuotedCells.MaskedStart(text).AsSpan(0, start.Offset);
        int offset = 0;
        while (offset < masked.Length)
        {
            int length = masked[offset..].IndexOfAny("\r\n"u8);
            string row = Encoding.UTF8.GetString(text.Slice(offset, length));
            sheet.Add(new Row(linesAbove + 1, Split(row, delimiter)));
            linesAbove += 1 + row.AsSpan().Count('\n');
            offset += length + (masked[(offset + length)..].StartsWith("\r\n"u8) ? 2 : 1);
        }

        fixed (byte* first = text[start.Offset..])
        {
            using RowLimitedReader reader = new(new UnmanagedMemoryStream(first, text.Length - start.Offset));
            using CsvParser parser = new(reader, Dialect(delimiter));
            for (int line = linesAbove + 1; Read(parser, reader, sheet, line); line = linesAbove + 1 + parser.RawRow)
            {
                Row row = new(line, CellsOf(parser)) { IsOpenEnded = parser.RawRecord is not [.., '\r' or '\n'] };
                if (!IsFooter(row) && !IsRule(row))
                    sheet.Add(row);
            }
        }
    }

    public static bool IsFooter(Row row) =>
        row[0].StartsWith('(') && row.FilledCount == 1 && RowCount().IsMatch(row[0]);

    private static string NameOf(char delimiter) =>
        delimiter switch
        {
            ',' => "comma",
            ';' => "semicolon",
            '|' => "bar",
            _ => "tab",
        };

    /// <summary>The dashes that sqlcmd puts under its header.</summary>
    private static bool IsRule(Row row) =>
        row is { Cells: [['-', '-', ..], ..] }
        && Array.TrueForAll(row.Cells, cell => !cell.AsSpan().ContainsAnyExcept('-'));

    private static bool Read(CsvParser parser, RowLimitedReader reader, Sheet sheet, int line)
    {
        reader.RowLength = 0;
        try
        {
            if (!parser.Read())
                return false;
        }
        catch (InvalidDataException tooLong)
        {
            throw new InvalidInputException(sheet.PlaceOf(line), tooLong.Message);
        }

        if (parser.RawRecord.Contains('"') && !QuotesAreSound(parser.RawRecord, parser.Delimiter[0]))
            throw new InvalidInputException(
                sheet.PlaceOf(line),
                "A quoted cell is not closed, or has text after its closing quote."
            );
        return true;
    }

    private static string[] Split(string line, char delimiter)
    {
        if (!line.Contains('"'))
            return line.Split(delimiter, StringSplitOptions.TrimEntries);

        using CsvParser parser = new(new StringReader(line), Dialect(delimiter));
        return parser.Read() ? CellsOf(parser) : [];
    }

    private static string[] CellsOf(CsvParser parser)
    {
        string[] cells = new string[parser.Count];
        for (int column = 0; column < cells.Length; column++)
            cells[column] = parser[column].Trim();
        return cells;
    }

    private static CsvConfiguration Dialect(char delimiter) =>
        new(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
            ExceptionMessagesContainRawData = false,
        };

    /// <summary>
    /// A cell that opens with a quote must close with one. Quotes inside other cells, as in 5" disk, are text.
    /// </summary>
    private static bool QuotesAreSound(ReadOnlySpan<char> row, char delimiter)
    {
        while (!(row = row.TrimStart(' ')).IsEmpty)
        {
            bool quoted = row[0] == '"';
            while (row is ['"', ..])
            {
                int close = row[1..].IndexOf('"');
                if (close < 0)
                    return false;
                row = row[(close + 2)..];
            }

            int end = row.IndexOf(delimiter) is >= 0 and int found ? found : row.Length;
            if (quoted && !row[..end].IsWhiteSpace())
                return false;
            row = row[Math.Min(end + 1, row.Length)..];
        }

        return true;
    }

    [GeneratedRegex(@"^\([0-9]+ rows?( affected)?\)\z")]
    private static partial Regex RowCount();

    /// <summary>The parser buffers a whole row, and one unclosed quote makes the rest of the file a row.</summary>
    private sealed class RowLimitedReader(Stream stream)
        : StreamReader(stream, Encoding.UTF8, detectEncodingFromByteOrderMarks: false, 1 << 16)
    {
        // Without it, one open quote would take the rest of the file into memory.
        private const int MaxRowLength = 1 << 20;

        public int RowLength { get; set; }

        public override int Read(char[] buffer, int index, int count)
        {
            int read = base.Read(buffer, index, count);
            if ((RowLength += read) > MaxRowLength)
                throw new InvalidDataException(
                    $"The row is over the limit of {MaxRowLength:N0} characters. Is a quote left open?"
                );
            return read;
        }
    }
}
