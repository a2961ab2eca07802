using System.Diagnostics;
using Npgsql;
using Sukp.Api.Config;
using Sukp.Api.Storage;

namespace Sukp.Api.Tests.Production;

public class PostgresAddressTests
{
    [Theory]
    [InlineData(
        "postgres://me:p%40ss%2F%3B%20+@db:6543/my%20db",
        "Host=db;Port=6543;Username=me;Password='p@ss/; +';Database=my db"
    )]
    [InlineData("postgresql://me:p@s:s#@db/a?sslmode=verify-full", "Host=db;Password=p@s:s#;SSL Mode=VerifyFull")]
    [InlineData(" POSTGRES://[::1]:5433?user=a@b&dbname=c ", "Host=::1;Port=5433;Username=a@b;Database=c")]
    [InlineData(
        "postgres://a:1,b:2/c?target_session_attrs=read-write",
        "Host=a:1,b:2;Target Session Attributes=read-write"
    )]
    [InlineData("postgres:///c?host=%2Frun%2Fpg&connect_timeout=9", "Host=/run/pg;Timeout=9")]
    [InlineData(
        "postgres://db?sslmode=require&channel_binding=require&pgbouncer=true",
        "SSL Mode=Require;Channel Binding=Require"
    )]
    [InlineData(
        "postgres://db?schema=s&application_name=x&maximum_pool_size=4",
        "Search Path=s;Application Name=x;Maximum Pool Size=4"
    )]
    [InlineData("postgres://db?options=-c%20search_path%3Ds", "Options='-c search_path=s'")]
    [InlineData("Server=db;User Id=me", "Host=db;Username=me;Maximum Pool Size=12")]
    [InlineData(
        @"host=db port = 6543 user=me password='a b\';c' dbname=d\ e",
        "Host=db;Port=6543;Password=\"a b';c\";Database=d e"
    )]
    [InlineData("password=a;b=c host=db sslmode=verify-ca", "Host=db;Password='a;b=c';SSL Mode=VerifyCA")]
    [InlineData("Password=a b=c; Host=db:6543", "Host=db;Port=6543;Password='a b=c'")]
    [InlineData("host=a,::1 port=1,2 load_balance_hosts=random", "Host=a:1,[::1]:2;Load Balance Hosts=true")]
    [InlineData("postgres://[::1]:1,b,[::2]/c", "Host=[::1]:1,b,::2;Database=c")]
    [InlineData(
        "postgres://db?keepalives=1&keepalives_idle=30&keepalives_interval=9&keepalives_count=3&tcp_user_timeout=1",
        "TCP Keepalive=true;TCP Keepalive Time=30;TCP Keepalive Interval=9"
    )]
    [InlineData("postgres://db?supa=base-pooler.x&connection_limit=1&pool_timeout=0&sslsni=1", "Maximum Pool Size=12")]
    [InlineData("postgres://db?sslmode=verify-full&ssl=true", "SSL Mode=VerifyFull")]
    [InlineData("postgres://db?sslrootcert=system", "SSL Mode=VerifyFull")]
    [InlineData("postgres://db?sslmode=no-verify", "SSL Mode=Require")]
    [InlineData("host=db require_auth=scram-sha-256", "Require Auth=ScramSHA256")]
    public void It_is_read_as_libpq_reads_it(string given, string settings)
    {
        var (read, expected) = (PostgresAddress.Parse(given, _ => null), new NpgsqlConnectionStringBuilder(settings));

        Assert.All(expected.Keys, key => Assert.Equal(expected[key], read[key]));
    }

