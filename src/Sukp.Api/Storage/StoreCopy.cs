using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;
using Sukp.Api.Config;
using Sukp.Solver.Model;
using static Sukp.Api.Storage.PostgresCommands;

namespace Sukp.Api.Storage;

/// <summary>
/// Streams every table of the model from SQLite to PostgreSQL, in one transaction: an interruption leaves the target
/// empty.
/// </summary>
internal sealed class StoreCopy(SqliteConnection source, NpgsqlConnection target)
{
    /// <summary>A table's name, its rows that are copied so far, and all its rows.</summary>
    public required Action<string, long, long> OnProgress { get; init; }

    public void Run()
    {
        using PostgresDb db = new(new DbContextOptionsBuilder<PostgresDb>().UseNpgsql(target).Options);
        ITable[] tables = [.. db.Model.GetRelationalModel().Tables.OrderBy(Depth)];
        using NpgsqlTransaction transaction = target.BeginTransaction();
        target.Scalar<object>("SET LOCAL statement_timeout = 0");

        // A service that was only started on the target has left its settings there, and writes them again.
        target.Scalar<object>("""DELETE FROM "TeamLimits" """);
        foreach (ITable table in tables)
        {
            target.Scalar<object>($"LOCK TABLE {Quote(table.Name)} IN EXCLUSIVE MODE");
            if (target.Scalar<bool>($"SELECT EXISTS (SELECT FROM {Quote(table.Name)})"))
                throw new StartUpException($"The target already holds data, in {table.Name}. Give an empty database.");
        }

        Array.ForEach(tables, Copy);

        target.Scalar<object>($"ANALYZE {string.Join(", ", tables.Select(table => Quote(table.Name)))}");
        transaction.Commit();
    }

    /// <summary>A table comes after those that it refers to.</summary>
    private static int Depth(ITable table) =>
        table.ForeignKeyConstraints.Select(key => 1 + Depth(key.PrincipalTable)).DefaultIfEmpty().Max();

    private static object ValueOf(SqliteDataReader row, int index, string storeType) =>
        row.IsDBNull(index)
            ? DBNull.Value
            : storeType switch
            {
                "uuid" => row.GetGuid(index),
                "boolean" => row.GetBoolean(index),
                "integer" => row.GetInt32(index),
                "double precision" => row.GetDouble(index),
                "numeric" => FixedPoint.Trim(row.GetDecimal(index)),
                "timestamp with time zone" => DateTime.SpecifyKind(row.GetDateTime(index), DateTimeKind.Utc),
                _ => row.GetValue(index),
            };

    private void Copy(ITable table)
    {
        IColumn[] columns = [.. table.Columns];
        (string name, string names) = (
            Quote(table.Name),
            string.Join(", ", columns.Select(column => Quote(column.Name)))
        );
        using SqliteCommand count = new($"SELECT count(*) FROM {name}", source),
            select = new($"SELECT {names} FROM {name}", source);
        long total = (long)count.ExecuteScalar()!;

        using (SqliteDataReader rows = select.ExecuteReader())
        using (
            NpgsqlBinaryImporter importer = target.BeginBinaryImport(
                $"COPY {name} ({names}) FROM STDIN (FORMAT BINARY)"
            )
        )
        {
            for (long done = 0; rows.Read(); done++)
            {
                OnProgress(table.Name, done, total);
                importer.WriteRow([.. columns.Select((column, index) => ValueOf(rows, index, column.StoreType))]);
            }

            importer.Complete();
        }

        long arrived = target.Scalar<long>($"SELECT count(*) FROM {name}");
        if (arrived != total)
            throw new StartUpException($"{table.Name} has {total:N0} rows, but {arrived:N0} arrived.");
        OnProgress(table.Name, total, total);
    }
}
