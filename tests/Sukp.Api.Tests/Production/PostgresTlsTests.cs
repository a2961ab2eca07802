using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;
using Sukp.Api.Storage;

namespace Sukp.Api.Tests.Production;

/// <summary>The server's certificate names 127.0.0.1 and not localhost, and comes from the authority RIGHT.</summary>
[Trait("Speed", "Slow")]
public class PostgresTlsTests
{
    private const string Url = "postgres://sukp@127.0.0.1:PORT/postgres";
    private const string Keywords = "host=127.0.0.1 port=PORT user=sukp dbname=postgres";
    private const string Npgsql = "Host=127.0.0.1;Port=PORT;Username=sukp;Database=postgres";

    private static readonly Lazy<Dictionary<string, string>> Words = new(StartServer);

    [SkippableTheory]
    [InlineData($"{Url}?sslmode=require", "", true)]
    [InlineData($"{Url}?sslmode=require&sslrootcert=RIGHT", "", true)]
    [InlineData($"{Url}?sslmode=require&sslrootcert=WRONG", "", false)]
    [InlineData($"{Url}?sslrootcert=WRONG", "", false)]
    [InlineData($"{Url}?sslrootcert=system", "", false)]
    [InlineData($"{Url}?sslrootcert=system&sslmode=require", "PGSSLROOTCERT=RIGHT", false)]
    [InlineData($"{Url}?sslmode=verify-full&ssl=true", "", false)]
    [InlineData($"{Url}?sslmode=require&sslaccept=strict", "", false)]
    [InlineData($"{Url}?sslmode=require&channel_binding=require", "", false)]
    [InlineData($"{Url}?channel_binding=require&user=scram&password=secret", "", true)]
    [InlineData($"{Keywords} sslmode=verify-full sslrootcert='RIGHT'", "", true)]
    [InlineData($"{Keywords} sslmode=verify-full sslrootcert='RIGHT' host=localhost", "", false)]
    [InlineData($"{Keywords} sslmode=verify-ca sslrootcert='RIGHT' host=localhost", "", true)]
    [InlineData($"{Keywords} sslmode=require sslrootcert='WRONG'", "", false)]
    [InlineData($"{Keywords} require_auth=scram-sha-256", "", false)]
    [InlineData($"{Npgsql};SSL Mode=Require;Root Certificate=RIGHT", "", true)]
    [InlineData($"{Npgsql};SSL Mode=Require;Root Certificate=WRONG", "", false)]
    [InlineData($"{Npgsql};SSL Mode=Require;Trust Server Certificate=true", "", true)]
    [InlineData($"{Npgsql};SSL Mode=Require;Trust Server Certificate=false", "", false)]
    [InlineData(Npgsql, "PGSSLMODE=verify-full", false)]
    [InlineData($"{Npgsql};SSL Mode=Require", "PGSSLMODE=verify-full", true)]
    [InlineData($"{Url}?sslmode=require", "PGSSLROOTCERT=WRONG", false)]
    [InlineData($"{Url}?sslmode=verify-full", "PGSSLROOTCERT=RIGHT", true)]
    [InlineData(Url, "PGCHANNELBINDING=require", false)]
    public void It_connects_only_with_the_verification_that_was_asked_for(string given, string variable, bool connects)
    {
        var setting = Fill(variable).Split('=');
        var address = PostgresAddress.Parse(Fill(given), name => name == setting[0] ? setting[1] : null);
        address.Pooling = false;
        using var connection = new NpgsqlConnection(address.ConnectionString);

        if (connects)
        {
            connection.Open();
            Assert.True(connection.Scalar<bool>("SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()"));
        }
        else
            Assert.Matches(
                "SSL handshake|authentication method",
                Assert.Throws<NpgsqlException>(connection.Open).Message
            );
    }

    [SkippableTheory]
    [InlineData("?sslrootcert=system", "OTHER")]
    [InlineData("", "PGSSLROOTCERT")]
    public async Task The_service_trusts_the_systems_authorities_and_no_others(string query, string variable)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only there does a variable name the system's authorities.");
        Task<ServiceProcess> StartAsync(string authority) =>
            ServiceProcess.StartAsync(
                [Fill($"ConnectionStrings:Postgres={Url}{query}"), "Sukp:Role=api"],
                ("SSL_CERT_FILE", Fill(authority)),
                (variable, "system")
            );

        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => StartAsync("WRONG"));
        using var service = await StartAsync("RIGHT");

        Assert.Contains("Its certificate is not from a trusted authority", refusal.Message);
        (await service.Client.GetAsync("/health/ready")).Expect(200);
    }

    private static string Fill(string text)
    {
        Skip.If(PostgresServer.Binaries is null && !Programs.AreRequired, "It needs a PostgreSQL of its own.");
        return Words.Value.Aggregate(text, (filled, word) => filled.Replace(word.Key, word.Value));
    }

    private static Dictionary<string, string> StartServer()
    {
        var (server, folder) = (new PostgresServer(), new ScratchFolder());
        TestRun.AtEnd(server);
        TestRun.AtEnd(folder);
        using X509Certificate2 right = Authority("right"),
            wrong = Authority("wrong");
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=database", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.Create(right, right.NotBefore, right.NotAfter, [1]);
        server.OfferTls(certificate.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem());
        PostgresServer.Execute(server.ConnectionString, "CREATE ROLE scram LOGIN PASSWORD 'secret'");

        string Save(X509Certificate2 authority)
        {
            var file = Path.Combine(folder.Path, $"{authority.Subject[3..]} authority.pem");
            File.WriteAllText(file, authority.ExportCertificatePem());
            return file;
        }

        return new()
        {
            ["PORT"] = $"{new NpgsqlConnectionStringBuilder(server.ConnectionString).Port}",
            ["RIGHT"] = Save(right),
            ["WRONG"] = Save(wrong),
        };
    }

    private static X509Certificate2 Authority(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }
}