    [Theory]
    [InlineData("Database=a;Password=hunter2", "names no host")]
    [InlineData("postgres://me:hunter2@/a", "names no host")]
    [InlineData("Host=db;Password=a;hunter2=b", "malformed")]
    [InlineData("Host=db;Port=hunter2", "malformed")]
    [InlineData("postgres://me:12/hunter2@db/a", "%2F")]
    [InlineData("postgres://me:a?hunter2@db/a", "%3F")]
    [InlineData("postgres://me:hunter2@db:99999999999/a", "malformed")]
    [InlineData("postgres://me:hunter2@db/a?sslmode=always", "malformed")]
    [InlineData("mysql://me:hunter2@db/a", "malformed")]
    [InlineData("host=db password=a hunter2", "malformed")]
    [InlineData("host=db password='hunter2", "malformed")]
    [InlineData("host=db password=a hunter2=b", "The option after password is unknown")]
    [InlineData("Host=db,Password=hunter2", "malformed")]
    [InlineData("Host=me:hunter2@db", "A host or a port is not valid")]
    [InlineData("Host=postgres://me:hunter2@db/a", "A host or a port is not valid")]
    [InlineData("Host=db;Username=me Password=hunter2", "inside another option")]
    [InlineData("postgres://db/a&password=hunter2", "inside another option")]
    [InlineData("postgres://me:hunter2@db/a?application_name=x?sslmode=verify-full", "inside another option")]
    [InlineData("postgres://me:hunter2@db/a?sslmode=", "sslmode has an unknown value")]
    [InlineData("postgres://me:hunter2@db/a?sslcrl=revoked.pem", "sslcrl cannot be honoured")]
    [InlineData("host=db password=hunter2 ssl_min_protocol_version=TLSv1.3", "ssl_min_protocol_version cannot be")]
    [InlineData("host=/run/pg password=hunter2 requirepeer=postgres", "requirepeer cannot be honoured")]
    [InlineData("host=db sslmode=disable sslrootcert=system", "asks for TLS")]
    [InlineData("host=db sslmode=require sslrootcert=/hunter2", "does not exist")]
    [InlineData("Host=db;SSL Mode=Require;Check Certificate Revocation=true", "needs SSL Mode")]
    public void A_bad_one_gets_one_line_without_the_password(string given, string names)
    {
        var refusal = Assert.Throws<StartUpException>(() => PostgresAddress.Parse(given, _ => null));

        Assert.Contains(names, refusal.Message);
        Assert.DoesNotMatch("hunter2|\n", refusal.Message);
    }

    [Theory]
    [InlineData("PGSSLCRL", "revoked.pem")]
    [InlineData("PGSSLMODE", "always")]
    [InlineData("PGSERVICE", "production")]
    public void A_variable_that_cannot_be_honoured_is_named(string variable, string value) =>
        Assert.Contains(
            variable,
            Assert
                .Throws<StartUpException>(() =>
                    PostgresAddress.Parse("Host=db", name => name == variable ? value : null)
                )
                .Message
        );

    [SkippableTheory]
    [InlineData("Username=me:hunter2", "does not exist|failed")]
    [InlineData("Database=hunter2;Password=hunter2", "does not exist|failed")]
    public void PostgreSQL_refuses_without_repeating_the_password(string more, string cause)
    {
        using var store = new Store(StoreKind.Postgres);

        var refusal = Assert.Throws<StartUpException>(() => PostgresStore.Prepare($"{store.Postgres};{more}"));

        Assert.Matches($"^PostgreSQL at .* cannot be used: .*({cause})", refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.Message);
    }

    [SkippableFact]
    public void One_PostgreSQL_host_may_have_a_target_and_a_list_may_have_IPv6()
    {
        using var store = new Store(StoreKind.Postgres);
        var at = new NpgsqlConnectionStringBuilder(store.Postgres);
        string UrlOf(string hosts) =>
            $"postgres://{at.Username}:{Uri.EscapeDataString(at.Password ?? "")}@{hosts}/{at.Database}"
            + "?target_session_attrs=read-write&keepalives=1&keepalives_idle=30";

        Assert.Equal("hangfire", PostgresStore.Prepare(UrlOf($"{at.Host}:{at.Port}")).JobSchema);
        Assert.Equal("hangfire", PostgresStore.Prepare(UrlOf($"{at.Host}:{at.Port},[::1]:{at.Port}")).JobSchema);
    }

    [Theory]
    [InlineData("copy-store --from . --to host=db password=hunter2", "Put quotes")]
    [InlineData("copy-store --from . host=db password=hunter2", "--to")]
    [InlineData("copy-store --from postgres://me:hunter2@db/a --to .", "no sukp.db in --from")]
    [InlineData("postgres://me:hunter2@db/a", "not a command")]
    [InlineData("-ConnectionStrings:Postgres=postgres://me:hunter2@/a", "two dashes")]
    [InlineData("--ConnectionStrings:Postgres user=me password=hunter2", "Put quotes")]
    [InlineData("--ConnectionStrings:Postgres Host=me:hunter2@db", "malformed")]
    public void No_command_line_prints_the_password(string line, string names)
    {
        using var process = Process.Start(ServiceProcess.Command(line.Split(' ')))!;
        var printed = process.StandardOutput.ReadToEnd() + process.StandardError.ReadToEnd();
        process.WaitForExit();

        Assert.Equal(1, process.ExitCode);
        Assert.Contains(names, printed);
        Assert.DoesNotContain("hunter2", printed);
    }
}
