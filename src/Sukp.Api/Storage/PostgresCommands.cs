using Npgsql;

namespace Sukp.Api.Storage;

internal static class PostgresCommands
{
    /// <summary>The first value that a statement returns, if any. Its parameters are $1, $2 and so on.</summary>
    public static T? Scalar<T>(this NpgsqlConnection connection, string sql, params object[] parameters)
    {
        using NpgsqlCommand command = new(sql, connection);
        foreach (object value in parameters)
            command.Parameters.AddWithValue(value);
        return command.ExecuteScalar() is T found ? found : default;
    }

    /// <summary>The server's own id for the session, whatever a proxy said in its greeting.</summary>
    public static int BackendId(this NpgsqlConnection connection) => connection.Scalar<int>("SELECT pg_backend_pid()");

    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
