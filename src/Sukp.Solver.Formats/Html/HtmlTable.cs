using System.Globalization;
using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Html;

/// <summary>One open table. End tags are optional, so the start of a cell or a row ends the last.</summary>
internal sealed partial class HtmlTable(SheetFiller filler)
{
    // HTML's own limits.
    private const int MaxColumnSpan = 1_000;
    private const int MaxRowSpan = 65_534;

    // A double has no more decimal places to round to.
    private const int MaxDecimals = 15;

    // For each column, the last line that a cell from above covers.
    private readonly List<long> _coveredUntil = [];
    private (int Columns, int Rows, string? Number)? _cell;
    private HtmlLook? _row;
    private int _column;
    private int _declaredColumns;

    public SheetFiller Filler => filler;

    public HtmlText Text { get; } = new();

    public bool IsInCell => _cell is not null;

    public void AddColumn(in HtmlTokens tag, HtmlLook look)
    {
        int count = SpanOf(tag.Attribute("span"u8), MaxColumnSpan);
        if (look.HasFlag(HtmlLook.Hidden))
            filler.HideColumns(_declaredColumns, count);
        _declaredColumns = Math.Min(_declaredColumns + count, SheetFiller.MaxColumns);
    }

    public void StartRow(HtmlLook look)
    {
        EndRow();
        (_row, _column) = (look, 0);
    }

    public void StartCell(in HtmlTokens tag, HtmlLook look)
    {
        EndCell();
        if (_row is null)
            StartRow(default);
        for (; _column < _coveredUntil.Count && _coveredUntil[_column] >= filler.Line; _column++)
            filler.CountCovered(1);

        _cell = (
            SpanOf(tag.Attribute("colspan"u8), MaxColumnSpan),
            SpanOf(tag.Attribute("rowspan"u8), MaxRowSpan),
            tag.Attribute("sdval"u8) ?? tag.Attribute("x:num"u8)
        );
        Text.BaseLook = (look | _row!.Value) & HtmlLook.StruckOut;
        if (look.HasFlag(HtmlLook.Hidden) && filler.Line == 1)
            filler.HideColumns(_column, _cell.Value.Columns);
    }

    public void EndCell()
    {
        if (_cell is not (int columns, int rows, var number))
            return;

        filler.Set(_column, Unrounded(Text.Take(), number));
        filler.Merge(_column, columns, rows);
        int end = Math.Min(_column + columns, SheetFiller.MaxColumns);
        for (int column = _column; rows > 1 && column < end; column++)
        {
            while (_coveredUntil.Count <= column)
                _coveredUntil.Add(0);
            _coveredUntil[column] = filler.Line + rows - 1;
            filler.CountCovered(1);
        }

        (_column, _cell) = (end, null);
    }

    public void EndRow()
    {
        EndCell();
        if (_row is HtmlLook look)
            filler.EndRow(look.HasFlag(HtmlLook.Hidden));
        _row = null;
    }

    private static int SpanOf(string? attribute, int max) =>
        int.TryParse(attribute, out int span) ? Math.Clamp(span, 1, max) : 1;

    /// <summary>
    /// Spreadsheets save a cell's number beside its text. It takes the place of digits that are its rounding, and of
    /// no others: a date, a time and a padded id stay as they are shown.
    /// </summary>
    private static Cell Unrounded(Cell shown, string? number)
    {
        if (
            !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || value is not (>= 0 and < 1e15)
            || shown.Text.Length > Numbers.MaxLength
            || ShownNumber().Match(shown.Text) is not { Success: true } parts
        )
            return shown;

        string digits = Numbers.Digits(parts.Groups["number"].Value);
        value *= parts.Groups["after"].Value.Contains('%') ? 100 : 1;
        bool isRounding = Enumerable
            .Range(0, MaxDecimals)
            .Any(places =>
                Numbers.Digits(Numbers.Format(Math.Round((decimal)value, places, MidpointRounding.AwayFromZero)))
                == digits
            );
        string text = parts.Groups["before"].Value + NumberFormat.Digits(value) + parts.Groups["after"].Value;
        return isRounding ? shown with { Text = text, IsExact = true } : shown;
    }

    [GeneratedRegex(@"^(?<before>[^0-9.,]*)(?!0[0-9])(?<number>[0-9]([0-9.,'’\s]*[0-9])?)(?<after>[^0-9]*)\z")]
    private static partial Regex ShownNumber();
}
