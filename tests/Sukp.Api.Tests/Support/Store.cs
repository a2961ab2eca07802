using Microsoft.Data.Sqlite;
using Npgsql;

namespace Sukp.Api.Tests.Support;

public enum StoreKind
{
    Sqlite,
    Postgres,
}

/// <summary>An empty store, and the processes that a test starts on it.</summary>
public sealed class Store : IDisposable
{
    private static readonly string? Configured = Environment.GetEnvironmentVariable("SUKP_TEST_POSTGRES");
    private static readonly Lazy<string> SharedServer = new(StartSharedServer);

    private readonly ScratchFolder _folder = new();
    private readonly List<ServiceProcess> _services = [];
    private readonly string? _postgres;
    private readonly bool _onSharedServer;

    public Store(StoreKind kind, PostgresServer? server = null)
    {
        Skip.IfNot(IsAvailable(kind), NoPostgres);
        _onSharedServer = kind == StoreKind.Postgres && server is null;
        _postgres = kind == StoreKind.Sqlite ? null : PostgresServer.CreateDatabase(server?.ConnectionString ?? SharedServer.Value);
    }

    public static string NoPostgres => "Install PostgreSQL, or put a connection string in SUKP_TEST_POSTGRES.";

    public static TheoryData<StoreKind> Kinds => [StoreKind.Sqlite, StoreKind.Postgres];

    public string Setting => _postgres is null ? $"Sukp:DataDirectory={_folder.Path}" : $"ConnectionStrings:Postgres={_postgres}";

    public static bool IsAvailable(StoreKind kind) => kind == StoreKind.Sqlite || Configured is not null || PostgresServer.Binaries is not null || Programs.AreRequired;

    public static void NeedSignals() => Skip.If(OperatingSystem.IsWindows(), "It needs POSIX signals.");

    public Task<ServiceProcess> StartAsync(params string[] settings) => StartAsync(settings, []);

    public async Task<ServiceProcess> StartAsync(string[] settings, (string, string)[] environment)
    {
        var service = await ServiceProcess.StartAsync([Setting, "Sukp:Workers=2", .. settings], environment);
        lock (_services)
            _services.Add(service);
        return service;
    }

    /// <summary>Reaches past the service, to leave the state that a fault would.</summary>
    public object? Sql(string sql)
    {
        if (_postgres is not null)
            return PostgresServer.Execute(_postgres, sql);

        using var connection = new SqliteConnection($"Data Source={Path.Combine(_folder.Path, "sukp.db")};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    public void Dispose()
    {
        _services.ForEach(service => service.Dispose());
        _folder.Dispose();
        if (_onSharedServer)
            PostgresServer.Execute(SharedServer.Value, $"DROP DATABASE {new NpgsqlConnectionStringBuilder(_postgres).Database} WITH (FORCE)");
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
