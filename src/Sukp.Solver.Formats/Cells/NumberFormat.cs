using System.Globalization;
using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Cells;

/// <summary>
/// Shows a number as a spreadsheet's format code does, but never rounds it. Libraries for these codes all round, so
/// they would read 2.5 days as 3.
/// </summary>
internal sealed partial class NumberFormat
{
    // Excel allows 255 characters. A longer code is taken for none.
    private const int MaxCodeLength = 500;

    // The serial numbers of the year 10000, of the leap day that 1900 never had, and of the first day of 1904.
    private const double EndOfDates = 2_958_466;
    private const double FalseLeapDay = 60;
    private const double StartOf1904 = 1_462;

    // Under a format of hours and minutes, more days than this are a date and no duration.
    private const double MaxDurationDays = 10_000;

    // A fraction of a day is seldom exact, and its error lies beyond these decimals of a minute or a second.
    private const int CountDecimals = 6;

    private readonly FormatSection[] _sections;
    private readonly bool _isFrom1904;

    public NumberFormat(string code, bool isFrom1904 = false)
    {
        List<List<string>> sections =
        [
            [],
        ];
        foreach (Match token in Token().Matches(code.Length > MaxCodeLength ? "" : code))
        {
            if (token.Value == ";")
                sections.Add([]);
            else
                sections[^1].Add(token.Value);
        }

        _sections = [.. sections.Select(tokens => new FormatSection(tokens))];
        _isFrom1904 = isFrom1904;
    }

    public static NumberFormat General { get; } = new("");

    /// <summary>Whether it shows hours, minutes or seconds without a date.</summary>
    public bool IsTime => _sections[0].IsTime;

    /// <summary>A fraction has the 15 digits that a spreadsheet shows, so that =0.1+0.2 is 0.3.</summary>
    public static string Digits(double value) =>
        double.IsInteger(value) && Math.Abs(value) < 1L << 53
            ? ((long)value).ToString(CultureInfo.InvariantCulture)
            : value.ToString("G15", CultureInfo.InvariantCulture);

    public static Cell Iso(DateTime time) =>
        new(time.ToString(time == time.Date ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture));

    /// <summary>The days since the workbook's first day.</summary>
    public static double SerialOf(DateTime time, bool isFrom1904) =>
        time.ToOADate() is double days && isFrom1904 ? days - StartOf1904
        : days is >= 1 and < FalseLeapDay + 1 ? days - 1
        : days;

    /// <summary>Without hours it names its parts, since 3:30 would be read as hours.</summary>
    public static Cell Duration(double days, bool showsHours = true)
    {
        decimal seconds = Math.Round((decimal)Math.Abs(days * TimeSpan.SecondsPerDay), 3);
        (decimal minutes, string sign) = (Math.Floor(seconds / 60), days < 0 ? "-" : "");
        return new Cell(
            showsHours
                ? FormattableString.Invariant(
                    $"{sign}{Math.Floor(minutes / 60)}:{minutes % 60:00}:{seconds % 60:00.###}"
                )
                : FormattableString.Invariant($"{sign}{minutes}m {seconds % 60:0.###}s")
        );
    }

    /// <summary>For a number as its file spells it. Anything else is text.</summary>
    public Cell Show(string number) =>
        double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? Show(value)
            : new Cell(number.Trim());

    /// <summary>For a date or a time in ISO 8601.</summary>
    public Cell ShowIso(string text)
    {
        if (text is [_, _, ':', ..] && TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out TimeSpan time))
            return Duration(time.TotalDays, !IsTime || _sections[0].ShowsHours);
        if (!DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out DateTime date))
            return new Cell(text.Trim());
        return IsTime && date.Year >= 1899 ? Show(date.ToOADate()) : Iso(date);
    }

    public Cell Show(double value)
    {
        if (!double.IsFinite(value))
            return CellError.Of("#NUM!");

        FormatSection section = SectionFor(value);
        if (section.HasDigits)
            return section.Show(value);
        if (section.CountPerDay is long perDay)
            return General.Show(Math.Round(value * perDay, CountDecimals));
        if (section.IsTime && Math.Abs(value) < (section.IsElapsed ? EndOfDates : MaxDurationDays))
            return Duration(value, section.ShowsHours);
        if (section.IsTime || section.IsDate)
            return value is >= 0 and < EndOfDates - StartOf1904 ? Iso(DateOf(value)) : General.Show(value);

        // Words in place of a number, such as "yes";;"no". A number that its format hides is still there.
        return section.Prefix.Trim() is [_, ..] word ? new Cell(word) : new Cell(Digits(value), IsExact: true);
    }

    private DateTime DateOf(double serial)
    {
        double days =
            serial
            + (
                _isFrom1904 ? StartOf1904
                : serial < FalseLeapDay ? 1
                : 0
            );
        return DateTime
            .FromOADate(0)
            .AddSeconds(Math.Min(Math.Round(days * TimeSpan.SecondsPerDay), (EndOfDates * TimeSpan.SecondsPerDay) - 1));
    }

    /// <summary>Where the first has digits, a dash for zero or brackets for a loss are only ways to write it.</summary>
    private FormatSection SectionFor(double value)
    {
        FormatSection first = _sections[0];
        if (_sections.Length == 1)
            return first;
        if (first.HasCondition)
        {
            FormatSection chosen = Array.Find(_sections, section => section.Admits(value)) ?? first;
            bool isDash = !chosen.HasDigits || (value == 0 && chosen.Prefix.TrimEnd().EndsWith('-'));
            return first.HasDigits && (value < 0 || isDash) ? first : chosen;
        }

        return first.HasDigits || first.IsTime || first.IsDate ? first
            : value < 0 ? _sections[1]
            : value == 0 && _sections.Length > 2 ? _sections[2]
            : first;
    }

    [GeneratedRegex(
        """
            "[^"]*"?|\[[^\]]*\]|[\\_*].|(?i:general)|[eE][+-][0#]+|(?<=[?#])/[?#0-9]+|.
            """
    )]
    private static partial Regex Token();
}
