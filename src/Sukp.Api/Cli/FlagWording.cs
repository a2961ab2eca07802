using System.Text.Json;
using System.Text.RegularExpressions;
using Sukp.Api.Instances;

namespace Sukp.Api.Cli;

/// <summary>The reader's messages name an upload's options. On the command line those are flags.</summary>
internal static partial class FlagWording
{
    public const string HowToCorrect =
        "Roles are set in the reading: write it with --save-reading FILE, edit that, and pass --reading FILE.";

    public static string Of(string message) =>
        Options().Replace(message, options => Quoted().Replace(options.Value, Flag));

    public static bool NamesTheReading(string reworded) => AdviceOnTheReading().IsMatch(reworded);

    private static string Flag(Match quoted) =>
        ReadOptionFields.Names.Append("lift").Contains(quoted.Groups[1].Value)
            ? $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(quoted.Groups[1].Value)}"
            : quoted.Value;

    [GeneratedRegex(@"--reading|\broles?\b|\bthe reading\b")]
    private static partial Regex AdviceOnTheReading();

    [GeneratedRegex(@"\boptions? '\w+'((, | and | or )'\w+')*")]
    private static partial Regex Options();

    [GeneratedRegex(@"'(\w+)'")]
    private static partial Regex Quoted();
}
