namespace Sukp.Api.Storage;

/// <summary>What the options of libpq and of hosting platforms mean here.</summary>
internal static class AddressOptions
{
    /// <summary>
    /// libpq's variables that protect a connection. Npgsql ignores them, or reads them in its own spelling.
    /// </summary>
    public static IReadOnlyList<(string Variable, string Option)> Variables { get; } =
    [
        ("PGREQUIRESSL", "requiressl"),
        ("PGSSLMODE", "sslmode"),
        ("PGSSLROOTCERT", "sslrootcert"),
        ("PGSSLCRL", "sslcrl"),
        ("PGSSLCRLDIR", "sslcrldir"),
        ("PGSSLCERTMODE", "sslcertmode"),
        ("PGSSLSNI", "sslsni"),
        ("PGSSLMINPROTOCOLVERSION", "ssl_min_protocol_version"),
        ("PGSSLMAXPROTOCOLVERSION", "ssl_max_protocol_version"),
        ("PGCHANNELBINDING", "channel_binding"),
        ("PGREQUIREAUTH", "require_auth"),
        ("PGREQUIREPEER", "requirepeer"),
        ("PGGSSENCMODE", "gssencmode"),
        ("PGSERVICE", "service"),
    ];

    /// <summary>One spelling for "SSL Mode", "sslmode" and "ssl_mode".</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>It tunes some other driver, or asks for what happens anyway.</summary>
    public static bool IsHarmless(string key, string value) =>
        (key, value) switch
        {
            ("pgbouncer" or "supa" or "workaround" or "uselibpqcompat" or "serverversion" or "charset", _) => true,
            ("connectionlimit" or "pool" or "poolsize" or "poolmode" or "pooltimeout" or "sockettimeout", _) => true,
            ("poolmaxconns" or "poolminconns" or "poolmaxconnlifetime" or "poolmaxconnidletime", _) => true,
            ("maxconnectionlifetime" or "maxidleconnectionlifetime" or "reconnect" or "logintimeout", _) => true,
            ("statementcachesize" or "preparethreshold" or "prepare" or "defaultqueryexecmode", _) => true,
            ("keepalivescount" or "tcpusertimeout" or "fallbackapplicationname" or "gsslib", _) => true,
            ("sslcompression", _) or ("sslsni", "1") or ("sslcertmode", "allow") or ("gssdelegation", "0") => true,
            ("sslmaxprotocolversion", "TLSv1.3") => true,
            // There .NET offers only ciphers of TLS 1.2 and later.
            ("sslminprotocolversion", "TLSv1" or "TLSv1.1" or "TLSv1.2") => OperatingSystem.IsLinux(),
            _ => false,
        };

    /// <summary>It protects the connection, or names a file that might, and Npgsql has nothing like it.</summary>
    public static bool CannotBeHonoured(string key) =>
        key
            is "sslcrl"
                or "sslcrldir"
                or "sslcertmode"
                or "sslsni"
                or "sslminprotocolversion"
                or "sslmaxprotocolversion"
                or "sslfactory"
                or "sslhostnameverifier"
                or "requirepeer"
                or "gssdelegation"
                or "hostaddr"
                or "service";

    /// <summary>Npgsql's keyword and value.</summary>
    public static (string Keyword, string Value) Translate(string name, string value) =>
        Key(name) switch
        {
            "user" => ("Username", value),
            "dbname" => ("Database", value),
            "connecttimeout" => ("Timeout", value),
            "schema" or "currentschema" => ("Search Path", value),
            "sslcert" => ("SSL Certificate", value),
            "gssencmode" => ("GSS Encryption Mode", value),
            "requireauth" => ("Require Auth", AuthMethods(value)),
            "targetsessionattrs" => ("Target Session Attributes", value),
            "keepalives" => ("TCP Keepalive", $"{value != "0"}"),
            "keepalivesidle" => ("TCP Keepalive Time", value),
            "keepalivesinterval" => ("TCP Keepalive Interval", value),
            "loadbalancehosts" when value is "random" or "disable" => ("Load Balance Hosts", $"{value == "random"}"),
            _ => (name.Replace('_', ' '), value),
        };

    private static string AuthMethods(string list) =>
        ((string[])["Password", "MD5", "GSS", "SSPI", "ScramSHA256", "None"]).Aggregate(
            list.Replace("-", "", StringComparison.Ordinal),
            (spelled, method) => spelled.Replace(method, method, StringComparison.OrdinalIgnoreCase)
        );
}
