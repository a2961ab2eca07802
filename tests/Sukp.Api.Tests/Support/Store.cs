using System.Collections.Concurrent;
using Npgsql;

namespace Sukp.Api.Tests.Support;

public enum StoreKind
{
    Sqlite,
    Postgres,
}

/// <summary>An empty store for one test, which is skipped if there is no PostgreSQL to make it on.</summary>
public sealed class Store(StoreKind kind, PostgresServer? server = null)
    : Installation(kind == StoreKind.Sqlite ? null : CreateDatabase(server))
{
    private const string Workers = "Sukp:Workers=2";

    private static readonly string? Configured = Environment.GetEnvironmentVariable("SUKP_TEST_POSTGRES");
    private static readonly Lazy<string> SharedServer = new(StartSharedServer);

    // Hosts share their compiled code, so the first warms it up for all.
    private static int _hostCount;

    private readonly ConcurrentStack<ServiceHost> _hosts = [];

    public static TheoryData<StoreKind> Kinds => [StoreKind.Sqlite, StoreKind.Postgres];

    public static void NeedSignals() => Skip.If(OperatingSystem.IsWindows(), "It needs POSIX signals.");

    public override Task<ServiceProcess> StartAsync(string[] settings, (string, string)[] environment) =>
        base.StartAsync([Workers, "Sukp:WarmUp=false", .. settings], environment);

    /// <summary>A service in this process, which is far cheaper.</summary>
    public async Task<Client> HostAsync(params string[] settings)
    {
        var host = await ServiceHost.StartAsync([
            Setting,
            Workers,
            $"Sukp:WarmUp={Interlocked.Increment(ref _hostCount) == 1}",
            .. settings,
        ]);
        _hosts.Push(host);
        return host.Client;
    }

    public override void Dispose()
    {
        while (_hosts.TryPop(out var host))
            host.Dispose();
        base.Dispose();
        if (IsPostgres && server is null)
            PostgresServer.Execute(
                SharedServer.Value,
                $"DROP DATABASE {new NpgsqlConnectionStringBuilder(Postgres).Database} WITH (FORCE)"
            );
    }

    private static string CreateDatabase(PostgresServer? server)
    {
        Skip.If(
            Configured is null && PostgresServer.Binaries is null && !Programs.AreRequired,
            "Install PostgreSQL, or put a connection string in SUKP_TEST_POSTGRES."
        );
        return PostgresServer.CreateDatabase(server?.ConnectionString ?? SharedServer.Value);
    }

    private static string StartSharedServer()
    {
        if (Configured is not null)
            return Configured;

        var server = new PostgresServer();
        TestRun.AtEnd(server);
        return server.ConnectionString;
    }
}
