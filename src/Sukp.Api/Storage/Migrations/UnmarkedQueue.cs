using Npgsql;

namespace Sukp.Api.Storage.Migrations;

/// <summary>Formats 1 and 2 did not mark the schema of their jobs. This does, before the data is migrated.</summary>
internal sealed class UnmarkedQueue(NpgsqlConnection connection, DataSchema data, JobSchema jobs)
{
    private const string UsableTables = """
        SELECT count(*) FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
        WHERE nspname = $1 AND relname = ANY ($2)
            AND has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'INSERT')
        """;

    public void Mark()
    {
        bool isEarlierFormat =
            data.Migrations.Count > 0 && !data.Migrations.Any(id => id.EndsWith("_OneShape", StringComparison.Ordinal));
        if (!isEarlierFormat || (jobs.Find() ?? Find()) is not string schema)
            return;

        if (jobs.MarkOf(schema) is null)
            jobs.Mark(schema);
        // Each named one run. The runs' rows say what waits, so tickets replace them.
        string queue = $"{PostgresCommands.Quote(schema)}.jobqueue";
        connection.Scalar<object>(
            $"""
            WITH gone AS (DELETE FROM {queue} WHERE queue IN ('a_recovered', 'b_single', 'c_experiments') RETURNING jobid)
            DELETE FROM {PostgresCommands.Quote(schema)}.job WHERE id IN (SELECT jobid FROM gone)
            """
        );
    }

    private string? Find()
    {
        // Format 1 had one migration, always used the usual schema, and named no owner there. Of two deployments that
        // shared it, the first to upgrade keeps it.
        bool isOfFormat1 = data.Migrations.Count == 1;
        if (IsUnmarked(JobSchema.Usual) && (OwnerOfUsual() ?? (isOfFormat1 ? data.Name : null)) == data.Name)
            return JobSchema.Usual;
        return isOfFormat1 ? null : ((string[])[jobs.Beside, data.Name]).FirstOrDefault(IsUnmarked);
    }

    private bool IsUnmarked(string schema) =>
        jobs.MarkOf(schema) is null
        && connection.Scalar<long>(UsableTables, schema, JobSchema.Tables) == JobSchema.Tables.Length;

    private string? OwnerOfUsual() =>
        connection.Scalar<string>($"SELECT value FROM {JobSchema.Usual}.hash WHERE key = 'sukp' AND field = 'owner'");
}
