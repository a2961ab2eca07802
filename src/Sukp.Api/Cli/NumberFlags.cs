using System.CommandLine;
using System.Text.RegularExpressions;
using Sukp.Solver;

namespace Sukp.Api.Cli;

internal static partial class NumberFlags
{
    /// <summary>The parser skips every comma, so it would take 1,5 for 15.</summary>
    public static IEnumerable<InputError> DecimalCommas(IEnumerable<Option> flags, ParseResult given) =>
        from flag in flags
        where flag is Option<decimal?> or Option<double?>
        from token in given.GetResult(flag)?.Tokens ?? []
        where token.Value.Contains(',') && !GroupedThousands().IsMatch(token.Value)
        select new InputError(flag.Name, $"Expected a number with a decimal point, found {Excerpt.Of(token.Value)}.");

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?\z")]
    private static partial Regex GroupedThousands();
}
