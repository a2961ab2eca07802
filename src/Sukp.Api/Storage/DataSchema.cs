using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;
using Sukp.Api.Config;

namespace Sukp.Api.Storage;

/// <summary>The schema of the service's own tables. A table's name alone does not show whose it is.</summary>
/// <param name="Name">The schema's.</param>
/// <param name="Migrations">Those that it has had. None, where the tables are still to be made.</param>
internal sealed record DataSchema(string Name, IReadOnlyList<string> Migrations)
{
    private const string History = HistoryRepository.DefaultTableName;

    private const string SchemasWithHistory = $"""
        SELECT array_agg(nspname::text ORDER BY array_position(current_schemas(false), nspname))
        FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
        WHERE relname = '{History}' AND nspname = ANY (current_schemas(false)) AND has_table_privilege(c.oid, 'SELECT')
        """;

    private const string NamesTaken = """
        SELECT string_agg(format('%I', relname), ', ' ORDER BY relname)
        FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname = $1 AND relname = ANY ($2)
        """;

    // Queries name no schema, so a table earlier in the search path would get them.
    private const string NamesShadowed = """
        SELECT string_agg(format('%I.%I', nspname, relname), ', ' ORDER BY relname)
        FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace
        WHERE relname = ANY ($2)
            AND array_position(current_schemas(false), nspname)
                < array_position(current_schemas(false)::text[], $1)
        """;

    /// <summary>It only reads, and refuses a schema where the service would touch another's tables.</summary>
    public static DataSchema Find(NpgsqlConnection connection, PostgresDb db)
    {
        string first = connection.Scalar<string>("SELECT current_schema()::text")
            ?? throw new StartUpException(
                "No schema of the PostgreSQL role's search path exists and is open to it. Create one, "
                    + "or set Search Path."
            );
        string[] known = [.. db.Database.GetMigrations()];
        string[] tables = [.. db.Model.GetRelationalModel().Tables.Select(table => table.Name), History];
        DataSchema[] histories =
        [
            .. from schema in connection.Scalar<string[]>(SchemasWithHistory) ?? []
            select new DataSchema(schema, MigrationsIn(connection, schema)),
        ];

        if (histories.FirstOrDefault(schema => schema.Migrations.Contains(known[0])) is DataSchema own)
        {
            if (connection.Scalar<string>(NamesShadowed, own.Name, tables) is string shadows)
                throw own.NotFirst($"after {shadows}, which would be used in their place");

            // A migration creates its tables, and a second history, in the first schema.
            return own.Name == first || !known.Except(own.Migrations).Any()
                ? own
                : throw own.NotFirst("not first, where an upgrade needs them");
        }

        DataSchema? unknown = histories.FirstOrDefault(schema => schema.Name == first);
        if (unknown is { Migrations.Count: > 0 })
            throw new StartUpException(
                $"The {History} in the PostgreSQL schema {first} is another program's, or the database was "
                    + "upgraded by a later release. Nothing was changed. Give the service a schema of its own "
                    + "in Search Path, or run that release."
            );

        // An empty history is what a first start leaves if it is killed.
        string[] needed = unknown is null ? tables : tables[..^1];
        return connection.Scalar<string>(NamesTaken, first, needed) is string taken
            ? throw Occupied(first, taken)
            : new DataSchema(first, []);
    }

    public static StartUpException Occupied(string schema, string tables) =>
        new(
            $"The PostgreSQL schema {schema} already has {tables}, which this service needs and did not make. "
                + "Nothing was changed. Give it a schema of its own, and name that in Search Path."
        );

    public void Migrate(PostgresDb db)
    {
        // It hides any other program's history that comes later in the search path.
        if (Migrations.Count == 0)
            db.GetService<IHistoryRepository>().CreateIfNotExists();
        db.MigrateKnownSchema();
    }

    /// <summary>Another program's history may have other columns.</summary>
    private static string[] MigrationsIn(NpgsqlConnection connection, string schema) =>
        connection.Scalar<string[]>(
            $"""
            SELECT array_agg(coalesce(to_jsonb(h) ->> 'MigrationId', ''))
            FROM {PostgresCommands.Quote(schema)}."{History}" h
            """
        ) ?? [];

    private StartUpException NotFirst(string place) =>
        new($"The service's tables are in the schema {Name}, which the search path has {place}. Put it first.");
}
