using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>
/// Reads the profits, or the weights, of one upload: numbers that may have a currency or a unit, but only one.
/// A percentage is its number with the unit "%", and a duration such as 2:30 is hours.
/// </summary>
internal sealed partial class Amounts(LocalNumbers numbers)
{
    // The longest number, and a unit.
    private const int MaxLength = 120;

    // Full-width digits, letters and signs lie this far above their plain forms.
    private const int FullWidthOffset = '０' - '0';

    private bool _sawDuration;
    private bool _sawMinutesOrSeconds;

    /// <summary>The first unit seen.</summary>
    public string? Unit { get; private set; }

    /// <summary>What a header has in brackets, which may be no unit.</summary>
    public string? HeaderUnit { get; set; }

    /// <summary>The unit that the user chose to convert the others to.</summary>
    public string? Target { get; init; }

    /// <summary>A lone dash is not, though it is parsed as 0: it also stands for no mark, and for no needs.</summary>
    public static bool LooksLikeOne(string text)
    {
        if (text.Length is 0 or > MaxLength)
            return false;

        if (!text.AsSpan().ContainsAnyExceptInRange('0', '9'))
            return true;
        text = Narrow(WithPlainMinus(text));
        if (DottedDate().IsMatch(text))
            return false;
        return WithUnit().Match(text) is { Success: true } match
            ? !match.Groups["code"].Success
            : Durations.Read(text, headerUnit: null) is not null
                || Durations.HasDaysAndMore(text)
                || (
                    text.Length > 1
                    && AccountingZero().Match(text) is { Success: true } zero
                    && !zero.Groups["code"].Success
                );
    }

    /// <summary>As "3-5" and "5?" do, which are slips among amounts.</summary>
    public static bool Starts(string text) =>
        text.TrimStart('-', '~', '<', '>', '$', '€', '£', '[', '{', ' ') is [>= '0' and <= '9', ..];

    /// <summary>The number, and what stands around it. Text that is no amount comes back whole.</summary>
    public static (string Number, string? Unit) Split(string text)
    {
        if (text.Length > MaxLength || IsBare(text))
            return (text, null);

        string narrow = Narrow(text);
        if (WithUnit().Match(narrow) is { Success: true } match)
            return (match.Groups["minus"].Value + match.Groups["number"].Value, UnitOf(match));
        if (Durations.Read(narrow, headerUnit: null) is (decimal seconds, string unit))
            return (Durations.Format(Durations.In(unit, seconds)), unit);
        return narrow.Length > 1 && AccountingZero().Match(narrow) is { Success: true } zero
            ? ("0", UnitOf(zero))
            : (text, null);
    }

    /// <summary>
    /// Null if it is a clear amount in the same unit as the others, and otherwise what is wrong with it.
    /// </summary>
    public string? Parse(string text, bool isExact, NumberRange range, out decimal value)
    {
        value = 0;
        if (!IsBare(text) && text.Length <= MaxLength)
        {
            if (CellError.Fault(text) is string error)
                return error;
            if (text is "-" or "–" or "—" or "−" or "－")
                return null;
            if (!isExact && Durations.Read(Narrow(text), HeaderUnit) is (decimal seconds, string largest))
                return ParseDuration(seconds, largest, out value);
            if (Durations.HasDaysAndMore(text))
                return $"{Excerpt.Of(text)} mixes units, and the length of a working day or week is not known. "
                    + "Write all in one.";
        }

        (string number, string? unit) = isExact ? SplitExact(text) : Split(WithPlainMinus(text));

        // Where the sign is a dollar or a pound, a comma before three digits groups thousands.
        if (
            unit is "$" or "£"
            && text.TrimStart('-', '−', '(')[0] is '$' or '£'
            && number is [_, .., ',', _, _, _]
            && number[0] != '0'
        )
            numbers.ExpectDecimalPoint();
        string? fault = isExact ? Numbers.Parse(number, range, out value) : numbers.Parse(number, range, out value);
        if (fault is not null)
            return fault;

        if (Target is not null && Units.Ratio(unit ?? HeaderUnit ?? "", Target) is decimal ratio)
            return Convert(ref value, ratio, range);
        if (unit is null)
            return null;

        if (Units.SecondsIn(unit) is int length && Math.Abs(value) < int.MaxValue)
        {
            // Beside 2h 30m, 45m is a duration too.
            if (_sawDuration || numbers.ExpectsHours)
                return ParseDuration(value * length, length < 3600 ? Units.Minutes : Units.Hours, out value);
            _sawMinutesOrSeconds |= length < 3600;
        }

        return UnitFault(unit);
    }

