using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>Tells the spellings of one unit from different units.</summary>
internal static class Units
{
    public const string Hours = "h";
    public const string Minutes = "min";
    public const string Seconds = "s";

    // Cut off and never rounded up, amounts that fit a capacity still do.
    private const int Decimals = 9;

    private static readonly string[] Known = "€ $ £ ¥ ₹ % pt jpy chf cad aud cny month monthly yearly one-off".Split(
        ' '
    );

    /// <summary>The sizes of units that can be converted once the user agrees. A day has 8 hours, and a week 5 days.</summary>
    private static readonly Dictionary<string, decimal>[] Scales =
    [
        new()
        {
            [Seconds] = 1,
            [Minutes] = 60,
            [Hours] = 3600,
            ["d"] = 8 * 3600,
            ["w"] = 40 * 3600,
        },
        new()
        {
            ["KB"] = 1,
            ["MB"] = 1e3m,
            ["GB"] = 1e6m,
            ["TB"] = 1e9m,
        },
        new()
        {
            ["g"] = 1,
            ["kg"] = 1e3m,
            ["t"] = 1e6m,
        },
        new()
        {
            [""] = 1,
            ["k"] = 1e3m,
            ["m"] = 1e6m,
            ["mn"] = 1e6m,
            ["bn"] = 1e9m,
        },
    ];

    public static bool AreOne(string one, string other)
    {
        (one, other) = (Plain(one), Plain(other));
        return one == other || MayStandFor(one, other) || MayStandFor(other, one);
    }

    /// <summary>Whether text that stands alone is plainly a currency, a span of time or a rate.</summary>
    public static bool IsKnown(string text) =>
        Known.Contains(Plain(text))
        || (text != "" && Ratio(text, text) is not null)
        || text.StartsWith("per ", StringComparison.OrdinalIgnoreCase);

    /// <summary>How many of the other unit make one of this. Null where that is not known. "$k" is a thousand "$".</summary>
    public static decimal? Ratio(string unit, string other)
    {
        ((string sign, string one), (string otherSign, string two)) = (Parts(unit), Parts(other));
        Dictionary<string, decimal>? sizes = Array.Find(Scales, scale =>
            scale.ContainsKey(one) && scale.ContainsKey(two)
        );
        return sign == otherSign || sign == "" || otherSign == "" ? sizes?[one] / sizes?[two] : null;
    }

    /// <summary>A ratio such as a sixtieth is not exact, so its last digits are rounded away before the amount is cut.</summary>
    public static decimal Scaled(decimal amount, decimal ratio) =>
        FixedPoint.Trim(Math.Round(Math.Round(amount * ratio, 2 * Decimals), Decimals, MidpointRounding.ToZero));

    /// <summary>What to tell someone who is asked to convert between these.</summary>
    public static string Assumption(params IEnumerable<string> units) =>
        units.Any(unit => Plain(unit) is "d" or "w") ? ", with 8 hours to a day and 5 days to a week" : "";

    /// <summary>Null for anything but hours, minutes and seconds. A day's length depends on who works it.</summary>
    public static int? SecondsIn(string? unit) =>
        Plain(unit ?? "") switch
        {
            Hours => 3600,
            Minutes or "m" => 60,
            Seconds => 1,
            _ => null,
        };

    private static (string Currency, string Size) Parts(string unit) =>
        Plain(unit) is ['$' or '€' or '£', ..] plain ? (plain[..1], plain[1..])
        : Plain(unit) is [.., '$' or '€' or '£'] other ? (other[^1..], other[..^1])
        : ("", Plain(unit));

    /// <summary>A sign that several currencies share, or a letter that several units do.</summary>
    private static bool MayStandFor(string sign, string unit) =>
        (sign, unit)
            is
                ("$", "cad" or "aud" or "nzd" or "sgd" or "hkd" or "mxn")
                or
                ("¥", "jpy" or "cny" or "rmb" or "円" or "元")
                or
                ("kr", "sek" or "nok" or "dkk")
                or
                ("m", Minutes);

    /// <summary>Mb and MB differ; "day" and "Days" do not.</summary>
    private static string Plain(string unit) =>
        unit.ToLowerInvariant().TrimEnd('.') switch
        {
            "eur" or "euro" or "euros" => "€",
            "usd" or "us$" or "dollar" or "dollars" => "$",
            "gbp" => "£",
            "inr" => "₹",
            "pln" => "zł",
            "brl" => "r$",
            "￥" => "¥",
            "％" or "percent" or "pct" => "%",
            "h" or "hr" or "hrs" or "hour" or "hours" or "std" or "stunde" or "stunden" or "heure" or "heures" => Hours,
            "h:mm" or "hh:mm" or "h:mm:ss" or "hh:mm:ss" => Hours,
            "min" or "mins" or "minute" or "minutes" or "minuten" or "m:ss" or "mm:ss" or "min:sec" => Minutes,
            "s" or "sec" or "secs" or "second" or "seconds" => Seconds,
            "d" or "day" or "days" or "tag" or "tage" or "jour" or "jours" => "d",
            "w" or "wk" or "wks" or "week" or "weeks" or "woche" or "wochen" => "w",
            "pt" or "pts" or "point" or "points" or "sp" or "story point" or "story points" => "pt",
            _ when unit is [_, 'b' or 'B'] => char.ToUpperInvariant(unit[0]) + unit[1..],
            [_, _, _, ..] word => word.TrimEnd('s'),
            string word => word,
        };
}
