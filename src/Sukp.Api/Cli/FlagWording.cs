using System.Text.Json;
using System.Text.RegularExpressions;
using Sukp.Api.Instances;

namespace Sukp.Api.Cli;

/// <summary>The reader's messages name an upload's options. On the command line those are flags.</summary>
internal static partial class FlagWording
{
    public const string HowToCorrect =
        "To correct the reading, write it to a file with --save-reading FILE, edit that, and give it with --reading FILE.";

    public static string Of(string message) =>
        Options().Replace(message, options => Quoted().Replace(options.Value, Flag));

    public static bool NamesTheReading(string reworded) => reworded.Contains("--reading", StringComparison.Ordinal);

    private static string Flag(Match quoted) =>
        ReadOptionFields.Names.Contains(quoted.Groups[1].Value)
            ? $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(quoted.Groups[1].Value)}"
            : quoted.Value;

    [GeneratedRegex(@"\boptions? '\w+'((, | and | or )'\w+')*")]
    private static partial Regex Options();

    [GeneratedRegex(@"'(\w+)'")]
    private static partial Regex Quoted();
}
