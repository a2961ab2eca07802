using System.Buffers;
using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats;

/// <summary>
/// Reads one file's numbers as people write them, with a decimal point or comma and grouped thousands.
/// A value such as 1,234 reads both ways: the file's other numbers settle it, or the user must.
/// </summary>
internal sealed partial class LocalNumbers(DecimalSeparator? separator, bool reportsDoubt = false)
{
    private static readonly SearchValues<char> Marks = SearchValues.Create(".,'’ \u00a0\u202f");

    private bool _sawPoint;
    private bool _sawComma;
    private bool _doubtedPoint;
    private bool _doubtedComma;
    private string _doubted = "";

    /// <summary>
    /// Whether 1.234 is a fraction unless the file says otherwise. Not so where commas are free to be decimal.
    /// </summary>
    public bool PointIsUsual { get; set; } = true;

    /// <summary>Whether "45m" was taken as 45 before "2h 30m" showed that its column is in hours.</summary>
    public bool MetHoursLate { get; set; }

    /// <summary>Whether a first reading met hours late, so that minutes are converted from the start.</summary>
    public bool ExpectsHours { get; private init; }

    /// <summary>Whether later values showed that earlier ones may have been taken wrongly.</summary>
    public bool NeedsSecondReading => HasDoubts || MetHoursLate;

    /// <summary>The separator that the user named, or that the clear values so far agree on.</summary>
    public DecimalSeparator? Shown =>
        separator
        ?? (
            _sawComma == _sawPoint ? null
            : _sawComma ? DecimalSeparator.Comma
            : DecimalSeparator.Point
        );

    /// <summary>A first reading takes doubtful values as having a decimal point, which may have been wrong.</summary>
    private bool HasDoubts =>
        (_doubtedPoint || _doubtedComma) && (_sawComma || (!_sawPoint && (_doubtedComma || !PointIsUsual)));

    /// <summary>
    /// The reader for a second reading. It knows the separator if the clear values agreed, or if tables were asked
    /// about, and otherwise reports each doubt.
    /// </summary>
    public LocalNumbers Settled(Source source) =>
        new(
            separator
                ?? (
                    _sawComma && !_sawPoint ? DecimalSeparator.Comma
                    : HasDoubts && source.Sheets is [_, ..] ? Ask(source)
                    : null
                ),
            reportsDoubt: HasDoubts
        )
        {
            ExpectsHours = MetHoursLate,
        };

    /// <summary>Counts as a clear value with a decimal point.</summary>
    public void ExpectDecimalPoint() => _sawPoint = true;

    /// <summary>
    /// Null if the text is a clear number in the range, and otherwise what is wrong with it.
    /// </summary>
    public string? Parse(string text, NumberRange range, out decimal value)
    {
        value = 0;
        if (text.Length > Numbers.MaxLength || !text.AsSpan().ContainsAny(Marks))
            return Numbers.Parse(text, range, out value);

        bool asPoint = separator != DecimalSeparator.Comma && WithPoint().IsMatch(text);
        bool asComma = separator != DecimalSeparator.Point && WithComma().IsMatch(text);
        if (!asPoint && !asComma)
            return $"Expected a number{(separator is null ? "" : $" with a decimal {Name(separator.Value)}")}, "
                + $"found {Excerpt.Of(text)}.";

        _sawPoint |= !asComma;
        _sawComma |= !asPoint;
        if (asPoint && asComma && Ungroup(text, '.') != Ungroup(text, ','))
        {
            _doubted = text;
            _doubtedPoint |= text.Contains('.');
            _doubtedComma |= text.Contains(',');
            if (reportsDoubt)
            {
                return $"{Excerpt.Of(text)} is ambiguous: {Ungroup(text, '.')} with a decimal point, "
                    + $"or {Ungroup(text, ',')} with a decimal comma. "
                    + "Set the option 'decimalSeparator' to point or comma.";
            }
        }

        return Numbers.Parse(Ungroup(text, asPoint ? '.' : ','), range, out value);
    }

    private DecimalSeparator Ask(Source source) =>
        source.Doubts.Ask(
            new(DoubtCode.DecimalSeparator, source.PlaceOf(_doubted)) { Cells = [_doubted] },
            $"What is {Excerpt.Of(_doubted)}? The file's other numbers do not show.",
            ("point", $"{Ungroup(_doubted, '.')}: the file has decimal points", DecimalSeparator.Point),
            ("comma", $"{Ungroup(_doubted, ',')}: the file has decimal commas", DecimalSeparator.Comma)
        );

    private static string Name(DecimalSeparator separator) => separator == DecimalSeparator.Point ? "point" : "comma";

    private static string Ungroup(string text, char mark) =>
        string.Concat(text.Where(c => c == mark || char.IsAsciiDigit(c) || c is 'e' or 'E' or '+' or '-'))
            .Replace(mark, '.');

    [GeneratedRegex(
        @"^[+-]?([0-9]*|[1-9][0-9]{0,2}(?<g>[,'’ \u00a0\u202f])[0-9]{3}(\k<g>[0-9]{3})*(?!.*[eE]))"
            + @"(\.[0-9]*)?([eE][+-]?[0-9]+)?\z"
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(
        @"^[+-]?([0-9]*|[1-9][0-9]{0,2}(?<g>[.'’ \u00a0\u202f])[0-9]{3}(\k<g>[0-9]{3})*(?!.*[eE]))"
            + @"(,[0-9]+)?([eE][+-]?[0-9]+)?\z"
    )]
    private static partial Regex WithComma();
}
