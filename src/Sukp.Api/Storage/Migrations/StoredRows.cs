using System.Data.Common;
using System.Text.Json.Nodes;

namespace Sukp.Api.Storage.Migrations;

/// <summary>A table's JSON columns, for a migration. It knows no type of today's model, which may change again.</summary>
internal sealed class StoredRows(DbTransaction transaction)
{
    private const int Batch = 200;

    /// <summary>Reads the first columns of each row, and writes what the function makes of them to the second.</summary>
    public void Rewrite(string table, string[] read, string[] written, Func<object?[], object?[]> change)
    {
        string select = $"""SELECT "Id", {string.Join(", ", read.Select(Quote))} FROM {Quote(table)}""";
        string assignments = string.Join(", ", written.Select((column, at) => $"{Quote(column)} = @p{at + 1}"));
        List<object?[]> rows = Query($"""{select} ORDER BY "Id" LIMIT {Batch}""");
        while (rows.Count > 0)
        {
            foreach (object?[] row in rows)
                Query($"""UPDATE {Quote(table)} SET {assignments} WHERE "Id" = @p0""", [row[0], .. change(row[1..])]);
            rows = Query($"""{select} WHERE "Id" > @p0 ORDER BY "Id" LIMIT {Batch}""", rows[^1][0]);
        }
    }

    public List<object?[]> Query(string sql, params object?[] values)
    {
        using DbCommand command = transaction.Connection!.CreateCommand();
        (command.CommandText, command.Transaction) = (sql, transaction);
        foreach ((int at, object? value) in values.Index())
        {
            DbParameter parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = (
                $"p{at}",
                (value as JsonNode)?.ToJsonString() ?? value ?? DBNull.Value
            );
            command.Parameters.Add(parameter);
        }

        using DbDataReader reader = command.ExecuteReader();
        List<object?[]> rows = [];
        while (reader.Read())
            rows.Add([
                .. Enumerable
                    .Range(0, reader.FieldCount)
                    .Select(at => reader.IsDBNull(at) ? null : reader.GetValue(at)),
            ]);
        return rows;
    }

    private static string Quote(string name) => $"\"{name}\"";
}
