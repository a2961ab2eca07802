namespace Sukp.Solver.Formats;

/// <summary>Tells the spellings of one unit from different units.</summary>
internal static class Units
{
    public const string Hours = "h";
    public const string Minutes = "min";
    public const string Seconds = "s";

    private static readonly string[] Known =
        "€ $ £ ¥ ₹ jpy chf cad aud cny h min d w month monthly yearly one-off".Split(' ');

    public static bool AreOne(string one, string other)
    {
        (one, other) = (Plain(one), Plain(other));
        return one == other || MayStandFor(one, other) || MayStandFor(other, one);
    }

    /// <summary>Whether text that stands alone is plainly a currency, a span of time or a rate.</summary>
    public static bool IsKnown(string text) =>
        Known.Contains(Plain(text)) || text.StartsWith("per ", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null for anything but hours, minutes and seconds. A day's length depends on who works it.</summary>
    public static int? SecondsIn(string? unit) =>
        Plain(unit ?? "") switch
        {
            Hours => 3600,
            Minutes or "m" => 60,
            Seconds => 1,
            _ => null,
        };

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
