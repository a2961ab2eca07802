using System.Data.Common;
using System.Text.RegularExpressions;

namespace Sukp.Api.Storage;

/// <summary>Splits a PostgreSQL address into its options: a URL, libpq's keywords, or Npgsql's.</summary>
internal static partial class AddressSyntax
{
    /// <summary>Null if it is in none of the three forms.</summary>
    public static (string Name, string Value)[]? Split(string given)
    {
        if (IsUrl(given))
            return OfUrl(given.Trim());

        // To Npgsql, libpq's form is one long value. A password may hold either's separator, so the host decides.
        (string Name, string Value)[]? npgsql = OfNpgsql(given);
        bool hasHost = npgsql?.Any(option => option.Name is "host" or "server" && !option.Value.Contains('=')) == true;
        return hasHost ? npgsql : OfLibpq(given) ?? npgsql;
    }

    public static bool IsUrl(string given) => Scheme().IsMatch(given);

    private static (string, string)[]? OfNpgsql(string given)
    {
        try
        {
            DbConnectionStringBuilder options = new() { ConnectionString = given };
            return [.. options.Cast<KeyValuePair<string, object>>().Select(pair => (pair.Key, $"{pair.Value}"))];
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static (string, string)[]? OfLibpq(string given) =>
        Keywords().Match(given) is { Success: true } match
            ? [.. Captured(match, "name").Zip(Captured(match, "value").Select(value => Escape().Replace(value, "$1")))]
            : null;

    private static (string, string)[]? OfUrl(string url)
    {
        if (Url().Match(url) is not { Success: true } match)
            return null;

        IEnumerable<(string Name, string Value)> parts = ((string[])["user", "password", "host", "dbname"])
            .Select(name => (name, match.Groups[name].Value))
            .Where(part => part.Value != "")
            .Concat(Captured(match, "name").Zip(Captured(match, "value")));
        return [.. parts.Select(part => (Uri.UnescapeDataString(part.Name), Uri.UnescapeDataString(part.Value)))];
    }

    private static IEnumerable<string> Captured(Match match, string group) =>
        match.Groups[group].Captures.Select(capture => capture.Value);

    [GeneratedRegex(@"^\s*postgres(ql)?://", RegexOptions.IgnoreCase)]
    private static partial Regex Scheme();

    [GeneratedRegex(@"\\(.)", RegexOptions.Singleline)]
    private static partial Regex Escape();

    [GeneratedRegex(
        """
            ^\s* (?> (?<name>\w+) \s*=\s* ( '(?<value>(\\.|[^'\\])*)' | (?!')(?<value>(\\.|[^\s\\])*) ) \s* )+ $
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.Singleline
    )]
    private static partial Regex Keywords();

    // System.Uri takes neither several hosts nor an empty one.
    [GeneratedRegex(
        """
            ^\w+://
            ( (?<user>[^:/?]*) (:(?<password>[^/?]*))? @ )?
            (?<host> (?> ( \[ [\w:.%]+ \] | [\w.%-]* ) (:\d*)? ,? )* )
            ( /(?<dbname>[^?@]*) )?
            ( \? &* (?> (?<name>[^=&]+) = (?<value>[^&]*) &* )* )? $
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Url();
}
