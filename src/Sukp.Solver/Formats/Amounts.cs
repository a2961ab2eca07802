using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats;

/// <summary>
/// Reads the profits, or the weights, of one upload: numbers that may have a currency or a unit, but only one.
/// </summary>
internal sealed partial class Amounts(LocalNumbers numbers)
{
    // The longest number, and a unit.
    private const int MaxLength = 120;

    /// <summary>The first unit seen.</summary>
    public string? Unit { get; private set; }

    /// <summary>What a header has in brackets, which may be no unit.</summary>
    public string? HeaderUnit { get; set; }

    public bool SawBareNumber { get; private set; }

    public static bool LooksLikeOne(string text) =>
        text.Length <= MaxLength && WithUnit().Match(text) is { Success: true } match && !match.Groups["code"].Success;

    /// <summary>The number, and what stands around it. Text that is no amount comes back whole.</summary>
    public static (string Number, string? Unit) Split(string text)
    {
        if (
            text.Length > MaxLength
            || (text is [>= '0' and <= '9', ..] && char.IsAsciiDigit(text[^1]))
            || WithUnit().Match(text) is not { Success: true } match
        )
            return (text, null);

        string unit = match.Groups["sign"].Value + match.Groups["code"].Value + match.Groups["after"].Value;
        return (match.Groups["number"].Value, unit == "" ? null : unit);
    }

    public static bool AreOneUnit(string one, string other) => Plain(one) == Plain(other);

    /// <summary>
    /// Null if it is a clear amount in the same unit as the others, and otherwise what is wrong with it.
    /// </summary>
    public string? Parse(string text, bool isExact, decimal max, out decimal value)
    {
        if (isExact)
            return Numbers.Parse(text, max, out value);

        (string number, string? unit) = Split(text);
        string? fault = numbers.Parse(number, max, out value);
        if (fault is not null)
            return fault;

        SawBareNumber |= unit is null && value != 0;
        return unit is null || AreOneUnit(unit, Unit ??= unit)
            ? null
            : $"The units are mixed: {Excerpt.Of(unit)} here, and {Excerpt.Of(Unit)} before. Write all in one.";
    }

    /// <summary>Mb and MB differ; "day" and "Days" do not.</summary>
    private static string Plain(string unit) =>
        unit switch
        {
            "EUR" => "€",
            "USD" or "US$" => "$",
            "GBP" => "£",
            [_, _, _, ..] => unit.ToLowerInvariant().TrimEnd('s', '.'),
            [_, 'b' or 'B'] => char.ToUpperInvariant(unit[0]) + unit[1..],
            _ => unit.ToLowerInvariant(),
        };

    [GeneratedRegex(
        @"^((?<sign>[A-Z]{0,2}\p{Sc})|(?<code>[A-Z]{3}(?=\s)))?\s*"
            + @"(?<number>[+-]?[.,]?[0-9]([0-9.,'’\s]*[0-9])?([eE][+-]?[0-9]+)?)\s*"
            + @"(?<after>(?![eE]\z)[\p{L}\p{Sc}%][\p{L}\p{Sc}²³/.-]{0,15})?\z"
    )]
    private static partial Regex WithUnit();
}
