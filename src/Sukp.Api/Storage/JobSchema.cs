using System.Text;
using Hangfire.PostgreSql;
using Npgsql;

namespace Sukp.Api.Storage;

/// <summary>
/// Finds the schema for Hangfire's tables. Its installer alters whatever tables have their names, so it gets only a
/// schema that has none of them, or where they are this deployment's.
/// </summary>
internal sealed class JobSchema(NpgsqlConnection connection, DataSchema data)
{
    public const string Usual = "hangfire";
    private const int MaxNameBytes = 63;

    private const string NamesTaken = """
        SELECT string_agg(format('%I', relname), ', ' ORDER BY relname)
        FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace
        WHERE nspname = $1 AND regexp_replace(relname, '_id_seq$', '') = ANY ($2)
        """;

    private const string MarkOnVersionTable = """
        SELECT obj_description(c.oid, 'pg_class') FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
        WHERE nspname = $1 AND relname = 'schema'
        """;

    private const string MayCreateIn = """
        SELECT coalesce(
            (SELECT has_schema_privilege(oid, 'CREATE') FROM pg_namespace WHERE nspname = $1),
            has_database_privilege(current_database(), 'CREATE'))
        """;

    // In one transaction and before the installer, so that a start that is killed finds its own work again.
    private const string MarkStatements = """
        SELECT format(
            CASE WHEN EXISTS (SELECT FROM pg_namespace WHERE nspname = $1) THEN '' ELSE 'CREATE SCHEMA %1$I;' END
                || 'CREATE TABLE IF NOT EXISTS %1$I.schema (version int PRIMARY KEY); COMMENT ON TABLE %1$I.schema IS %2$L',
            $1, $2)
        """;

    public static readonly string[] Tables =
    [
        "aggregatedcounter",
        "counter",
        "hash",
        "job",
        "jobparameter",
        "jobqueue",
        "list",
        "lock",
        "schema",
        "server",
        "set",
        "state",
    ];

    public string Beside => $"{data.Name}_{Usual}";

    /// <summary>Call it under the migration lock, and before the data's tables are made or migrated.</summary>
    public string Install()
    {
        string chosen = Find() ?? Mark(FreeSchema());
        PostgreSqlObjectsInstaller.Install(connection, chosen);
        return chosen;
    }

    public string? Find() =>
        ((string[])[Usual, Beside, data.Name]).FirstOrDefault(schema => MarkOf(schema) == MarkFor(schema));

    public string Mark(string schema)
    {
        connection.Scalar<object>(connection.Scalar<string>(MarkStatements, schema, MarkFor(schema))!);
        return schema;
    }

    public string? MarkOf(string schema) => connection.Scalar<string>(MarkOnVersionTable, schema);

    private string FreeSchema() =>
        data.Name == "public" && IsFree(Usual) ? Usual
        : IsFree(Beside) ? Beside
        : TakenIn(data.Name) is string taken ? throw DataSchema.Occupied(data.Name, taken)
        : data.Name;

    private bool IsFree(string schema) =>
        Encoding.UTF8.GetByteCount(schema) <= MaxNameBytes
        && TakenIn(schema) is null
        && connection.Scalar<bool>(MayCreateIn, schema);

    private string? TakenIn(string schema) => connection.Scalar<string>(NamesTaken, schema, Tables);

    /// <summary>Jobs that stand among the data name no schema, so that it can be renamed.</summary>
    private string MarkFor(string schema) =>
        schema == data.Name ? "Sukp's jobs for this schema" : $"Sukp's jobs for the schema {data.Name}";
}
