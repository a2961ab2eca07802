using System.Globalization;
using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats;

/// <summary>Reads durations of several parts, such as 2:30, 50:00:00 and 2h 30m.</summary>
internal static partial class Durations
{
    // Twenty minutes are no finite number of hours. It takes over 250,000 of them to lose a second.
    private const int Decimals = 9;

    /// <summary>The length in seconds, and the unit of the largest part. Null for any other text.</summary>
    /// <param name="text">A cell.</param>
    /// <param name="headerUnit">Under a header of minutes or seconds, 3:30 is minutes and seconds.</param>
    public static (decimal Seconds, string Unit)? Read(string text, string? headerUnit)
    {
        if (Clock().Match(text) is { Success: true } clock)
        {
            decimal twoParts = (60 * Part(clock, "first")) + Part(clock, "second");
            return clock.Groups["third"].Success ? ((60 * twoParts) + Part(clock, "third"), Units.Hours)
                : Units.SecondsIn(headerUnit) < 3600 || clock.Groups["second"].Value.Length > 2
                    ? (twoParts, Units.Minutes)
                : (60 * twoParts, Units.Hours);
        }

        if (Named().Match(text) is not { Success: true } named)
            return null;

        int parts = ((string[])["h", "m", "s"]).Count(part => named.Groups[part].Success);
        decimal seconds = (3600 * Part(named, "h")) + (60 * Part(named, "m")) + Part(named, "s");
        return parts < 2 ? null : (seconds, named.Groups["h"].Success ? Units.Hours : Units.Minutes);
    }

    /// <summary>Such as 1d 4h, which cannot be added up.</summary>
    public static bool HasDaysAndMore(string text) => WithDays().IsMatch(text);

    public static decimal In(string unit, decimal seconds) =>
        Math.Round(seconds / Units.SecondsIn(unit)!.Value, Decimals, MidpointRounding.ToZero);

    /// <summary>A fraction has all its places, so that no reader takes 1.125 for a thousand and more.</summary>
    public static string Format(decimal amount) =>
        amount.ToString(decimal.IsInteger(amount) ? "0" : $"F{Decimals}", CultureInfo.InvariantCulture);

    private static decimal Part(Match match, string name) =>
        match.Groups[name] is { Success: true } part
            ? decimal.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;

    [GeneratedRegex(
        @"^(?<first>[0-9]{1,9}):((?<second>[0-5][0-9])(:(?<third>[0-5][0-9]([.,][0-9]{1,9})?))?(\s?(h|hrs?|hours))?"
            + @"|(?<second>[0-5][0-9][.,][0-9]{1,9}))\z"
    )]
    private static partial Regex Clock();

    [GeneratedRegex(
        @"^(?<h>[0-9]{1,9})\s?h\s?(?<m>[0-5][0-9])\z"
            + @"|^((?<h>[0-9]{1,9})\s?(h|hrs?|hours?|std\.?),?\s*)?((?<m>[0-9]{1,9})\s?(m|mins?\.?|minutes?),?\s*)?"
            + @"((?<s>[0-9]{1,9}([.,][0-9]{1,9})?)\s?(s|secs?|seconds?))?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Named();

    [GeneratedRegex(
        @"^[0-9]+\s?(w|weeks?|d|days?)(,?\s*[0-9]+\s?(d|days?|h|hrs?|hours?|m|mins?|minutes?))+\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WithDays();
}
