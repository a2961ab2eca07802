using System.Text.RegularExpressions;
using Npgsql;
using Sukp.Api.Config;

namespace Sukp.Api.Storage;

/// <summary>
/// Reads a connection string or a postgres:// URL. No refusal repeats a value or an unknown name, since a password
/// that is not escaped could be anywhere.
/// </summary>
internal sealed partial class PostgresAddress
{
    private const string UrlForm =
        "A URL looks like postgres://USER:PASSWORD@HOST:5432/DATABASE?sslmode=require, "
        + "with / ? # and % in the password written as %2F %3F %23 and %25.";
    private const string KeywordForms =
        "It looks like Host=…;Database=…;Username=…;Password=…, like host=… dbname=… user=… password='…', "
        + "or is a postgres:// URL.";

    // Defaults that suit many processes and a server that may go away.
    private readonly NpgsqlConnectionStringBuilder _address = new()
    {
        MaxPoolSize = 12,
        Timeout = 5,
        GssEncryptionMode = GssEncryptionMode.Disable,
        MaxAutoPrepare = 50,
        ApplicationName = "sukp",
    };
    private readonly TlsRequest _tls;
    private string _hosts = "";
    private string _ports = "";

    private PostgresAddress(Func<string, string?> environment) => _tls = new TlsRequest(environment);

    public static NpgsqlConnectionStringBuilder Parse(string given) => Parse(given, Environment.GetEnvironmentVariable);

    /// <summary>The address wins over the environment, as in libpq.</summary>
    public static NpgsqlConnectionStringBuilder Parse(string given, Func<string, string?> environment)
    {
        string form = AddressSyntax.IsUrl(given) ? UrlForm : KeywordForms;
        (string Name, string Value)[] options = AddressSyntax.Split(given) ?? throw Malformed(form);
        PostgresAddress reader = new(environment);
        foreach ((string variable, string name) in AddressOptions.Variables)
        {
            if (environment(variable) is [_, ..] value && reader.Take(name, value) is string fault)
                throw new StartUpException($"The variable {variable} {fault}.");
        }

        foreach ((int index, (string name, string value)) in options.Index())
        {
            if (reader.Take(name, value) is string fault)
                throw Malformed($"{reader.Label(name, index == 0 ? null : options[index - 1].Name)} {fault}.");
        }

        if (reader._hosts == "")
            throw new StartUpException($"The PostgreSQL connection string names no host. {form}");
        if (options.Any(option => SwallowedOption().IsMatch(option.Value)))
            throw Malformed($"A password or a security option stands inside another option's value. {form}");
        return reader.Finish(form);
    }

    /// <summary>Whether a word of a command line is an address or a part of one, and so must not be printed.</summary>
    public static bool MayHoldPassword(string word) => word.Contains('=') || Credentials().IsMatch(word);

    /// <summary>Whether a word of a command line is an option that a shell has cut off an address.</summary>
    public static bool IsStrayOption(string word) => SwallowedOption().Match(word) is { Success: true, Index: 0 };

    /// <summary>
    /// Hides the passwords in what a server or the driver said. A name that is no plain word may have one in it.
    /// </summary>
    public static string Redact(string text, NpgsqlConnectionStringBuilder address)
    {
        string?[] names = [address.Username, address.Database];
        string?[] secrets = [address.Password, address.SslPassword, Environment.GetEnvironmentVariable("PGPASSWORD")];

        // A server cuts a long name short, so the whole quotation goes.
        if (names.Any(name => name is not null && !PlainName().IsMatch(name)))
            text = Quotation().Replace(text, "\"…\"");
        foreach (string? secret in secrets.Where(secret => !string.IsNullOrEmpty(secret)))
            text = Regex.Replace(text, $@"(?<!\w){Regex.Escape(secret!)}(?!\w)", "…");
        return text;
    }

    private static StartUpException Malformed(string reason) =>
        new($"The PostgreSQL connection string is malformed, or cannot be used. {reason}");

    [GeneratedRegex(
        @"(^|[\s;&?,#])(password|pwd|psw|ssl[\w ]*|root ?certificate|channel.?binding|require.?auth|gssencmode)\s*=",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SwallowedOption();

    [GeneratedRegex(":.*@|://")]
    private static partial Regex Credentials();

    [GeneratedRegex(@"^[\w.-]*$")]
    private static partial Regex PlainName();

    [GeneratedRegex("\".*\"")]
    private static partial Regex Quotation();

    /// <summary>Null, or what is wrong with the option.</summary>
    private string? Take(string name, string value)
    {
        string key = AddressOptions.Key(name);
        if (AddressOptions.IsHarmless(key, value))
            return null;
        if (AddressOptions.CannotBeHonoured(key))
            return "cannot be honoured, and the connection might be less safe without it. Remove it to connect anyway";

        try
        {
            if (key is "host" or "server")
                _hosts = value.Trim();
            else if (key == "port")
                _ports = value;
            else if (!_tls.Take(key, value))
                Set(AddressOptions.Translate(name, value));
            return null;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or OverflowException)
        {
            return IsKnown(name) ? "has an unknown value" : "is unknown. If it belongs to the password, escape that";
        }
    }

    private void Set((string Keyword, string Value) option) => _address[option.Keyword] = option.Value;

    private bool IsKnown(string name) =>
        AddressOptions.Key(name) is "ssl" or "requiressl" or "sslaccept" or "sslrootcert"
        || AddressOptions.CannotBeHonoured(AddressOptions.Key(name))
        || AddressOptions.IsHarmless(AddressOptions.Key(name), "")
        || _address.ContainsKey(AddressOptions.Translate(name, "").Keyword);

    /// <summary>An unknown option is told by the one before it, which has been taken.</summary>
    private string Label(string name, string? previous) =>
        IsKnown(name) ? $"The option {name}"
        : previous is null ? "The first option"
        : $"The option after {previous}";

    private NpgsqlConnectionStringBuilder Finish(string form)
    {
        try
        {
            HostList.Apply(_address, _hosts, _ports);
        }
        catch (FormatException)
        {
            throw Malformed($"A host or a port is not valid. {form}");
        }

        _tls.ApplyTo(_address);
        return _address;
    }
}
