using Npgsql;

namespace Sukp.Testing;

/// <summary>A throwaway PostgreSQL from the installed binaries, on loopback.</summary>
public sealed class PostgresServer : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly int _port = Programs.FreePort();
    private bool _running;

    /// <summary>Tests need no durability and are faster without it; benchmarks keep it.</summary>
    public PostgresServer(bool durable = false)
    {
        if (Programs.IsRoot)
            Programs.Run("chown", "postgres", _folder.Path);
        Run(
            "initdb",
            "--pgdata",
            Data,
            "--username",
            "sukp",
            "--auth",
            "trust",
            "--encoding",
            "UTF8",
            "--no-locale",
            "--no-sync"
        );
        File.AppendAllLines(
            Path.Combine(Data, "postgresql.conf"),
            [
                $"port = {_port}",
                "listen_addresses = '127.0.0.1'",
                "unix_socket_directories = ''",
                "max_connections = 300",
                $"fsync = {durable}",
            ]
        );
        Start();
    }

    public static string? Binaries { get; } =
        Path.GetDirectoryName(
            Programs.Find(
                "pg_ctl",
                Directory.Exists("/usr/lib/postgresql")
                    ? Directory
                        .GetDirectories("/usr/lib/postgresql")
                        .OrderDescending()
                        .Select(version => $"{version}/bin")
                    : []
            )
        );

    public string ConnectionString => $"Host=127.0.0.1;Port={_port};Username=sukp;Database=postgres";

    private string Data => Path.Combine(_folder.Path, "data");

    /// <summary>Makes an empty database on a server, and returns the string that connects to it.</summary>
    public static string CreateDatabase(string server)
    {
        string name = $"sukp_test_{Guid.NewGuid():N}";
        Execute(server, $"CREATE DATABASE {name}");
        return new NpgsqlConnectionStringBuilder(server) { Database = name }.ConnectionString;
    }

    public static object? Execute(string connectionString, string sql)
    {
        using NpgsqlConnection connection = new(
            new NpgsqlConnectionStringBuilder(connectionString)
            {
                Pooling = false,
                CommandTimeout = 600,
                GssEncryptionMode = GssEncryptionMode.Disable,
            }.ConnectionString
        );
        connection.Open();
        using NpgsqlCommand command = new(sql, connection);
        return command.ExecuteScalar();
    }

    public void Start()
    {
        Run("pg_ctl", "start", "--pgdata", Data, "--log", Path.Combine(_folder.Path, "log"), "--wait");
        _running = true;
    }

    /// <summary>As a managed database does when its disk fills.</summary>
    public void SetReadOnly(bool readOnly)
    {
        File.AppendAllLines(Path.Combine(Data, "postgresql.conf"), [$"default_transaction_read_only = {readOnly}"]);
        Run("pg_ctl", "reload", "--pgdata", Data);
    }

    /// <summary>Offers TLS from now on. The role "scram" must give its password; the others are trusted.</summary>
    public void OfferTls(string certificatePem, string keyPem)
    {
        string key = Path.Combine(Data, "server.key");
        File.WriteAllText(Path.Combine(Data, "server.crt"), certificatePem);
        File.WriteAllText(key, keyPem);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(key, UnixFileMode.UserRead);
        if (Programs.IsRoot)
            Programs.Run("chown", "postgres", key);
        File.AppendAllLines(Path.Combine(Data, "postgresql.conf"), ["ssl = on"]);
        File.WriteAllLines(
            Path.Combine(Data, "pg_hba.conf"),
            ["host all scram 127.0.0.1/32 scram-sha-256", "host all all 127.0.0.1/32 trust"]
        );
        Stop();
        Start();
    }

    /// <summary>As abruptly as a crash.</summary>
    public void Stop()
    {
        Run("pg_ctl", "stop", "--pgdata", Data, "--mode", "immediate", "--wait");
        _running = false;
    }

    public void Dispose()
    {
        if (_running)
            Stop();
        _folder.Dispose();
    }

    private static void Run(string tool, params string[] arguments)
    {
        string program = Path.Combine(
            Binaries ?? throw new InvalidOperationException("PostgreSQL's binaries are not installed."),
            tool
        );
        // PostgreSQL refuses to run as root.
        _ = Programs.IsRoot
            ? Programs.Run("runuser", ["-u", "postgres", "--", program, .. arguments])
            : Programs.Run(program, arguments);
    }
}