    private string? Convert(ref decimal value, decimal ratio, NumberRange range)
    {
        if ((double)Math.Abs(value) * (double)ratio > (double)range.Max)
            return $"Expected at most {(double)range.Max:0.#e0} in {Excerpt.Of(Target)}.";
        value = Units.Scaled(value, ratio);
        return Target == "" ? null : UnitFault(Target!);
    }

    private static bool IsBare(string text) => !text.AsSpan().ContainsAnyExceptInRange(',', '9') && text != "-";

    /// <summary>Accountants write a loss as (500) or 500-, and typesetters with a longer sign.</summary>
    private static string WithPlainMinus(string text) =>
        text switch
        {
            ['(', .. string size, ')'] when LooksLikeOne(size) => $"-{size}",
            ['−', .. string size] when LooksLikeOne(size) => $"-{size}",
            [.. string size, '-'] when size is [.., >= '0' and <= '9'] && LooksLikeOne(size) => $"-{size}",
            _ => text,
        };

    private static string Narrow(string text) =>
        text.AsSpan().ContainsAnyInRange('！', '～')
            ? string.Concat(text.Select(c => c is >= '！' and <= '～' ? (char)(c - FullWidthOffset) : c))
            : text;

    private static string? UnitOf(Match match) =>
        match.Groups["sign"].Value + match.Groups["code"].Value + match.Groups["after"].Value is [_, ..] unit
            ? unit
            : null;

    /// <summary>A cell's format may put any words around its number.</summary>
    private static (string Number, string? Unit) SplitExact(string text) =>
        !IsBare(text) && Exact().Match(text) is { Success: true } match
            ? (match.Groups["minus"].Value + match.Groups["number"].Value, UnitOf(match))
            : (text, null);

    [GeneratedRegex(
        @"^((?<minus>-)?(?<sign>[A-Z]{0,2}\p{Sc})|(?<code>[A-Z]{3}(?=\s)))?\s*"
            + @"(?<number>[+-]?[.,]?[0-9]([0-9.,'’\s]*[0-9])?([eE][+-]?[0-9]+)?)\s*"
            + @"(?<after>(?![eE]\z)[\p{L}\p{Sc}%][\p{L}\p{Sc}²³/.-]{0,15}"
            + @"|(?i:(story|person|man|dev|work(ing)?|business) (point|hour|day|week|month)s?))?\z"
    )]
    private static partial Regex WithUnit();

    [GeneratedRegex(
        @"^(?<minus>-)?(?<sign>[^0-9]*?)\s*(?<number>[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?)\s*(?<after>.*)\z"
    )]
    private static partial Regex Exact();

    [GeneratedRegex(
        @"^((?<sign>[A-Z]{0,2}\p{Sc})\s*[-–—]|(?<code>[A-Z]{3})\s+[-–—]|[-–—]\s*(?<after>\p{Sc}|zł|kr\.?|Kč)|[-–—]\s+(?<code>[A-Z]{3}))\z"
    )]
    private static partial Regex AccountingZero();

    /// <summary>In the header's unit, or else in hours unless all so far have been minutes and seconds.</summary>
    private string? ParseDuration(decimal seconds, string largest, out decimal value)
    {
        string unit =
            Units.SecondsIn(HeaderUnit) is not null ? HeaderUnit!
            : numbers.ExpectsHours || Units.SecondsIn(Unit) == 3600 ? Units.Hours
            : largest;
        value = FixedPoint.Trim(Durations.In(unit, seconds));
        _sawDuration = true;
        _sawMinutesOrSeconds |= unit == Units.Minutes;
        string? fault = UnitFault(unit);
        numbers.MetHoursLate |= fault is not null && _sawMinutesOrSeconds && !numbers.ExpectsHours;
        return fault;
    }

    private string? UnitFault(string unit) =>
        unit == (Unit ??= unit) || Units.AreOne(unit, Unit)
            ? null
            : $"The units are mixed: {Excerpt.Of(unit)} here, and {Excerpt.Of(Unit)} before. Write all in one.";

    [GeneratedRegex(@"^[0-9]{1,4}\.[0-9]{1,2}\.[0-9]")]
    private static partial Regex DottedDate();
}
