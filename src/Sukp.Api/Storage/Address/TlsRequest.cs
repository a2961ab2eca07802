using Npgsql;
using Sukp.Api.Config;

namespace Sukp.Api.Storage;

/// <summary>
/// What an address asks of TLS. Npgsql checks a certificate only in its two verifying modes, so whatever else asks for
/// a check raises the mode.
/// </summary>
internal sealed class TlsRequest(Func<string, string?> environment)
{
    private const string SystemRoots = "system";

    private static readonly string[] SystemBundles =
    [
        "/etc/ssl/certs/ca-certificates.crt",
        "/etc/pki/tls/certs/ca-bundle.crt",
        "/etc/ssl/cert.pem",
    ];

    private SslMode? _mode;
    private string? _root;
    private bool _needsEncryption;
    private bool? _trustsAnyServer;

    /// <summary>The file that libpq and Npgsql use where none is named, if it exists.</summary>
    private string? UsualRoot =>
        environment(OperatingSystem.IsWindows() ? "APPDATA" : "HOME") is string home
        && Path.Combine(home, OperatingSystem.IsWindows() ? "postgresql" : ".postgresql", "root.crt") is string file
        && File.Exists(file)
            ? file
            : null;

    /// <summary>False if the option is about something else.</summary>
    /// <exception cref="FormatException">Its value is unknown.</exception>
    public bool Take(string key, string value)
    {
        switch (key)
        {
            case "sslmode" when value == "no-verify":
                (_mode, _trustsAnyServer) = (SslMode.Require, true);
                return true;
            case "sslmode":
                _mode = ModeOf(value);
                return true;
            case "sslrootcert" or "rootcertificate":
                _root = value == "" ? _root : value;
                return true;
            case "ssl" or "requiressl":
                _needsEncryption |= IsOn(value);
                return true;
            case "trustservercertificate":
                _trustsAnyServer = IsOn(value);
                return true;
            case "sslaccept" when value is "strict" or "accept_invalid_certs":
                _trustsAnyServer = value != "strict";
                return true;
            default:
                return false;
        }
    }

    public void ApplyTo(NpgsqlConnectionStringBuilder address)
    {
        address.SslMode = Mode();
        if (address.SslMode >= SslMode.VerifyCA)
            address.RootCertificate = RootFile();
        else if (address.CheckCertificateRevocation)
            throw new StartUpException("Check Certificate Revocation needs SSL Mode=VerifyCA or VerifyFull.");

        // Npgsql binds the channel only if the server chooses SCRAM, and an impostor would choose something else.
        if (address.ChannelBinding == ChannelBinding.Require)
            address.RequireAuth = "ScramSHA256";
    }

    private static SslMode ModeOf(string value) =>
        Enum.GetValues<SslMode>()
            .Cast<SslMode?>()
            .FirstOrDefault(mode => AddressOptions.Key($"{mode}") == AddressOptions.Key(value))
        ?? throw new FormatException();

    private static bool IsOn(string value) => value == "1" || (value != "0" && bool.Parse(value));

    private SslMode Mode()
    {
        if (_mode == SslMode.Disable)
            return _root == SystemRoots || _needsEncryption
                ? throw new StartUpException(
                    "The PostgreSQL connection has sslmode=disable, but sslrootcert=system or ssl=true asks for TLS."
                )
                : SslMode.Disable;

        SslMode asked = _mode ?? SslMode.Prefer;
        if (_needsEncryption && asked < SslMode.Require)
            asked = SslMode.Require;

        // Anyone can get a certificate from one of the system's authorities, so with those the name must match too.
        if (asked == SslMode.VerifyFull || _root == SystemRoots)
            return SslMode.VerifyFull;
        if (asked == SslMode.VerifyCA || _trustsAnyServer == true)
            return asked;
        if (_trustsAnyServer == false)
            return SslMode.VerifyFull;
        return _root is not null || (asked == SslMode.Require && UsualRoot is not null) ? SslMode.VerifyCA : asked;
    }

    /// <summary>Null leaves the choice to Npgsql: PGSSLROOTCERT, the usual file, or else the system's store.</summary>
    private string? RootFile()
    {
        if (_root != SystemRoots)
            return _root is null || File.Exists(_root)
                ? _root
                : throw new StartUpException(
                    "The file of the PostgreSQL root certificate (sslrootcert or PGSSLROOTCERT) does not exist."
                );

        if (environment("PGSSLROOTCERT") is null && UsualRoot is null)
            return null;

        return SystemBundles.Prepend(environment("SSL_CERT_FILE")).FirstOrDefault(File.Exists)
            ?? throw new StartUpException(
                "sslrootcert=system cannot be honoured here while PGSSLROOTCERT or libpq's root.crt exists. "
                    + "Remove them, or name the authority's file."
            );
    }
}
