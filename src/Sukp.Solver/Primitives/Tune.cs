namespace Sukp.Solver;

internal static class Tune
{
    public static readonly bool Log = Of("log", 0) > 0;
    public static readonly double Up = Of("up", 0.5);

    public static double Of(string name, double value) =>
        Environment.GetEnvironmentVariable("T_" + name) is string text
            ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture)
            : value;
}
